import { useCallback, type ReactNode } from 'react';
import { Modal } from '../controls/Modal';
import { useEditor, usePicture } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { saveDocument } from '../storage/exports';
import { packLink } from '../storage/sharedView';
import { LinkOffer } from './LinkOffer';

export function Share(): ReactNode {
  const editor = useEditor();
  const { value, error } = useAnswer(useCallback(() => packLink(editor), [editor]));
  const { title = 'HASTS Studio' } = usePicture().document;
  return (
    <Modal title="Share">
      {value && (
        <>
          <p className="note">The link holds the document and this view; nothing is uploaded.</p>
          <LinkOffer fragment={`#doc=${value}`} title={title} />
        </>
      )}
      {error && (
        <>
          <p className="problem" role="alert">
            {error}
          </p>
          <div className="buttons end">
            <button type="button" className="primary" onClick={() => saveDocument(editor)}>
              Save to a file
            </button>
          </div>
        </>
      )}
    </Modal>
  );
}
