import { rowLength } from '../../bspline/bernstein';
import type { Pair } from '../../common/axis';
import type { Box } from '../../common/box';
import { counted, formatCount } from '../../common/words';
import type { Model } from '../../document/model';
import type { Finding } from './check';
import { exactFactors, rankOfResidues, times } from './modular';
import { piecewiseBasis } from './piecewise';

/**
 * The functions on an element must span its polynomials, and on level 1 none may be spare.
 * The rank is exact: on an element many levels below its functions they differ by less than
 * rounding, so no threshold on singular values could tell them apart.
 */
export function checkElementRank(model: Model): Finding {
  const { sample, piece, localKnots } = piecewiseBasis(model, 'hierarchical');
  const size = rowLength(model.mesh.degree);
  const factorsOf = exactFactors();
  let failures = 0;
  let worst = { defect: 0, count: 0, rank: 0, box: undefined as Box | undefined };
  for (const position of sample.positions) {
    const { level, box, functions } = piece(position);
    const count = functions.length;
    const rank = rankOfResidues(
      Array.from(functions, (id) => outerProduct(factorsOf(localKnots(id), box))),
    );
    const defect = size - rank + (level === 0 ? count - rank : 0);
    if (defect > 0) failures++;
    if (defect > worst.defect) worst = { defect, count, rank, box };
  }
  if (failures === 0) {
    return {
      outcome: 'passed',
      detail: `The functions have the full rank ${size}, in exact arithmetic, on ${sample.scope}.`,
    };
  }
  return {
    outcome: 'failed',
    detail: `In ${formatCount(failures)} of ${sample.scope} the functions are dependent or too few: the worst has ${counted(worst.count, 'function')} of rank ${worst.rank}, where ${size} independent ones belong.`,
    place: worst.box,
  };
}

function outerProduct([alongS, alongT]: Pair<number[]>): number[] {
  const row: number[] = [];
  for (const t of alongT) for (const s of alongS) row.push(times(s, t));
  return row;
}
