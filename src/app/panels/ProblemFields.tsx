import type { ReactNode } from 'react';
import { checkFormula } from '../../analysis/formula/parse';
import type { SideName } from '../../kernel/common/sides';
import type { PatchProblem, ScalarCondition } from '../../kernel/document/problem';
import { Select } from '../controls/choices';
import { TextField } from '../controls/TextField';
import { useEditor, usePicture } from '../editor/context';
import { STARTING_PROBLEM } from '../editor/solve';

const SIDES: Record<SideName, string> = {
  left: 'Side s = 0',
  right: 'Side s = 1',
  bottom: 'Side t = 0',
  top: 'Side t = 1',
};

function mistakeIn(text: string): ReactNode {
  const mistake = checkFormula(text);
  if (!mistake) return undefined;
  const { message, position } = mistake;
  return (
    <>
      <code>
        {text.slice(Math.max(0, position - 18), position)}
        <mark>{text[position] ?? ' '}</mark>
        {text.slice(position + 1, position + 12)}
      </code>
      {message}
    </>
  );
}

export function ProblemFields(): ReactNode {
  const editor = useEditor();
  const problem = { ...STARTING_PROBLEM, ...usePicture().document.problem } as PatchProblem;
  const set = (make: (now: PatchProblem) => Partial<PatchProblem>): Promise<void> =>
    editor.history.setFields(
      ({ problem: now = STARTING_PROBLEM }) => ({
        problem: { ...(now as PatchProblem), ...make(now as PatchProblem) },
      }),
      'Change the problem',
    );
  const setSide = (side: SideName, fields: Partial<ScalarCondition>): Promise<void> =>
    set(({ sides }) => ({ sides: { ...sides, [side]: { ...sides[side], ...fields } } }));
  const formula = (
    label: ReactNode,
    value: string,
    onCommit: (text: string) => unknown,
    check = mistakeIn,
  ): ReactNode => (
    <TextField
      className="formula"
      label={label}
      value={value}
      onCommit={onCommit}
      check={check}
      isEager
    />
  );
  return (
    <>
      <p className="note">
        u · ∇φ − ∇ · (κ ∇φ) = f. Type formulas in x and y, such as sin(pi*x) or y &lt; 0.2. They are
        saved in the document.
      </p>
      {formula('Diffusivity κ', problem.diffusivity, (diffusivity) => set(() => ({ diffusivity })))}
      {formula('Velocity in x', problem.velocity[0], (text) =>
        set(({ velocity }) => ({ velocity: [text, velocity[1]] })),
      )}
      {formula('Velocity in y', problem.velocity[1], (text) =>
        set(({ velocity }) => ({ velocity: [velocity[0], text] })),
      )}
      {formula('Source f', problem.source, (source) => set(() => ({ source })))}
      {(Object.keys(SIDES) as SideName[]).map((side) => (
        <div key={side} className="side-condition">
          <Select
            label={SIDES[side]}
            value={problem.sides[side].kind}
            options={[
              ['dirichlet', 'Value'],
              ['flux', 'Flux'],
            ]}
            onChange={(kind) => setSide(side, { kind })}
          />
          {formula(
            <span className="unseen">{SIDES[side]}: formula</span>,
            problem.sides[side].value,
            (value) => setSide(side, { value }),
          )}
        </div>
      ))}
      {formula(
        'Exact φ, if known',
        problem.exact ?? '',
        (text) => set(() => ({ exact: text.trim() || undefined })),
        (text) => text.trim() !== '' && mistakeIn(text),
      )}
    </>
  );
}
