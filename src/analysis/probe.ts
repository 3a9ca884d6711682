import { rowLength, rowValue } from '../kernel/bspline/bernstein';
import { perAxis, type Pair } from '../kernel/common/axis';
import { enclosing, type Box } from '../kernel/common/box';
import { BoxIndex } from '../kernel/common/boxIndex';
import { HastsError } from '../kernel/common/errors';
import type { Model } from '../kernel/document/model';
import type { Extraction } from '../kernel/extraction/extraction';
import { planarExtraction } from './domain/plane';
import { boxAroundNet } from './element/dataSearch';
import { netPoint } from './element/netPoint';
import { writeSolutionNet } from './element/solutionNet';

/** A point this far outside, as a share of the geometry's size, still counts as on the boundary. */
const REACH = 1e-9;

/** Where Newton's method starts. On a strongly curved element the centre alone can fail. */
const STARTS = [0.5, 0.1, 0.9].flatMap((s, _, all) => all.map((t): Pair<number> => [s, t]));

interface Locator {
  readonly extraction: Extraction;
  /** The physical box around each element. */
  readonly index: BoxIndex;
  readonly reach: number;
}

/** The page asks for a value at every move of the pointer. */
const locators = new WeakMap<Model, Locator>();

/** The solution at a physical point. */
export function probeSolution(
  { model, coefficients }: { readonly model: Model; readonly coefficients: Float64Array },
  point: Pair<number>,
): number {
  const [x, y] = point;
  if (!locators.has(model)) locators.set(model, locatorOf(model));
  const { extraction, index, reach } = locators.get(model)!;
  const net = new Float64Array(4 * rowLength(extraction.degree));
  const near = point.every(Number.isFinite)
    ? index.touching([x - reach, x + reach, y - reach, y + reach])
    : [];
  for (const start of STARTS) {
    for (const position of near) {
      writeSolutionNet(extraction.element(position), coefficients, net);
      const found = approach(extraction.degree, net, point, start);
      if (Math.hypot(found[0] - x, found[1] - y) <= reach) return found[2];
    }
  }
  throw new HastsError(`The point (${x}, ${y}) is outside the domain.`);
}

function locatorOf(model: Model): Locator {
  const extraction = planarExtraction(model);
  const size = rowLength(extraction.degree);
  const boxes = new Float64Array(4 * extraction.elementCount);
  let whole: Box = [Infinity, -Infinity, Infinity, -Infinity];
  for (let position = 0; position < extraction.elementCount; position++) {
    const box = boxAroundNet(extraction.element(position).net, size);
    boxes.set(box, 4 * position);
    whole = enclosing(whole, box);
  }
  const reach = REACH * Math.hypot(whole[1] - whole[0], whole[3] - whole[2]);
  return { extraction, index: new BoxIndex(boxes), reach };
}

/** Newton's method, kept inside the element: x, y and the height where it ends. */
function approach(
  degree: Pair<number>,
  net: Float64Array,
  target: Pair<number>,
  start: Pair<number>,
): number[] {
  const size = rowLength(degree);
  let at = start;
  for (let iteration = 0; iteration < 50; iteration++) {
    // The equations are wx - w X = 0 and wy - w Y = 0, which are polynomial.
    const misfit = (order: Pair<number>): Pair<number> => {
      const weight = rowValue(degree, net, 3 * size, at, order);
      return perAxis((row) => rowValue(degree, net, row * size, at, order) - weight * target[row]);
    };
    const [value, byS, byT] = [misfit([0, 0]), misfit([1, 0]), misfit([0, 1])];
    const step = [cross(value, byT), cross(byS, value)].map((part) => part / cross(byS, byT));
    if (!step.every(Number.isFinite)) break;
    const last = at;
    at = perAxis((axis) => Math.min(1, Math.max(0, last[axis] - step[axis])));
    if (Math.hypot(at[0] - last[0], at[1] - last[1]) < 1e-13) break;
  }
  return netPoint(degree, net, at);
}

function cross(a: Pair<number>, b: Pair<number>): number {
  return a[0] * b[1] - a[1] * b[0];
}
