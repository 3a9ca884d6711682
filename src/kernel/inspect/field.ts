import { boxFaces, seamFaces, type Tiling } from '../bezier/boxFaces';
import { Restriction, rowLength } from '../bspline/bernstein';
import { perAxis, type Pair } from '../common/axis';
import { boxOf, enclosing, rangeOf, UNIT_BOX, type Box } from '../common/box';
import { axisOf, endOf, SIDES } from '../common/sides';
import { distinctAscending } from '../common/sorted';
import type { Patch } from '../document/patch';
import type { Drawable, DrawableElement } from '../tessellation/drawable';
import { Joins } from '../tmesh/joins';
import { piecesOf, rowOver, type Piece } from './pieces';
import { functionParts, type FunctionFacts, type FunctionRef } from './references';

/** Past this many functions a level's graph shows their sum. */
const MOST_SEPARATE = 1500;

export type FunctionChoice =
  | ({ readonly kind: 'function' } & FunctionRef)
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'sum' };

export interface FunctionPiece extends DrawableElement {
  readonly box: Box;
  readonly values: Float64Array;
  /** The position of the element under it, counted through the patches that are drawn. */
  readonly element: number;
  /** In a graph of separate functions: those on this box that hide whatever is under them. */
  readonly covers?: readonly Float64Array[];
}

export interface DrawnFunctions extends Drawable {
  element(position: number): FunctionPiece;
  /** The part of the domain that the pieces cover. */
  readonly window: Box;
  /** True when each function has pieces of its own, lying over those of the others. */
  readonly isSeparate: boolean;
}

/**
 * `choice` names a function by its part on `patch`; what is drawn is all that lies on `patches`.
 * For a graph, functions that are small beside the domain get a window around them.
 */
export function drawnFunctions(
  patch: Patch,
  choice: FunctionChoice,
  asGraph: boolean,
  patches: readonly Patch[] = [patch],
): DrawnFunctions {
  const parts = choice.kind === 'function' ? functionParts(patch, choice) : [];
  const { count, support } = chosenOn(patch, choice, parts);
  const window = asGraph && support ? windowAround(support()) : UNIT_BOX;
  const isSeparate = asGraph && choice.kind === 'level' && count <= MOST_SEPARATE;
  const pieces: FunctionPiece[] = [];
  /** For each box, the positions of the pieces on it. */
  const stacks: number[][] = [];
  const tilings: Tiling[] = [];

  let before = 0;
  for (const own of patches) {
    const { degree } = own.mesh;
    const size = rowLength(degree);
    const { has, absent } = chosenOn(own, choice, parts);
    const cuts = absent && perAxis((axis) => absent.flatMap(({ knots }) => knots[axis]));
    const restriction = new Restriction(degree);
    const boxes: number[] = [];
    for (const piece of piecesOf(own, window)) {
      const all = rowsOn(piece, size, has, isSeparate);
      const showsAtRim = isSeparate ? rimTest(piece, window) : undefined;
      const rows = showsAtRim ? inSight(all, showsAtRim) : all;
      for (const box of partsOf(piece.box, window, cuts)) {
        restriction.aim(piece.box, box);
        const rowsAfter = new Float64Array((4 + rows.length) * size);
        const net = rowsAfter.subarray(0, 4 * size);
        restriction.apply(piece.net, 4, net);
        const covers: Float64Array[] | undefined = showsAtRim && [];
        const stack = rows.map((row, k) => {
          const values = rowsAfter.subarray((4 + k) * size, (5 + k) * size);
          restriction.apply(row, 1, values);
          for (const { knots } of absent ?? [])
            rowOver(knots, box).forEach((value, at) => (values[at] += value));
          if (covers && !showsAtRim!(row)) covers.push(values);
          const element = before + piece.element;
          return pieces.push({ degree, box, net, values, element, covers }) - 1;
        });
        stacks.push(stack);
        boxes.push(...box);
      }
    }
    const first = stacks.length - boxes.length / 4;
    tilings[own.index] = { mesh: own.mesh, boxes: Float64Array.from(boxes), first };
    before += own.hasLevels ? own.hierarchy.elementCount : own.topology.cells.length / 4;
  }
  return {
    elementCount: pieces.length,
    element: (position) => pieces[position],
    *faces(kind) {
      const seams = (asGraph || kind === 'boundary' ? [] : patch.model.joins.seams)
        .map((seam) => seam.filter((side) => tilings[side.patch]))
        .filter((seam) => seam.length > 1)
        .map((seam) =>
          seam.map((side) => ({ ...side, reversed: side.reversed !== seam[0].reversed })),
        );
      const inner = boxFaces(tilings.flat(), new Joins(), kind);
      for (const faces of [inner, ...seams.map((seam) => seamFaces(tilings, seam))])
        for (const face of faces)
          yield face.flatMap((side) =>
            stacks[side.element].map((element) => ({ ...side, element })),
          );
    },
    window,
    isSeparate,
  };
}

interface Chosen {
  /** Which of a patch's active functions are meant, and how many they are. */
  readonly has: (position: number) => boolean;
  readonly count: number;
  readonly support?: () => Box;
  /** The parts of a function that is not in the basis, and so in no operator. */
  readonly absent?: readonly FunctionFacts[];
}

function chosenOn(patch: Patch, choice: FunctionChoice, parts: readonly FunctionFacts[]): Chosen {
  const none = { has: () => false, count: 0 };
  if (choice.kind === 'function') {
    const own = parts.filter((part) => part.patch === patch.index);
    if (own.length === 0) return none;
    const support = (): Box => own.map((part) => part.support).reduce(enclosing);
    if (own[0].position < 0) return { ...none, support, absent: own };
    return { has: (at) => own.some(({ position }) => position === at), count: 1, support };
  }
  if (choice.kind === 'sum' || !patch.hasLevels)
    return { has: () => true, count: patch.topology.blending.count };
  const { levels, sequence } = patch.hierarchy;
  if (!levels[choice.level]?.active.length) return none;
  const { active, firstPosition } = levels[choice.level];
  const { functions } = sequence.level(choice.level);
  return {
    has: (at) => firstPosition <= at && at < firstPosition + active.length,
    count: active.length,
    support: () => Array.from(active, (id) => functions.support(id)).reduce(enclosing),
  };
}

function windowAround(support: Box): Box {
  const width = 3 * Math.max(support[1] - support[0], support[3] - support[2]);
  if (width > 0.6) return UNIT_BOX;
  return boxOf(
    perAxis((axis) => {
      const [low, high] = rangeOf(support, axis);
      const start = Math.max(0, Math.min(1 - width, (low + high - width) / 2));
      return [start, Math.min(1, start + width)];
    }),
  );
}

function rowsOn(
  { count, functions, operator }: Piece,
  size: number,
  has: Chosen['has'],
  isSeparate: boolean,
): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let row = 0; row < count; row++) {
    if (has(functions[row])) rows.push(operator.subarray(row * size, (row + 1) * size));
  }
  if (isSeparate && rows.length > 0) return rows;
  const sum = new Float64Array(size);
  for (const row of rows) for (let k = 0; k < size; k++) sum[k] += row[k];
  return [sum];
}

/** Whether a row is above 0 at the window's rim, where one can look under it. */
function rimTest({ box, degree }: Piece, window: Box): (row: Float64Array) => boolean {
  const rims = SIDES.filter((side) =>
    endOf(side) ? box[side] >= window[side] : box[side] <= window[side],
  );
  const isOnRim = (k: number): boolean => {
    const place = [k % (degree[0] + 1), Math.floor(k / (degree[0] + 1))];
    return rims.some((side) => place[axisOf(side)] === endOf(side) * degree[axisOf(side)]);
  };
  return (row) => row.some((value, k) => value > 0 && isOnRim(k));
}

/**
 * The rows that can be seen in a graph of them all, the highest first. One whose coefficients all lie
 * under another's is hidden, unless it shows at the rim. That leaves about four of a bicubic's sixteen.
 */
function inSight(rows: Float64Array[], showsAtRim: (row: Float64Array) => boolean): Float64Array[] {
  const height = (row: Float64Array): number => row.reduce((sum, value) => sum + value);
  const seen: Float64Array[] = [];
  for (const row of rows.sort((a, b) => height(b) - height(a))) {
    const isHidden = seen.some((other) => row.every((value, k) => value <= other[k] + 1e-12));
    if (!isHidden || showsAtRim(row)) seen.push(row);
  }
  return seen;
}

/** The part of a box inside the window, cut at these knots. */
function partsOf(box: Box, window: Box, knots?: Pair<readonly number[]>): Box[] {
  const [s, t] = perAxis((axis) => {
    const low = Math.max(box[2 * axis], window[2 * axis]);
    const high = Math.min(box[2 * axis + 1], window[2 * axis + 1]);
    return knots
      ? distinctAscending([low, high, ...knots[axis].filter((knot) => low < knot && knot < high)])
      : [low, high];
  });
  return t
    .slice(1)
    .flatMap((top, j) => s.slice(1).map((right, i): Box => [s[i], right, t[j], top]));
}
