import { dissect } from './dissection';
import { EliminationTree, type Supernode } from './eliminationTree';
import { gaugeAlong } from './gauges';
import type { SparseMatrix } from './matrix';
import { minimumFill } from './minimumFill';

/** With fewer entries than this, landmarks cost more than they can save. */
const FEWEST_TO_DISSECT = 750_000;
/** A well dissected square grid of any degree takes 0.6 to 0.7 times its entries to the power 1.5. */
const GRID_WORK = 0.8;

/**
 * The first order that is as good as a grid's, or else the best. Coordinates serve within a patch,
 * and landmarks on large, even meshes. On a steeply graded one the coarse functions are short cuts
 * between all the fine ones, so distances find no small separator, and the greedy order wins.
 */
export function eliminationOrder(matrix: SparseMatrix): EliminationTree {
  const entries = matrix.columns.length;
  let best: EliminationTree | undefined;
  for (const root of candidates(matrix)) {
    const tree = new EliminationTree(matrix, root);
    if (!best || tree.work < best.work) best = tree;
    if (best.work <= GRID_WORK * entries ** 1.5) break;
  }
  return best!;
}

function* candidates(matrix: SparseMatrix): Generator<Supernode> {
  const gauges = matrix.coordinates?.map((along) => gaugeAlong(along, matrix));
  if (gauges) yield dissect(matrix, gauges);
  if (matrix.columns.length >= FEWEST_TO_DISSECT) yield dissect(matrix);
  yield minimumFill(matrix);
}
