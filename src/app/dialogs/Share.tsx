import { useCallback, type ReactNode } from 'react';
import { copyText } from '../controls/copyText';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { saveDocument } from '../storage/exports';
import { packLink } from '../storage/sharedView';

function CopyField({ label, text }: { label: string; text: string }): ReactNode {
  const editor = useEditor();
  return (
    <div className="copy-field">
      <label>
        {label}
        <input readOnly value={text} onFocus={(event) => event.target.select()} />
      </label>
      <button
        type="button"
        aria-label={`Copy: ${label}`}
        onClick={() => copyText(editor, text, 'Copied.')}
      >
        Copy
      </button>
    </div>
  );
}

export function Share(): ReactNode {
  const editor = useEditor();
  const { value, error } = useAnswer(useCallback(() => packLink(editor), [editor]));
  const link = value && `${location.origin}${location.pathname}#doc=${value}`;
  const isLocal = ['127.0.0.1', 'localhost'].includes(location.hostname);
  return (
    <Modal title="Share">
      {link && (
        <>
          <p className="note">
            The link holds the document and this view; nothing is uploaded.
            {isLocal &&
              ' It points to the studio on this computer. Others can use the part from # on with their own.'}
          </p>
          <CopyField label="Link" text={link} />
          <CopyField
            label="Views only, for slides and course pages"
            text={link.replace('#', '?embed#')}
          />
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
