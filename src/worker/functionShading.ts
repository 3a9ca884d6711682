// Functions as triangles: as colour on the surface, or as a graph over one patch.
import { rowLength, rowValue } from '../kernel/bspline/bernstein';
import type { Pair } from '../kernel/common/axis';
import { localOf, type Box } from '../kernel/common/box';
import type { Patch } from '../kernel/document/patch';
import { drawnFunctions, type FunctionChoice, type FunctionPiece } from '../kernel/inspect/field';
import { functionParts } from '../kernel/inspect/references';
import { distance, type Point3 } from '../kernel/space/surface';
import type { Triangles } from '../kernel/tessellation/tessellate';
import type { CloseUp } from './closeUp';
import { batchesOf, batchOn, placementOf, type Batch } from './scene';
import { finenessFor, GRAPH_HEIGHT, trianglesOf } from './shading';

const VALUE_TOLERANCE = 0.004;
/** Triangles in a graph whose functions lie over one another, before the hidden ones are left out. */
const MOST_OVERLAID = 24_000;
/** How far under another function a triangle must be to be hidden: that one is drawn with flat triangles too. */
const COVER_DEPTH = 0.01;
/** Past this many elements, one function is drawn without the patches far from it. */
const MOST_REDRAWN = 5000;

export interface FunctionShading {
  /** Absent while every patch is hidden. */
  readonly batch?: Batch;
  /** Which batches of the plain surface, where the value is 0, are to be drawn beside it. */
  readonly kept: readonly number[];
  /** Of a graph: the box from the value 0 to the value 1. */
  readonly frame?: Pair<Point3>;
  readonly window: Box;
  readonly isSeparate: boolean;
}

export function shadeFunctions(
  patch: Patch,
  choice: FunctionChoice,
  asGraph: boolean,
  detail: number,
  closeUp?: CloseUp,
): FunctionShading {
  const { model } = patch;
  const batches = asGraph ? [[patch]] : batchesOf(model);
  const isLocal =
    choice.kind === 'function' && !asGraph && model.bezierMesh().elementCount > MOST_REDRAWN;
  const reached = isLocal && new Set(functionParts(patch, choice).map((part) => part.patch));
  const isRedrawn = batches.map((own) => !reached || own.some(({ index }) => reached.has(index)));
  const patches = batches.filter((_, k) => isRedrawn[k]).flat();
  const kept = isRedrawn.flatMap((is, k) => (is ? [] : [k]));
  const drawn = drawnFunctions(patch, choice, asGraph, patches);
  const { window, isSeparate } = drawn;
  if (patches.length === 0) return { kept, window, isSeparate };

  const frame: Pair<Point3> = [
    [0, 0, 0],
    [1, 1, GRAPH_HEIGHT],
  ];
  const placement = asGraph
    ? { origin: closeUp?.centre ?? frame[0], size: distance(...frame), closeUp }
    : placementOf(model, closeUp);
  const pieces = Array.from({ length: drawn.elementCount }, (_, position) => {
    const piece = drawn.element(position);
    return asGraph ? { ...piece, net: graphNet(piece, window) } : piece;
  });
  const triangles = trianglesOf(
    { ...drawn, element: (position) => pieces[position] },
    {
      ...finenessFor(placement.size, detail, VALUE_TOLERANCE),
      ...(isSeparate && { maxTriangles: MOST_OVERLAID }),
    },
  );
  const seen = isSeparate ? withoutCovered(triangles, pieces) : triangles;
  const batch = batchOn(patches, seen, placement, (piece) => pieces[piece].element);
  return { batch, kept, frame: asGraph ? frame : undefined, window, isSeparate };
}

function withoutCovered(triangles: Triangles, pieces: readonly FunctionPiece[]): Triangles {
  const { elementOf, parameters, values, indices } = triangles;
  // Bit k: the vertex is under its piece's cover k.
  const under = elementOf.map((piece, vertex) => {
    const { degree, box, covers } = pieces[piece];
    const at = localOf(box, [parameters[2 * vertex], parameters[2 * vertex + 1]]);
    let bits = 0;
    for (let k = 0; k < Math.min(32, covers!.length); k++)
      if (rowValue(degree, covers![k], 0, at) > values[vertex] + COVER_DEPTH) bits |= 1 << k;
    return bits;
  });
  const isSeen = (at: number): boolean =>
    (under[indices[at]] & under[indices[at + 1]] & under[indices[at + 2]]) === 0;
  return { ...triangles, indices: indices.filter((_, at) => isSeen(at - (at % 3))) };
}

/** The window is stretched over the unit square. */
function graphNet({ degree, box, values }: FunctionPiece, window: Box): Float64Array {
  const size = rowLength(degree);
  const net = new Float64Array(4 * size).fill(1);
  for (let k = 0; k < size; k++) {
    for (let axis = 0; axis < 2; axis++) {
      const share =
        (axis === 0 ? k % (degree[0] + 1) : Math.floor(k / (degree[0] + 1))) / degree[axis];
      const x = (1 - share) * box[2 * axis] + share * box[2 * axis + 1];
      net[axis * size + k] = (x - window[2 * axis]) / (window[2 * axis + 1] - window[2 * axis]);
    }
    net[2 * size + k] = GRAPH_HEIGHT * values[k];
  }
  return net;
}
