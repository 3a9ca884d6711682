import type { ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import { Modal } from '../controls/Modal';
import { useEditor, useEditorState } from '../editor/context';
import { headingOf, LESSONS } from './catalogue';
import './lessons.css';
import { openLesson } from './progress';

export default function LessonList(): ReactNode {
  const editor = useEditor();
  const { doneSteps } = useEditorState('doneSteps');
  return (
    <Modal title="Lessons" size="large">
      <p className="note">
        Each takes a few minutes, in the editor itself. Your own work is set aside meanwhile, and
        comes back as you left it.
      </p>
      <div className="cards">
        {LESSONS.map((lesson) => {
          const { id, picture, description, steps } = lesson;
          const done = doneSteps[id]?.length ?? 0;
          return (
            <button
              key={id}
              type="button"
              className="card"
              onClick={() => editor.notices.attempt(() => openLesson(editor, id))}
            >
              <img src={`./gallery/${picture}.jpg`} alt="" />
              <strong>{headingOf(lesson)}</strong>
              <small>{description}</small>
              <small className="lesson-length">
                {counted(steps.length, 'step')}
                {done > 0 && `, ${done} done`}
              </small>
            </button>
          );
        })}
      </div>
    </Modal>
  );
}
