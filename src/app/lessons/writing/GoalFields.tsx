// What a teacher can set of each kind of goal.
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { PROBLEMS } from '../../../analysis/settings';
import { MOST } from '../../../exercises/exercise';
import {
  COUNTED_BY_LEVEL,
  COUNTS,
  ELEMENT_TRAITS,
  FUNCTION_TRAITS,
  MEASURES,
  nameOf,
  RELATIONS,
  type Goal,
  type GoalOf,
} from '../../../exercises/goals';
import { AXIS_NAMES } from '../../../kernel/common/axis';
import { LIMITS } from '../../../kernel/common/limits';
import { sameJson } from '../../../kernel/common/sameJson';
import type { FunctionFacts } from '../../../kernel/inspect/references';
import { Segmented, Select, wholeNumbers, type Options } from '../../controls/choices';
import { NumberField } from '../../controls/NumberField';
import { IconButton } from '../../controls/Tip';
import { useEditor, usePicture } from '../../editor/context';
import { replaceGoal, takeProblemMesh, takeTarget } from './goalEdits';
import { anchoredOf } from './goalKinds';

interface Props<Own extends Goal = Goal> {
  goal: Own;
  number: number;
  /** The function that is selected. */
  picked?: FunctionFacts;
}

function optionsOf<Table extends object>(
  table: Table,
  label: (entry: Table[keyof Table]) => string = String,
): Options<keyof Table> {
  return Object.entries(table).map(([name, entry]) => [
    name as keyof Table,
    label(entry as Table[keyof Table]),
  ]);
}

function TargetFields({ goal, number }: Props<GoalOf<'shape'>>): ReactNode {
  const [editor, { document }] = [useEditor(), usePicture()];
  // A new goal's target is the document itself, so its shaping begins at once.
  const [start, setStart] = useState(goal.target === document ? document : undefined);
  const take = (): unknown =>
    editor.notices.attempt(() =>
      takeTarget(editor, number, start!).then(() => setStart(undefined)),
    );
  return (
    <>
      <NumberField
        label="Within"
        value={goal.within}
        least={1e-30}
        most={1e30}
        onCommit={(within) => replaceGoal(editor, number, { ...goal, within })}
      />
      {start && (
        <p className="note">
          Shape the surface as it should become. The step then starts from the old shape again.
        </p>
      )}
      <div className="buttons">
        <button
          type="button"
          className={start && 'primary'}
          onClick={start ? take : () => setStart(document)}
        >
          {start ? 'Take this shape as the target' : 'Shape another target'}
        </button>
      </div>
    </>
  );
}

function StatusFields({ goal, number, picked }: Props<GoalOf<'status'>>): ReactNode {
  const editor = useEditor();
  const set = (functions: typeof goal.functions): void =>
    replaceGoal(editor, number, { ...goal, functions });
  const added = picked && anchoredOf(picked);
  const canAdd =
    added &&
    goal.functions.length < MOST.asked &&
    !goal.functions.some((own) => sameJson(own, added));
  return (
    <>
      {goal.functions.map((own, k) => (
        <div key={k} className="draft-row">
          <span className="gap">{nameOf(own)}</span>
          <IconButton
            icon={X}
            label={`Leave out ${nameOf(own)}`}
            onClick={() => set(goal.functions.toSpliced(k, 1))}
          />
        </div>
      ))}
      <div className="buttons">
        <button type="button" disabled={!canAdd} onClick={() => set([...goal.functions, added!])}>
          Add the selected function
        </button>
      </div>
    </>
  );
}

export function GoalFields({ goal, number, picked }: Props): ReactNode {
  const editor = useEditor();
  const set = (fields: object): void => replaceGoal(editor, number, { ...goal, ...fields });
  const axes = (value: readonly string[], onChange: (names: string[]) => void): ReactNode => (
    <Segmented
      label="Directions"
      value={value.join(' ')}
      options={[
        ['s t', 'In s and t'],
        ['s', 'In s'],
        ['t', 'In t'],
      ]}
      onChange={(names) => onChange(names.split(' '))}
    />
  );
  switch (goal.kind) {
    case 'count':
      return (
        <>
          <div className="draft-count">
            <Select
              label="Relation"
              hidesLabel
              value={goal.is}
              options={optionsOf(RELATIONS)}
              onChange={(is) => set({ is })}
            />
            <NumberField
              className="bare"
              label="Number"
              value={goal.value}
              least={0}
              most={1e9}
              isWhole
              onCommit={(value) => set({ value })}
            />
            <Select
              label="What is counted"
              hidesLabel
              value={goal.of}
              options={optionsOf(COUNTS, (noun) => `${noun}s`)}
              onChange={(of) => set({ of, level: undefined })}
            />
          </div>
          {COUNTED_BY_LEVEL.includes(goal.of) && (
            <Select<number | undefined>
              label="On level"
              value={goal.level}
              options={[[undefined, 'All together'], ...wholeNumbers(1, 12)]}
              onChange={(level) => set({ level })}
            />
          )}
        </>
      );
    case 'function':
      return (
        goal.is && (
          <Select
            label="A function"
            hidesLabel
            value={goal.is}
            options={optionsOf(FUNCTION_TRAITS)}
            onChange={(is) => set({ is })}
          />
        )
      );
    case 'element':
      return (
        <Select
          label="An element"
          hidesLabel
          value={goal.is}
          options={optionsOf(ELEMENT_TRAITS)}
          onChange={(is) => set({ is })}
        />
      );
    case 'knotVector':
      return axes(goal.axes, (names) => set({ axes: names }));
    case 'status':
      return <StatusFields {...{ goal, number, picked }} />;
    case 'error':
      return (
        <>
          <Select
            label="Problem"
            value={goal.problem}
            options={optionsOf(PROBLEMS, ({ title }) => title)}
            onChange={(problem) => set({ problem })}
          />
          <Select
            label="Measure"
            value={goal.measure}
            options={optionsOf(MEASURES)}
            onChange={(measure) => set({ measure })}
          />
          <NumberField
            label="Under"
            value={goal.under}
            least={1e-30}
            most={1e30}
            onCommit={(under) => set({ under })}
          />
          {goal.problem !== 'document' && (
            <div className="buttons">
              <button
                type="button"
                onClick={() => editor.notices.attempt(() => takeProblemMesh(editor, goal.problem))}
              >
                Start from this problem&apos;s mesh
              </button>
            </div>
          )}
        </>
      );
    case 'shape':
      return <TargetFields {...{ goal, number }} />;
    case 'degree':
      return AXIS_NAMES.map((name) => (
        <Select<string>
          key={name}
          label={`Wanted in ${name}`}
          value={goal[name]?.join() ?? ''}
          options={[
            ['', 'Any'],
            ['1,3,5,7', 'Odd'],
            ['2,4,6', 'Even'],
            ...wholeNumbers(1, LIMITS.degree).map(([, text]) => [text, text] as const),
          ]}
          onChange={(list) => set({ [name]: list ? list.split(',').map(Number) : undefined })}
        />
      ));
    case 'knots':
      return (
        <>
          <Select
            label="Direction"
            value={goal.axis}
            options={AXIS_NAMES.map((name) => [name, name])}
            onChange={(axis) => set({ axis })}
          />
          <NumberField
            label="From"
            value={goal.from}
            least={0}
            most={1}
            onCommit={(from) => set({ from })}
          />
          <NumberField
            label="To"
            value={goal.to}
            least={0}
            most={1}
            onCommit={(to) => set({ to })}
          />
          <NumberField
            label="At least"
            value={goal.least}
            least={0}
            most={LIMITS.knots}
            isWhole
            onCommit={(least) => set({ least })}
          />
        </>
      );
    default:
      return null;
  }
}
