// Small documents that each make one point.
import type { Pair } from '../kernel/common/axis';
import type { HastsDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { onKnots, raised, withPartialLines } from './drafting';

function vault(s: number, t: number): number {
  return 0.16 * Math.sin(Math.PI * s) + 0.08 * Math.sin(Math.PI * t);
}

export function unevenKnots(): HastsDocument {
  return onKnots(
    [2, 2],
    [
      [0.1, 0.3, 0.6],
      [0.5, 0.8],
    ],
  );
}

/** One picture in parameter space for all degrees: only the number of side lines differs. */
export function anchors([p, q]: Pair<number>): HastsDocument {
  const mesh = withPartialLines(gridDocument([p, q], [5, 5]), {
    vertical: [[p + 2, 1, q + 3]],
    horizontal: [[q + 5, p + 5, 2 * p + 6]],
  });
  return raised(mesh, vault);
}

export function nearMiss(): HastsDocument {
  const mesh = withPartialLines(gridDocument([3, 3], [6, 6]), {
    vertical: [[8, 1, 6]],
    horizontal: [[7, 1, 5]],
  });
  return raised(mesh, vault);
}

export function violation(): HastsDocument {
  const mesh = withPartialLines(gridDocument([3, 3], [6, 6]), {
    vertical: [[8, 1, 6]],
    horizontal: [[7, 1, 7]],
  });
  return raised(mesh, vault);
}

export function elements(): HastsDocument {
  const mesh = withPartialLines(gridDocument([3, 3], [4, 4]), { vertical: [[6, 1, 5]] });
  return raised(mesh, vault);
}

export function nestedBoxes(): HastsDocument {
  return {
    ...raised(gridDocument([2, 2], [6, 6]), vault),
    refined: [[[1 / 6, 5 / 6, 1 / 6, 5 / 6]], [[1 / 3, 2 / 3, 1 / 3, 2 / 3]]],
  };
}
