import { memo, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { TOOL_COMMANDS } from '../commands/commands';
import { useAllows, useEditorState } from '../editor/context';

/** Taking a tool switches to its mode. Shape mode has a set of its own, and a lesson may leave some out. */
export const Toolbar = memo(function Toolbar(): ReactNode {
  const { tool, mode: now } = useEditorState('tool', 'mode');
  const allows = useAllows();
  const commands = TOOL_COMMANDS.filter(
    ({ needs, mode }) => allows(needs) && (!mode || (mode === 'shape') === (now === 'shape')),
  );
  if (commands.length === 1) return null;
  return (
    <div className="toolbar" role="group" aria-label="Tools">
      {[...new Set(commands.map(({ mode }) => mode))].map((group) => (
        <div key={group ?? 'all'} className="tool-group">
          {group && <span>{group}</span>}
          {commands
            .filter(({ mode }) => mode === group)
            .map((command) => (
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
