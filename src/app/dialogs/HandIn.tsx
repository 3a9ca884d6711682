import { useMemo, useState, type ReactNode } from 'react';
import { MOST } from '../../exercises/exercise';
import { documentText } from '../../formats/documentText';
import { counted } from '../../kernel/common/words';
import { Modal } from '../controls/Modal';
import { useDerived, useEditor } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { askClassroom } from '../lessons/classroom';
import { handInOf, solvedCount } from '../lessons/progress';
import { download } from '../storage/exports';
import { readSetting, writeSetting } from '../storage/settings';
import { CopyField } from './LinkOffer';

const NAME_KEY = 'hasts-student';

export default function HandIn(): ReactNode {
  const editor = useEditor();
  const { course } = editor.state.lesson!;
  const progress = useDerived((state) => state.progress[course.id]!);
  const [name, setName] = useState(() => readSetting(NAME_KEY) ?? '');
  const handIn = useMemo(
    () => (name.trim() ? handInOf(course, progress, name.trim()) : undefined),
    [course, progress, name],
  );
  const link = useAnswer(
    useMemo(() => handIn && (() => askClassroom(editor, 'pack', handIn)), [editor, handIn]),
  );
  return (
    <Modal title="Hand in">
      <p>
        You have done {solvedCount(progress)} of {counted(progress.steps.length, 'step')}. Send your
        teacher the link or the file. It holds your name, moves and answers, and how many hints and
        tries you took. Nothing is uploaded.
      </p>
      <label className="field">
        <span>Your name</span>
        <input
          value={name}
          maxLength={MOST.title}
          onChange={({ target }) => {
            setName(target.value);
            writeSetting(NAME_KEY, target.value);
          }}
        />
      </label>
      {link.value && (
        <CopyField
          label="Link"
          text={`${location.origin}${location.pathname}#handin=${link.value}`}
        />
      )}
      {link.error && <p className="note">{link.error}</p>}
      <div className="buttons end">
        <button
          type="button"
          className="primary"
          disabled={!handIn}
          onClick={() =>
            download(
              documentText(handIn!),
              '.hand-in.json',
              `${handIn!.name} ${course.exercise.title}`,
            )
          }
        >
          Save as a file
        </button>
      </div>
    </Modal>
  );
}
