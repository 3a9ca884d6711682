// One patch's surface as triangles, made without the others and yet meeting them without a crack.
import type { Face } from '../kernel/bezier/bezierMesh';
import { boxFaces, seamFaces, type Tiling } from '../kernel/bezier/boxFaces';
import { rowLength } from '../kernel/bspline/bernstein';
import { boxAt } from '../kernel/common/box';
import type { Patch } from '../kernel/document/patch';
import type { SurfacePieces } from '../kernel/document/surfacePieces';
import { segmentCounts, type Fineness } from '../kernel/tessellation/density';
import type { Drawable } from '../kernel/tessellation/drawable';
import { tessellate, type Triangles } from '../kernel/tessellation/tessellate';
import { Joins } from '../kernel/tmesh/joins';

/** By the pieces' boxes, which moving a control point leaves as they were. */
const innerFaces = new WeakMap<Float64Array, Face[]>();

function drawableOfPieces(
  { mesh }: Patch,
  { degree, boxes, nets }: SurfacePieces,
  joined: Face[] = [],
): Drawable {
  const length = 4 * rowLength(degree);
  return {
    elementCount: boxes.length / 4,
    element: (k) => ({
      degree,
      box: boxAt(boxes, k),
      net: nets.subarray(k * length, (k + 1) * length),
    }),
    faces() {
      if (!innerFaces.has(boxes))
        innerFaces.set(boxes, [...boxFaces([{ mesh, boxes, first: 0 }], new Joins(), 'inner')]);
      return innerFaces.get(boxes)!.concat(joined);
    },
  };
}

/**
 * `elementOf` counts in the patch's pieces. The triangles depend on the pieces of the patch and of those
 * joined to it, and on nothing else: each function must give each patch one answer, whoever asks.
 */
export function patchTriangles(
  patch: Patch,
  finenessOf: (patch: Patch) => Fineness,
  piecesOf = (own: Patch): SurfacePieces => own.pieces,
): Triangles {
  const { joins, patches } = patch.model;
  const seams = new Set(joins.seamsOf(patch.index));
  const tilings: Tiling[] = [];
  const near = [...new Set([patch, ...[...seams].flat().map((side) => patches[side.patch])])];
  const counts = new Int32Array(
    near.reduce((sum, own) => sum + 2 * piecesOf(own).cellOf.length, 0),
  );
  near.reduce((first, own) => {
    const pieces = piecesOf(own);
    tilings[own.index] = { mesh: own.mesh, boxes: pieces.boxes, first };
    counts.set(segmentCounts(drawableOfPieces(own, pieces), finenessOf(own)), 2 * first);
    return first + pieces.cellOf.length;
  }, 0);
  const joined = [...seams].flatMap((seam) => [...seamFaces(tilings, seam)]);
  return tessellate(drawableOfPieces(patch, piecesOf(patch), joined), counts);
}
