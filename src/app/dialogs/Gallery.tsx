import type { ReactNode } from 'react';
import { EXAMPLES } from '../../examples/catalogue';
import { closeDialog, Modal } from '../controls/Modal';
import { openExample } from '../storage/files';

export function Gallery(): ReactNode {
  return (
    <Modal title="Examples" size="large">
      <div className="cards">
        {EXAMPLES.map(({ id, title, description }) => (
          <button
            key={id}
            type="button"
            className="card"
            onClick={() => openExample(id).then(closeDialog)}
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
