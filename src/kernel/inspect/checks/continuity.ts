import { bernsteinValues } from '../../bspline/bernstein';
import { across, AXES, oriented, perAxis, type Axis, type Pair } from '../../common/axis';
import { boxOf, enclosing, rangeOf, type Box } from '../../common/box';
import { LIMITS } from '../../common/limits';
import { counted } from '../../common/words';
import type { Model } from '../../document/model';
import { ROUNDING, skipped, WorstError, type Finding } from './check';
import { piecewiseBasis, type Piece, type PiecewiseBasis } from './piecewise';
import { localCoordinates } from './sampling';

/** Shares of an edge's length. They are no simple fractions, where a jump might happen to vanish. */
const PROBES = [1 - Math.SQRT1_2, Math.PI / 4];

const bernstein = perAxis(() => new Float64Array(LIMITS.degree + 1));

/** The part of a line across `axis` that two pieces share; the first lies below it. */
interface Edge {
  readonly axis: Axis;
  readonly at: number;
  readonly range: Pair<number>;
  readonly sides: Pair<Piece>;
}

/** Compares each function's derivatives from both sides, up to degree less multiplicity. */
export function checkContinuity(model: Model): Finding {
  const { degree } = model.mesh;
  const basis = piecewiseBasis(model);
  const worst = new WorstError();
  const orders: number[] = [];
  for (const position of basis.sample.positions) {
    const piece = basis.piece(position);
    for (const edge of AXES.flatMap((axis) => edgesAbove(basis, piece, axis))) {
      const promised = degree[edge.axis] - multiplicityAt(edge);
      if (promised >= 0) orders.push(promised);
      const place = enclosing(edge.sides[0].box, edge.sides[1].box);
      for (let order = 0; order <= promised; order++) {
        for (const share of PROBES) {
          for (const jump of jumps(degree, edge, order, share)) worst.note(jump, place);
        }
      }
    }
  }
  if (orders.length === 0) return skipped('No edge between elements promises any continuity.');

  const classes = [...new Set(orders)].sort().map((order) => `C${order}`);
  const promise = `${classes.join(' or ')} as the knots promise`;
  const where = `across ${counted(orders.length, 'edge')} of ${basis.sample.scope}`;
  return worst.finding(ROUNDING, {
    passed: (error) => `The functions are ${promise}, within ${error}, ${where}.`,
    failed: (error) =>
      `The functions are not ${promise}: a value or scaled derivative jumps by up to ${error} ${where}.`,
  });
}

function edgesAbove(basis: PiecewiseBasis, piece: Piece, axis: Axis): Edge[] {
  const at = rangeOf(piece.box, axis)[1];
  const [from, to] = rangeOf(piece.box, across(axis));
  const shared = (box: Box): Pair<number> => {
    const [start, end] = rangeOf(box, across(axis));
    return [Math.max(from, start), Math.min(to, end)];
  };
  const isAbove = (box: Box): boolean =>
    rangeOf(box, axis)[0] === at && shared(box)[0] < shared(box)[1];
  return basis
    .touching(boxOf(oriented(axis, [at, at], [from, to])), isAbove)
    .map((other) => ({ axis, at, range: shared(other.box), sides: [piece, other] }));
}

/** From local knots, so that a partial crease lowers the promise only as far as it reaches. */
function multiplicityAt({ axis, at, sides }: Edge): number {
  let most = 1;
  for (const piece of sides) {
    for (const knots of piece.ownKnots()) {
      most = Math.max(most, knots[axis].lastIndexOf(at) - knots[axis].indexOf(at) + 1);
    }
  }
  return most;
}

/** For each function on either side, the jump in one derivative, scaled so as to be at most 2. */
function jumps(degree: Pair<number>, edge: Edge, order: number, share: number): Iterable<number> {
  const { axis, at, range, sides } = edge;
  const point = oriented(axis, at, range[0] + share * (range[1] - range[0]));
  const orders = oriented(axis, order, 0);
  const widths = sides.map(({ box }) => rangeOf(box, axis)[1] - rangeOf(box, axis)[0]);
  const found = new Map<number, number>();
  sides.forEach(({ box, functions, operator }, side) => {
    let scale = side === 0 ? -1 : 1;
    for (let k = 0; k < order; k++) {
      scale *= Math.min(...widths) / widths[side] / (2 * (degree[axis] - k));
    }
    const local = localCoordinates(box, point);
    for (const along of AXES) {
      bernsteinValues(degree[along], local[along], bernstein[along], 0, orders[along]);
    }
    let entry = 0;
    for (const id of functions) {
      let value = 0;
      for (let j = 0; j <= degree[1]; j++) {
        for (let i = 0; i <= degree[0]; i++)
          value += operator[entry++] * bernstein[0][i] * bernstein[1][j];
      }
      found.set(id, (found.get(id) ?? 0) + scale * value);
    }
  });
  return found.values();
}
