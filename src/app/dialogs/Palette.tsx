import { Command as Finder } from 'cmdk';
import type { ReactNode } from 'react';
import { isOnOffer, perform, type Command } from '../commands/command';
import { COMMAND_GROUPS } from '../commands/commands';
import { GENERAL } from '../commands/general';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import type { Editor } from '../editor/editor';

/** Whole words in any order: the library's own fuzzy match finds too much in so short a list. */
function score(label: string, search: string): number {
  return Number(
    search
      .toLowerCase()
      .split(/\s+/)
      .every((word) => label.toLowerCase().includes(word)),
  );
}

function choose(editor: Editor, command: Command): void {
  editor.view.closeDialog();
  // The dialog gives the focus back first, so that a command can move it.
  setTimeout(() => perform(editor, command), 20);
}

export function Palette(): ReactNode {
  const editor = useEditor();
  return (
    <Modal title="Find a command">
      <Finder label="Command" filter={score} className="finder">
        <Finder.Input placeholder="Type to search" autoFocus />
        <Finder.List>
          <Finder.Empty>No command has that name.</Finder.Empty>
          {Object.entries(COMMAND_GROUPS).map(([name, commands]) => (
            <Finder.Group key={name} heading={name}>
              {commands
                .filter(
                  (command) => command !== GENERAL.palette && isOnOffer(editor.state, command),
                )
                .map((command) => (
                  <Finder.Item
                    key={command.label}
                    value={command.label}
                    className="menu-item spread"
                    onSelect={() => choose(editor, command)}
                  >
                    {command.label}
                    {command.shortcut && <kbd>{command.shortcut}</kbd>}
                  </Finder.Item>
                ))}
            </Finder.Group>
          ))}
        </Finder.List>
      </Finder>
    </Modal>
  );
}
