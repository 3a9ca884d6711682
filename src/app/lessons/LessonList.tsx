import type { ReactNode } from 'react';
import { DRILLS, type Drill } from '../../exercises/drills';
import { counted } from '../../kernel/common/words';
import { Modal } from '../controls/Modal';
import { useEditor } from '../editor/context';
import { headingOf, LESSONS } from './catalogue';
import { openLesson, openPractice } from './opening';
import { progressOf, solvedCount } from './progress';
import { Styles } from './Styles';
import { Shelf, Teaching } from './writing/Teaching';

export default function LessonList(): ReactNode {
  const editor = useEditor();
  const attempt = (action: () => unknown) => () => editor.notices.attempt(action);
  return (
    <Modal title="Lessons and exercises" size="large">
      <Styles />
      <Teaching />
      <Shelf />
      <h3>Lessons</h3>
      <p className="note">
        Each lesson takes a few minutes, in the editor itself. Your own work is set aside meanwhile,
        and comes back as you left it.
      </p>
      <div className="cards lesson-cards">
        {LESSONS.map((lesson) => {
          const { id, picture, description, steps } = lesson;
          const done = solvedCount(progressOf(editor, id));
          return (
            <button
              key={id}
              type="button"
              className="card"
              onClick={attempt(() => openLesson(editor, id))}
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
      <h3>Practice, with a new mesh each time</h3>
      <div className="cards">
        {(Object.keys(DRILLS) as Drill[]).map((drill) => {
          const tally = progressOf(editor, `practice-${drill}`)?.tally;
          return (
            <button
              key={drill}
              type="button"
              className="card"
              onClick={attempt(() => openPractice(editor, drill))}
            >
              <strong>{DRILLS[drill].title}</strong>
              <small>{DRILLS[drill].description}</small>
              {tally && <small className="lesson-length">{tally} solved</small>}
            </button>
          );
        })}
      </div>
    </Modal>
  );
}
