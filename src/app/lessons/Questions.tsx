// The goals that are met by typing or choosing.
import { useState, type FormEvent, type ReactNode } from 'react';
import { nameOf, type Anchored, type GoalOf } from '../../exercises/goals';
import { sameJson } from '../../kernel/common/sameJson';
import type { FunctionStatus } from '../../kernel/hierarchy/hierarchy';
import { Select, type Options } from '../controls/choices';
import { parseNumbers } from '../controls/parseNumber';
import { useDerived, useEditor } from '../editor/context';
import type { Visit } from '../editor/visit';
import { showFunction } from './visits';
import { answerWith } from './watch';

const STATUSES: Options<FunctionStatus | undefined> = [
  [undefined, 'Choose'],
  ['active', 'Active'],
  ['replaced', 'Replaced'],
  ['unsupported', 'Unsupported'],
];

function FunctionLink({ of }: { of: Anchored }): ReactNode {
  const editor = useEditor();
  const isShown = useDerived(({ selection }) =>
    sameJson(selection, {
      kind: 'function',
      level: of.level - 1,
      corner: of.anchor.map((index) => index - 1),
    }),
  );
  return (
    <button
      type="button"
      className="link asked"
      aria-pressed={isShown}
      onClick={() => showFunction(editor, of)}
    >
      {nameOf(of)}
    </button>
  );
}

function Form({
  problem,
  onCheck,
  subject,
  children,
}: {
  problem?: string;
  onCheck: () => void;
  /** Beside the button. */
  subject?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onCheck();
  };
  return (
    <form className="lesson-answer" onSubmit={submit}>
      {children}
      <span className="problem" role="alert">
        {problem}
      </span>
      <div className="lesson-answer-foot">
        <span>{subject}</span>
        <button type="submit">Check</button>
      </div>
    </form>
  );
}

export function KnotQuestion({
  goal,
  said,
}: {
  goal: GoalOf<'knotVector'>;
  said: Visit['said'];
}): ReactNode {
  const editor = useEditor();
  const [typed, setTyped] = useState({
    s: said?.knots?.s?.join(', ') ?? '',
    t: said?.knots?.t?.join(', ') ?? '',
  });
  const [problem, setProblem] = useState<string>();
  const check = (): void => {
    const knots = goal.axes.map((name) => [name, parseNumbers(typed[name])] as const);
    const [faulty] = knots.find(([, values]) => !values || values.length > 100) ?? [];
    setProblem(faulty && `Type the knots in ${faulty} like 0, 0.25, 1/2.`);
    if (!faulty) answerWith(editor, { knots: Object.fromEntries(knots) });
  };
  return (
    <Form problem={problem} onCheck={check} subject={<FunctionLink of={goal.function} />}>
      {goal.axes.map((name) => (
        <label key={name} className="field">
          <span>Knots in {name}</span>
          <input
            value={typed[name]}
            autoComplete="off"
            onChange={(event) => setTyped({ ...typed, [name]: event.target.value })}
          />
        </label>
      ))}
    </Form>
  );
}

export function StatusQuestion({
  goal,
  said,
}: {
  goal: GoalOf<'status'>;
  said: Visit['said'];
}): ReactNode {
  const editor = useEditor();
  const [chosen, setChosen] = useState(() => goal.functions.map((_, k) => said?.statuses?.at(k)));
  const [problem, setProblem] = useState<string>();
  const check = (): void => {
    const statuses = chosen.filter((status) => status !== undefined);
    const isWhole = statuses.length === chosen.length;
    setProblem(isWhole ? undefined : 'Choose for each one.');
    if (isWhole) answerWith(editor, { statuses });
  };
  return (
    <Form problem={problem} onCheck={check}>
      {goal.functions.map((own, k) => (
        <div key={k} className="lesson-choice">
          <FunctionLink of={own} />
          <Select
            label={nameOf(own)}
            hidesLabel
            value={chosen[k]}
            options={STATUSES}
            onChange={(status) => setChosen(chosen.with(k, status))}
          />
        </div>
      ))}
    </Form>
  );
}
