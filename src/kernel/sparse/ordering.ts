import { dissect } from './dissection';
import { EliminationTree } from './eliminationTree';
import type { SparseMatrix } from './matrix';
import { minimumFill } from './minimumFill';

/** With fewer entries than this, a second order costs more than it can save. */
const FEWEST_TO_DISSECT = 750_000;
/** A well dissected square grid of any degree takes 0.6 to 0.7 times its entries to the power 1.5. */
const GRID_WORK = 0.8;

/**
 * Dissection is best on large, even meshes. On a steeply graded one the coarse functions are short
 * cuts between all the fine ones, so distances find no small separator, and the greedy order wins.
 */
export function eliminationOrder(matrix: SparseMatrix): EliminationTree {
  const greedily = (): EliminationTree => new EliminationTree(matrix, minimumFill(matrix));
  const entries = matrix.columns.length;
  if (entries < FEWEST_TO_DISSECT) return greedily();
  const dissected = new EliminationTree(matrix, dissect(matrix));
  if (dissected.work <= GRID_WORK * entries ** 1.5) return dissected;
  const greedy = greedily();
  return greedy.work < dissected.work ? greedy : dissected;
}
