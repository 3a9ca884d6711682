import type { ReactNode } from 'react';
import { withFields } from '../../kernel/document/document';
import type { ElasticProblem, ScalarProblem } from '../../kernel/document/problem';
import { Segmented, Select } from '../controls/choices';
import { useEditor, usePicture } from '../editor/context';
import {
  changeProblem,
  problemOf,
  STARTING_PROBLEMS,
  startingScalarProblem,
} from '../editor/problems';
import { FormulaField } from './FormulaField';

interface Props<Problem> {
  problem: Problem;
  set: (make: (now: Problem) => Partial<Problem>) => Promise<void>;
}

/** A vector with one component replaced. An empty z is left out. */
function withPart(
  vector: readonly string[] = ['0', '0'],
  d: number,
  text?: string,
): [string, string] {
  const parts = Object.assign([...vector], { [d]: text ?? '0' });
  return parts.slice(0, d === 2 && text === undefined ? 2 : 3) as [string, string];
}

function ScalarFields({ problem, set }: Props<ScalarProblem>): ReactNode {
  return (
    <>
      <p className="note">
        u · ∇φ − ∇ · (κ ∇φ) + c φ = f. Type formulas in x, y and z, such as sin(pi*x) or y &lt; 0.2.
      </p>
      <FormulaField
        label="Diffusivity κ"
        value={problem.diffusivity}
        onCommit={(diffusivity) => set(() => ({ diffusivity }))}
      />
      {['x', 'y', 'z'].map((name, d) => (
        <FormulaField
          key={name}
          label={`Velocity in ${name}`}
          value={problem.velocity?.[d]}
          empty="0"
          onCommit={(text) => set(({ velocity }) => ({ velocity: withPart(velocity, d, text) }))}
        />
      ))}
      <FormulaField
        label="Reaction c"
        value={problem.reaction}
        empty="0"
        onCommit={(reaction) => set(() => ({ reaction }))}
      />
      <FormulaField
        label="Source f"
        value={problem.source}
        empty="0"
        onCommit={(source = '0') => set(() => ({ source }))}
      />
      <FormulaField
        label="Exact φ, if known"
        value={problem.exact}
        empty="Not known"
        onCommit={(exact) => set(() => ({ exact }))}
      />
    </>
  );
}

function ElasticFields({ problem, set }: Props<ElasticProblem>): ReactNode {
  return (
    <>
      <Select
        label="State"
        value={problem.state ?? 'plane-stress'}
        options={[
          ['plane-stress', 'Plane stress'],
          ['plane-strain', 'Plane strain'],
        ]}
        onChange={(state) => set(() => ({ state }))}
      />
      <FormulaField
        label="Young's modulus"
        value={problem.young}
        onCommit={(young) => set(() => ({ young }))}
      />
      <FormulaField
        label="Poisson ratio"
        value={problem.poisson}
        onCommit={(poisson) => set(() => ({ poisson }))}
      />
      {['x', 'y'].map((name, d) => (
        <FormulaField
          key={name}
          label={`Body force in ${name}`}
          value={problem.force?.[d]}
          empty="0"
          onCommit={(text) => set(({ force }) => ({ force: withPart(force, d, text) }))}
        />
      ))}
      {['x', 'y'].map((name, d) => (
        <FormulaField
          key={name}
          label={`Exact u${name}`}
          value={problem.exact?.[d]}
          empty="Not known"
          onCommit={(text) =>
            set(({ exact }) => ({
              exact: text === undefined ? undefined : withPart(exact, d, text),
            }))
          }
        />
      ))}
    </>
  );
}

export function ProblemFields(): ReactNode {
  const editor = useEditor();
  const problem = problemOf(usePicture().document);
  const set = <Problem extends object>(make: (now: Problem) => Partial<Problem>): Promise<void> =>
    changeProblem(editor, (now) =>
      now.kind === problem.kind ? withFields(now as Problem, make(now as Problem)) : now,
    );
  return (
    <>
      <Segmented
        label="Equation"
        value={problem.kind === 'elasticity'}
        options={[
          [false, 'Diffusion'],
          [true, 'Elasticity'],
        ]}
        onChange={(isElastic) =>
          changeProblem(editor, (now, document) => {
            if (isElastic === (now.kind === 'elasticity')) return now;
            return isElastic ? STARTING_PROBLEMS.elastic : startingScalarProblem(document);
          })
        }
      />
      {problem.kind === 'elasticity' ? (
        <ElasticFields problem={problem} set={set} />
      ) : (
        <ScalarFields problem={problem} set={set} />
      )}
    </>
  );
}
