import type { ReactNode } from 'react';
import { isOnOffer, type Command } from '../commands/command';
import { COMMAND_GROUPS } from '../commands/commands';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';

const GESTURES: Record<string, readonly Pick<Command, 'label' | 'shortcut'>[]> = {
  'In the scene view': [
    { label: 'Turn, with any tool', shortcut: 'Alt+drag' },
    { label: 'Pan', shortcut: 'Right-drag' },
    { label: 'Add to the selected handles', shortcut: 'Shift+drag' },
    { label: 'Take from them', shortcut: 'Ctrl+drag' },
  ],
  'By touch': [
    { label: 'Use the tool, or turn the scene', shortcut: 'One finger' },
    { label: 'The same, where a swipe scrolls', shortcut: 'Hold, then drag' },
    { label: 'Pan and zoom', shortcut: 'Two fingers' },
  ],
  'In the mesh view': [
    { label: 'Pan, with any tool', shortcut: 'Shift+drag' },
    { label: 'Zoom', shortcut: 'Scroll or pinch' },
    { label: 'Move the cursor; finely with Shift', shortcut: 'Arrows' },
    { label: 'Click at the cursor', shortcut: 'Enter' },
    { label: 'Start and end a drag', shortcut: 'Space' },
  ],
};

export function Help(): ReactNode {
  const { state } = useEditor();
  const offered = Object.entries(COMMAND_GROUPS).map(
    ([name, commands]) => [name, commands.filter((own) => isOnOffer(state, own))] as const,
  );
  const groups = [...offered, ...Object.entries(GESTURES)]
    .map(([name, commands]) => [name, commands.filter(({ shortcut }) => shortcut)] as const)
    .filter(([, commands]) => commands.length > 0);
  return (
    <Modal title="Help and shortcuts" size="large">
      <p tabIndex={0}>
        Draw a T-mesh in <strong>Mesh</strong>, look at its functions in <strong>Basis</strong>, add
        levels in <strong>Refine</strong>, run adaptive analysis in <strong>Solve</strong>, and form
        the surface in <strong>Shape</strong>. Every tool shows its effect before you release the
        button, and Escape drops it. Drop a file anywhere to open it.
      </p>
      <div className="shortcuts">
        {groups.map(([name, commands]) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl>
              {commands.map(({ label, shortcut }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{shortcut}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
