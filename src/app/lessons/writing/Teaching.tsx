// The teacher's ways in, and the exercises that this browser keeps.
import { ClipboardCheck, FolderOpen, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../kernel/common/words';
import { useEditor } from '../../editor/context';
import { useAnswer } from '../../editor/useAnswer';
import { Select, type Options } from '../../controls/choices';
import { headingOf, LESSONS } from '../catalogue';
import { askClassroom } from '../classroom';
import { FileButton } from '../FileButton';
import type { Lesson } from '../lesson';
import { exerciseOfLesson, followLink } from '../opening';
import { dropFromShelf, listShelf } from '../shelf';
import { ConfirmButton } from './ConfirmButton';
import { copyAsDraft, newDraft } from './drafts';

const LESSON_OPTIONS: Options<Lesson | undefined> = [
  [undefined, 'Copy and change a lesson'],
  ...LESSONS.map((lesson) => [lesson, headingOf(lesson)] as const),
];

export function Teaching(): ReactNode {
  const editor = useEditor();
  const { notices } = editor;
  const editFile = ([file]: File[]): unknown =>
    notices.attempt(async () => {
      const { exercise, warnings } = await askClassroom(editor, 'readExercise', { file }, true);
      await copyAsDraft(editor, exercise);
      notices.warn(warnings);
    }, `${file.name} cannot be opened.`);
  return (
    <div className="teaching" role="group" aria-label="For teachers">
      <strong>For teachers</strong>
      <button type="button" onClick={() => notices.attempt(() => newDraft(editor))}>
        <Plus size={14} /> Make an exercise
      </button>
      <Select
        label="Copy and change a lesson"
        hidesLabel
        value={undefined}
        options={LESSON_OPTIONS}
        onChange={(lesson) =>
          lesson &&
          notices.attempt(async () => copyAsDraft(editor, await exerciseOfLesson(editor, lesson)))
        }
      />
      <FileButton onFiles={editFile}>
        <FolderOpen size={14} /> Change an exercise file
      </FileButton>
      <button type="button" onClick={() => editor.set({ dialog: 'marks' })}>
        <ClipboardCheck size={14} /> Check hand-ins
      </button>
    </div>
  );
}

export function Shelf(): ReactNode {
  const editor = useEditor();
  const [dropped, setDropped] = useState<readonly string[]>([]);
  const kept = useAnswer(listShelf).value?.filter(({ id }) => !dropped.includes(id));
  if (!kept?.length) return null;
  const drop = (id: string): unknown =>
    editor.notices.attempt(() => dropFromShelf(id).then(() => setDropped([...dropped, id])));
  return (
    <>
      <h3>Your exercises</h3>
      <ul className="list" aria-label="Your exercises">
        {kept.map(({ id, exercise: { title, steps }, isOwn }) => (
          <li key={id}>
            <button
              type="button"
              onClick={() =>
                editor.notices.attempt(() => followLink(editor, isOwn ? 'draft' : 'kept', id))
              }
            >
              <span>{title}</span>
              <small>
                {counted(steps.length, 'step')}, {isOwn ? 'written here' : 'from a file'}
              </small>
            </button>
            <ConfirmButton label={`Delete ${title}`} onConfirm={() => drop(id)} />
          </li>
        ))}
      </ul>
    </>
  );
}
