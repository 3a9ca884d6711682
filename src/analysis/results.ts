// What files take from a solved step.
import type { Field, PointData } from '../kernel/bezier/field';
import { inSpace } from './domain/space';
import type { Problem } from './equations/problem';
import { Probe } from './probe';
import { assemble } from './system/assemble';

interface Posed {
  readonly field: Field;
  readonly problem: Problem;
}

/** Displacements and stresses. A scalar solution needs none: its field says all. */
export function pointDataOf({ field, problem }: Posed): PointData | undefined {
  if (!problem.form.stresses) return undefined;
  const probe = new Probe(field, problem);
  const { axes } = problem.space;
  return {
    arrays: [
      ['displacement', 3],
      ['sxx', 1],
      ['syy', 1],
      ['sxy', 1],
      ['vonMises', 1],
    ],
    at: (position, local) => {
      const [ux, uy, ...stresses] = probe.valuesAt(position, local);
      return [
        ...(axes ? axes[0].map((x, d) => ux * x + uy * axes[1][d]) : [ux, uy, 0]),
        ...stresses,
      ];
    },
  };
}

/** The step's linear system, as the lines of two Matrix Market files. */
export function matrixMarketOf({
  field,
  problem,
}: Posed): Record<'matrix' | 'rightSide', Iterable<string>> {
  const { matrix, rightSide, unknownOf } = assemble(inSpace(field.mesh, problem.space), problem);
  const { size, starts, columns, values } = matrix;
  function* matrixLines(): Generator<string> {
    yield '%%MatrixMarket matrix coordinate real general';
    yield `% Coefficient ${field.components} n + c is component c of function n of the truncated basis, both from 0.`;
    yield '% Those that the boundary fixes have moved to the right-hand side. The rows are, in order:';
    const free = unknownOf
      .map((_, coefficient) => coefficient)
      .filter((coefficient) => unknownOf[coefficient] >= 0);
    for (let at = 0; at < size; at += 12) yield `% rows: ${free.subarray(at, at + 12).join(' ')}`;
    yield `${size} ${size} ${starts[size]}`;
    for (let row = 0; row < size; row++)
      for (let at = starts[row]; at < starts[row + 1]; at++)
        yield `${row + 1} ${columns[at] + 1} ${values[at]}`;
  }
  const head = ['%%MatrixMarket matrix array real general', `${size} 1`];
  return { matrix: matrixLines(), rightSide: [...head, ...Array.from(rightSide, String)] };
}
