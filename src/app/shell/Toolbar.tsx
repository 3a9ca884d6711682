import { memo, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { TOOL_COMMANDS } from '../commands/commands';
import { useAllows, useEditorState } from '../editor/context';

/** All tools are there, but for those that a lesson leaves out: taking one switches to its mode. */
export const Toolbar = memo(function Toolbar(): ReactNode {
  const { tool } = useEditorState('tool');
  const allows = useAllows();
  const commands = TOOL_COMMANDS.filter(({ needs }) => allows(needs));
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
