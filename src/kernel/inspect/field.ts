import { boxFaces } from '../bezier/boxFaces';
import { Restriction, rowLength } from '../bspline/bernstein';
import { perAxis, type Pair } from '../common/axis';
import { boxOf, enclosing, rangeOf, UNIT_BOX, type Box } from '../common/box';
import { distinctAscending } from '../common/sorted';
import type { Patch } from '../document/patch';
import type { Drawable, DrawableElement } from '../tessellation/drawable';
import { Joins } from '../tmesh/joins';
import { piecesOf, rowOver, type Piece } from './pieces';
import { functionFacts, type FunctionRef } from './references';

/** Past this many functions a level's graph shows their sum. */
const MOST_SEPARATE = 1500;

export type FunctionChoice =
  | ({ readonly kind: 'function' } & FunctionRef)
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'sum' };

export interface FunctionPiece extends DrawableElement {
  readonly box: Box;
  readonly values: Float64Array;
  /** The position of the element under it. */
  readonly element: number;
}

export interface DrawnFunctions extends Drawable {
  element(position: number): FunctionPiece;
  /** The part of the domain that the pieces cover. */
  readonly window: Box;
  /** True when each function has pieces of its own, lying over those of the others. */
  readonly isSeparate: boolean;
}

/** For a graph, functions that are small beside the domain get a window around them. */
export function drawnFunctions(
  patch: Patch,
  field: FunctionChoice,
  asGraph: boolean,
): DrawnFunctions {
  const { degree } = patch.mesh;
  const size = rowLength(degree);
  const { first, end, support, knots } = chosenFunctions(patch, field);
  const window = asGraph && support ? windowAround(support) : UNIT_BOX;
  const isSeparate = asGraph && field.kind === 'level' && end - first <= MOST_SEPARATE;
  const restriction = new Restriction(degree);
  const pieces: FunctionPiece[] = [];
  /** For each box, the positions of the pieces on it. */
  const stacks: number[][] = [];

  for (const piece of piecesOf(patch, window)) {
    const rows = rowsOn(piece, size, first, end, isSeparate);
    for (const box of partsOf(piece.box, window, knots)) {
      restriction.aim(piece.box, box);
      const rowsAfter = new Float64Array((4 + rows.length) * size);
      const net = rowsAfter.subarray(0, 4 * size);
      restriction.apply(piece.net, 4, net);
      const stack = rows.map((row, k) => {
        const values = knots
          ? rowOver(knots, box)
          : rowsAfter.subarray((4 + k) * size, (5 + k) * size);
        if (!knots) restriction.apply(row, 1, values);
        return pieces.push({ degree, box, net, values, element: piece.element }) - 1;
      });
      stacks.push(stack);
    }
  }
  return {
    elementCount: pieces.length,
    element: (position) => pieces[position],
    *faces(kind) {
      const boxes = new Float64Array(4 * stacks.length);
      stacks.forEach(([first], k) => boxes.set(pieces[first].box, 4 * k));
      const faces = boxFaces([{ mesh: patch.mesh, boxes, first: 0 }], new Joins(), kind);
      if (!isSeparate) return yield* faces;
      for (const face of faces)
        yield face.flatMap((side) => stacks[side.element].map((element) => ({ ...side, element })));
    },
    window,
    isSeparate,
  };
}

interface Chosen {
  /** A range of positions in the basis. */
  readonly first: number;
  readonly end: number;
  readonly support?: Box;
  /** Of a function that is not in the basis, and so in no operator. */
  readonly knots?: Pair<readonly number[]>;
}

function chosenFunctions(patch: Patch, field: FunctionChoice): Chosen {
  if (field.kind === 'function') {
    const facts = functionFacts(patch, field);
    if (!facts) return { first: 0, end: 0 };
    const { position, support, knots } = facts;
    return position < 0
      ? { first: 0, end: 0, support, knots }
      : { first: position, end: position + 1, support };
  }
  if (!patch.hasLevels) return { first: 0, end: patch.topology.blending.count };
  const { hierarchy } = patch;
  if (field.kind === 'sum') return { first: 0, end: hierarchy.functionCount };
  const use = hierarchy.levels[field.level];
  if (!use || use.active.length === 0) return { first: 0, end: 0 };
  const { functions } = hierarchy.sequence.level(field.level);
  const support = Array.from(use.active, (id) => functions.support(id)).reduce(enclosing);
  return { first: use.firstPosition, end: use.firstPosition + use.active.length, support };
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
  first: number,
  end: number,
  isSeparate: boolean,
): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let row = 0; row < count; row++) {
    if (first <= functions[row] && functions[row] < end)
      rows.push(operator.subarray(row * size, (row + 1) * size));
  }
  if (isSeparate && rows.length > 0) return rows;
  const sum = new Float64Array(size);
  for (const row of rows) for (let k = 0; k < size; k++) sum[k] += row[k];
  return [sum];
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
