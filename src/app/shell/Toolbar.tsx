import { memo, type ReactNode } from 'react';
import { TOOL_COMMANDS } from '../commands/commands';
import { IconButton } from '../controls/Tip';
import { useView } from '../state/view';

/** All tools are always there: taking one switches to its mode. */
export const Toolbar = memo(function Toolbar(): ReactNode {
  const tool = useView((view) => view.tool);
  return (
    <div className="toolbar" role="group" aria-label="Tools">
      {[undefined, 'mesh', 'refine'].map((group) => (
        <div key={group ?? 'all'} className="tool-group">
          {group && <span>{group}</span>}
          {TOOL_COMMANDS.filter(({ mode }) => mode === group).map(
            ({ name, label, icon, shortcut, run }) => (
              <IconButton
                key={name}
                icon={icon}
                label={label}
                shortcut={shortcut}
                side="right"
                aria-pressed={name === tool}
                onClick={run}
              />
            ),
          )}
        </div>
      ))}
    </div>
  );
});
