import { useCallback, type ReactNode } from 'react';
import { documentText } from '../../formats/documentText';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { askClassroom } from '../lessons/classroom';
import { published } from '../lessons/writing/drafts';
import { download } from '../storage/exports';
import { LinkOffer } from './LinkOffer';

export default function Publish(): ReactNode {
  const editor = useEditor();
  const { exercise } = editor.state.draft!;
  const { value: written, error } = useAnswer(useCallback(() => published(editor), [editor]));
  const link = useAnswer(
    useCallback(async () => written && askClassroom(editor, 'pack', written), [editor, written]),
  );
  const doubts = useAnswer(
    useCallback(
      async () => (link.value ? askClassroom(editor, 'doubts', exercise) : []),
      [editor, link.value, exercise],
    ),
  );
  const asFile = (
    <>
      <p className="note">
        This browser keeps the exercise under Lessons, where you also check what students hand in.
        Keep a file too, to do so elsewhere.
      </p>
      <div className="buttons end">
        <button
          type="button"
          onClick={() =>
            download(documentText(written ?? exercise), '.exercise.json', exercise.title)
          }
        >
          Save as a file
        </button>
      </div>
    </>
  );
  return (
    <Modal title="Share the exercise">
      {(error ?? link.error) && (
        <p className="problem" role="alert">
          {error ?? link.error}
        </p>
      )}
      {doubts.value?.map((doubt) => (
        <p key={doubt} className="problem" role="alert">
          {doubt}
        </p>
      ))}
      {link.value ? (
        <>
          <p className="note">
            The link holds the whole exercise, and nothing is uploaded. After a change, give out a
            new one.
          </p>
          <LinkOffer fragment={`#exercise=${link.value}`} title={exercise.title}>
            {asFile}
          </LinkOffer>
        </>
      ) : (
        asFile
      )}
    </Modal>
  );
}
