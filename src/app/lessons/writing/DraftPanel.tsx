import { ArrowLeft, ArrowRight, Eye, Link, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MOST } from '../../../exercises/exercise';
import { Segmented } from '../../controls/choices';
import { IconButton } from '../../controls/Tip';
import { useEditor } from '../../editor/context';
import type { Editor } from '../../editor/editor';
import type { Shown } from '../../editor/shown';
import type { Draft } from '../../editor/visit';
import { StepMarks } from '../StepMarks';
import { Styles } from '../Styles';
import { closeLesson } from '../visits';
import { ConfirmButton } from './ConfirmButton';
import { addStep, deleteStep, editExercise, goToStep, moveStep, preview, stepOf } from './drafts';
import { GoalSection } from './GoalSection';
import { AllowedFields, LineField, MoreFields, TextFields } from './StepFields';

export default function DraftPanel({ draft, shown }: { draft: Draft; shown: Shown }): ReactNode {
  const editor = useEditor();
  const [isWriting, setWriting] = useState(true);
  const {
    exercise: { title, steps },
    step: number,
  } = draft;
  const step = stepOf(draft);
  const attempt = (action: (editor: Editor) => unknown) => () =>
    editor.notices.attempt(() => action(editor));
  const key = `${draft.id} ${number} ${steps.length}`;
  return (
    <section className={isWriting ? 'draft writing' : 'draft'} aria-label="Exercise">
      <Styles />
      <div className="draft-head">
        <div className="draft-row">
          <LineField
            label="Exercise"
            value={title}
            onChange={(text) => editExercise(editor, { title: text })}
          />
          <IconButton icon={X} label="Close the exercise" onClick={attempt(closeLesson)} />
        </div>
        <div className="draft-row">
          <StepMarks
            steps={steps}
            current={number}
            goTo={(other) => attempt(() => goToStep(editor, other))()}
          />
          <IconButton
            icon={Plus}
            label="Add a step"
            disabled={steps.length >= MOST.steps}
            onClick={attempt(addStep)}
          />
          <span className="gap" />
          {steps.length > 1 && (
            <>
              <IconButton
                icon={ArrowLeft}
                label="Move this step earlier"
                disabled={number === 0}
                onClick={attempt(() => moveStep(editor, -1))}
              />
              <IconButton
                icon={ArrowRight}
                label="Move this step later"
                disabled={number === steps.length - 1}
                onClick={attempt(() => moveStep(editor, 1))}
              />
              <ConfirmButton key={key} label="Delete this step" onConfirm={attempt(deleteStep)} />
            </>
          )}
        </div>
        <div className="draft-row">
          <Segmented
            label="Panel"
            value={isWriting}
            options={[
              [true, 'Step'],
              [false, 'Inspector'],
            ]}
            onChange={setWriting}
          />
          <span className="gap" />
          <button type="button" onClick={attempt(preview)}>
            <Eye size={14} /> Preview
          </button>
          <button
            type="button"
            className="primary"
            aria-label="Share the exercise"
            onClick={() => editor.set({ dialog: 'publish' })}
          >
            <Link size={14} /> Share
          </button>
        </div>
      </div>
      <div key={key} className="draft-body" hidden={!isWriting}>
        <p className="note draft-lead">
          The step starts as the studio stands now. Draw, refine, or open any document for it.
        </p>
        <TextFields step={step} />
        <GoalSection step={step} picked={shown.reports.function} />
        <AllowedFields step={step} />
        <MoreFields step={step} />
      </div>
    </section>
  );
}
