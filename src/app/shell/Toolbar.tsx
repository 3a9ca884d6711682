import { memo, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { TOOL_COMMANDS } from '../commands/commands';
import { useEditorState } from '../editor/context';

/** All tools are always there: taking one switches to its mode. */
export const Toolbar = memo(function Toolbar(): ReactNode {
  const { tool } = useEditorState('tool');
  return (
    <div className="toolbar" role="group" aria-label="Tools">
      {[...new Set(TOOL_COMMANDS.map(({ mode }) => mode))].map((group) => (
        <div key={group ?? 'all'} className="tool-group">
          {group && <span>{group}</span>}
          {TOOL_COMMANDS.filter(({ mode }) => mode === group).map((command) => (
            <CommandButton
              key={command.name}
              command={command}
              side="right"
              aria-pressed={command.name === tool}
            />
          ))}
        </div>
      ))}
    </div>
  );
});
