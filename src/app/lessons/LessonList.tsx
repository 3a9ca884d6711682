import type { ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import { closeDialog, Modal } from '../controls/Modal';
import { attempt } from '../state/notices';
import { headingOf, LESSONS } from './catalogue';
import './lessons.css';
import { openLesson } from './openLesson';
import { useProgress } from './progress';

export default function LessonList(): ReactNode {
  const doneSteps = useProgress((progress) => progress.doneSteps);
  return (
    <Modal title="Lessons" size="large">
      <p className="note">
        Each takes a few minutes, in the editor itself. Your own work is set aside meanwhile, and
        comes back as you left it.
      </p>
      <div className="cards">
        {LESSONS.map((lesson) => {
          const { id, picture, description, steps } = lesson;
          const done = steps.filter((step) => doneSteps.has(step)).length;
          return (
            <button
              key={id}
              type="button"
              className="card"
              onClick={() => attempt(() => openLesson(id).then(closeDialog))}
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
