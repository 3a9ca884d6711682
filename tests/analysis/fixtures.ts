import { adaptiveRun, type Solved, type SolvedStep } from '../../src/analysis/adaptiveRun';
import { Probe } from '../../src/analysis/probe';
import type { ProblemName, RunSettings } from '../../src/analysis/settings';
import type { Pair } from '../../src/kernel/common/axis';
import type { PatchProblem, ScalarCondition } from '../../src/kernel/document/problem';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { cartesian, type ControlPoint } from '../../src/kernel/space/surface';

export function run(model: Model, problem: ProblemName, settings: RunSettings) {
  const steps: SolvedStep[] = [];
  const generator = adaptiveRun(model, problem, settings);
  for (let next = generator.next(); ; next = generator.next()) {
    if (next.done) return { steps, summaries: steps.map((s) => s.summary), reason: next.value };
    steps.push(next.value);
  }
}

export function solveOnce(model: Model, problem: ProblemName = 'document') {
  return run(model, problem, { steps: 0 }).steps[0];
}

export function probeSolution(
  { field, problem }: Pick<Solved, 'field' | 'problem'>,
  point: readonly number[],
) {
  return new Probe(field, problem).read(point) as number;
}

export function grid(degree: number | Pair<number>, size: number) {
  return new Model(
    gridDocument(typeof degree === 'number' ? [degree, degree] : degree, [size, size]),
  );
}

/** The model with each control point moved. A third coordinate that is left out is 0. */
export function moved(model: Model, map: (x: number, y: number) => number[]) {
  const controlPoints = cartesian(model.patches[0].net.points).map(([x, y, , w]): ControlPoint => {
    const image = map(x, y);
    return [image[0], image[1], image[2] ?? 0, w];
  });
  return model.with({ controlPoints });
}

export const bend = (x: number, y: number) => [x + 0.15 * Math.sin(3 * y), y + 0.2 * x * x];

export function refinedEverywhere(model: Model, times: number) {
  return model.with({ refined: Array(times).fill([[0, 1, 0, 1]]) });
}

/** One rational element of degree 2 or 3: s goes round, t outward. An inner radius of 0 is a disc. */
export function quarterAnnulus(degree: 2 | 3, inner: number, outer: number) {
  const [h, w] = [2 - Math.SQRT2, (1 + Math.SQRT2) / 3];
  // prettier-ignore
  const arc = degree === 2
    ? [[1, 0, 1], [1, 1, Math.SQRT1_2], [0, 1, 1]]
    : [[1, 0, 1], [1, h, w], [h, 1, w], [0, 1, 1]];
  const controlPoints = arc.flatMap((_, j) => {
    const radius = inner + ((outer - inner) * j) / degree;
    return arc.map(([x, y, weight]): ControlPoint => [radius * x, radius * y, 0, weight]);
  });
  return grid(degree, 1).with({ controlPoints });
}

export const dirichlet = (value: string): ScalarCondition => ({ kind: 'dirichlet', value });
export const flux = (value: string): ScalarCondition => ({ kind: 'flux', value });

type Changes = Partial<Omit<PatchProblem, 'sides'> & PatchProblem['sides'] & { reaction: string }>;

/** Laplace's equation with `exact`, or else 0, on every side, but for the changes. */
export function posed(model: Model, changes: Changes) {
  const side = dirichlet(changes.exact ?? '0');
  const { left = side, right = side, bottom = side, top = side, ...rest } = changes;
  const sides = { left, right, bottom, top };
  return model.with({
    problem: { diffusivity: '1', velocity: ['0', '0'], source: '0', sides, ...rest },
  });
}
