import { Focus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Box } from '../../kernel/common/box';
import { Section } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useEditor } from '../editor/context';

export function SelectionSection({
  title,
  box,
  children,
}: {
  title: ReactNode;
  box?: Box;
  children: ReactNode;
}): ReactNode {
  const editor = useEditor();
  const action = (
    <span>
      {box && (
        <IconButton
          icon={Focus}
          label="Zoom to the selection"
          onClick={() => editor.meshCamera.zoomTo(box)}
        />
      )}
      <IconButton
        icon={X}
        label="Deselect"
        shortcut="Escape"
        onClick={() => editor.view.select(undefined)}
      />
    </span>
  );
  return (
    <div className="selection" role="group" aria-label="Selection">
      <Section title={title} action={action}>
        {children}
      </Section>
    </div>
  );
}
