import type { ReactNode } from 'react';
import { EXAMPLES } from '../../examples/catalogue';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { openExample } from '../storage/files';

export function Gallery(): ReactNode {
  const editor = useEditor();
  return (
    <Modal title="Examples" size="large">
      <div className="cards">
        {EXAMPLES.map(({ id, title, description }) => (
          <button
            key={id}
            type="button"
            className="card"
            onClick={() => openExample(editor, id).then(() => editor.view.closeDialog())}
          >
            <img src={`./gallery/${id}.jpg`} alt="" loading="lazy" />
            <strong>{title}</strong>
            <small>{description}</small>
          </button>
        ))}
      </div>
    </Modal>
  );
}
