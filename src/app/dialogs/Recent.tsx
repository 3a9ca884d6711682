import { Download, Trash2 } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { openRecord } from '../storage/autosave';
import { download } from '../storage/exports';
import { Records, type SavedRecord } from '../storage/records';

function Row({ record }: { record: SavedRecord }): ReactNode {
  const editor = useEditor();
  const [state, setState] = useState<'kept' | 'asking' | 'deleted'>('kept');
  const title = typeof record.document.title === 'string' ? record.document.title : 'Untitled';
  if (state === 'deleted') return null;
  return (
    <li>
      <button
        type="button"
        onClick={() =>
          editor.notices.attempt(
            () => openRecord(editor, record).then(() => editor.view.closeDialog()),
            `${title} cannot be opened.`,
          )
        }
      >
        <span>{title}</span>
        <small>
          {new Date(record.time).toLocaleString('en-GB', {
            dateStyle: 'medium',
            timeStyle: 'medium',
          })}
        </small>
      </button>
      <button
        type="button"
        className="quiet"
        aria-label={`Save ${title} to a file`}
        onClick={() => download(JSON.stringify(record.document), '.hasts.json', title)}
      >
        <Download size={15} />
      </button>
      <button
        type="button"
        className={state === 'asking' ? 'quiet bad' : 'quiet'}
        aria-label={state === 'asking' ? undefined : `Delete ${title}`}
        onBlur={() => setState('kept')}
        onClick={() =>
          state === 'kept'
            ? setState('asking')
            : editor.notices.attempt(() =>
                new Records().delete(record.id).then(() => setState('deleted')),
              )
        }
      >
        {state === 'asking' ? 'Delete for good' : <Trash2 size={15} />}
      </button>
    </li>
  );
}

export function Recent(): ReactNode {
  const { value: records, error } = useAnswer(useCallback(() => new Records().list(), []));
  return (
    <Modal title="Recent documents">
      <p className="note">
        {error
          ? `The browser's storage is blocked. ${error}`
          : 'Every change is autosaved in this browser. For anything that matters, save a file too.'}
      </p>
      <ul className="list tall" aria-label="Recent documents">
        {records?.map((record) => (
          <Row key={record.id} record={record} />
        ))}
      </ul>
    </Modal>
  );
}
