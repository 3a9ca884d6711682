import { X } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { MOST, type Step } from '../../../exercises/exercise';
import { describeGoal } from '../../../exercises/goals';
import { counted } from '../../../kernel/common/words';
import type { FunctionFacts } from '../../../kernel/inspect/references';
import { Select, wholeNumbers, type Options } from '../../controls/choices';
import { Section } from '../../controls/Section';
import { IconButton } from '../../controls/Tip';
import { Worded } from '../../controls/wording';
import { useEditor, useEditorState, usePicture } from '../../editor/context';
import { useAnswer } from '../../editor/useAnswer';
import { Prose } from '../Typeset';
import { addGoal, replaceGoal } from './goalEdits';
import { GoalFields } from './GoalFields';
import { kindsFor, type GoalKind } from './goalKinds';

/** Functions that are not active show only in the level browser. */
function LevelChoice(): ReactNode {
  const [editor, { browsedLevel }, { summary }] = [
    useEditor(),
    useEditorState('browsedLevel'),
    usePicture(),
  ];
  const options: Options<number | undefined> = [
    [undefined, 'The active ones'],
    ...wholeNumbers(0, summary.levels.length, (level) => `All of level ${level + 1}`),
  ];
  return (
    summary.analysisSuitable && (
      <Select
        label="Pick from"
        value={browsedLevel}
        options={options}
        onChange={(level) => editor.instruments.browse(level)}
      />
    )
  );
}

export function GoalSection({ step, picked }: { step: Step; picked?: FunctionFacts }): ReactNode {
  const editor = useEditor();
  const { goals, document, par } = step;
  const [waiting, setWaiting] = useState<GoalKind>();
  const request = useMemo(
    () => () => editor.kernel.ask('judge', document, goals, { moves: 0 }),
    [editor, document, goals],
  );
  const findings = useAnswer(request).value ?? [];
  useEffect(() => {
    if (!waiting || !picked) return;
    addGoal(editor, waiting, picked);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- The pick comes from the worker, not from an event.
    setWaiting(undefined);
  }, [editor, waiting, picked]);
  const choose = (kind?: GoalKind): void => {
    if (!kind?.needsFunction) return kind && addGoal(editor, kind);
    editor.view.setMode('basis', 'select');
    setWaiting(kind);
  };
  const options: Options<GoalKind | undefined> = [
    [undefined, goals.length === 0 ? 'Choose a goal' : 'Add a goal that must hold too'],
    ...kindsFor(goals).map((kind) => [kind, kind.label] as const),
  ];
  const isMet =
    goals.length > 0 &&
    findings.length === goals.length &&
    findings.every((finding) => finding.isMet);
  return (
    <Section title="Goal">
      {goals.map((goal, number) => (
        <div
          key={`${number} ${goal.kind}`}
          className="draft-goal"
          role="group"
          aria-label={`Goal ${number + 1}`}
        >
          <div className="draft-row">
            <p className="gap">
              <Prose text={describeGoal(goal)} />
            </p>
            <IconButton
              icon={X}
              label={`Remove goal ${number + 1}`}
              onClick={() => replaceGoal(editor, number)}
            />
          </div>
          <GoalFields {...{ goal, number, picked }} />
          {goal.kind === 'status' && <LevelChoice />}
          {findings[number]?.remark && (
            <p className={findings[number].isFault ? 'problem' : 'note'}>
              {findings[number].remark}
            </p>
          )}
        </div>
      ))}
      {waiting ? (
        <div className="draft-goal waiting" role="status">
          <div className="draft-row">
            <p className="gap">
              <Worded>Click the function&apos;s anchor in the mesh view.</Worded>
            </p>
            <IconButton icon={X} label="Choose no function" onClick={() => setWaiting(undefined)} />
          </div>
          <LevelChoice />
        </div>
      ) : (
        goals.length < MOST.goals && (
          <Select
            label="Add a goal"
            hidesLabel
            value={undefined}
            options={options}
            onChange={choose}
          />
        )
      )}
      {isMet && (
        <p className="draft-warning" role="status">
          The step starts with its goal met. Change the document, or the goal.
        </p>
      )}
      {goals.length === 0 && !waiting && (
        <p className="note">Without a goal, the step is only read.</p>
      )}
      {goals.length > 0 && step.allowed.tools.length > 0 && (
        <p className="note">
          {par === undefined
            ? 'Solve it in the preview, and students see how many moves you took.'
            : `Your solution takes ${counted(par, 'move')}.`}
        </p>
      )}
    </Section>
  );
}
