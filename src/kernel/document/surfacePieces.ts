import type { PlacedElement } from '../bezier/bezierMesh';
import { rowLength } from '../bspline/bernstein';
import { writeRows } from '../bspline/factoredRows';
import type { Pair } from '../common/axis';
import { boxAt } from '../common/box';
import type { PatchElements } from '../extraction/patchedMesh';
import { hierarchyOfDetails } from '../hierarchy/details';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { OnLevel } from '../hierarchy/levelSequence';
import { BernsteinForm } from '../space/bernsteinForm';
import type { Blending } from '../space/blending';
import { polynomialPieces } from '../space/pieces';
import { parameterBoxes } from '../tmesh/cells';
import { DetailedNets } from './detailedNets';
import type { Patch } from './patch';
import type { Topology } from './topology';

/** A patch's surface on the fewest boxes where it, and each level-1 function, is one polynomial. */
export interface SurfacePieces {
  readonly degree: Pair<number>;
  readonly boxes: Float64Array;
  /** Four Bernstein rows for each piece: wx, wy, wz and w. */
  readonly nets: Float64Array;
  /** The level-1 element that each piece is part of. */
  readonly cellOf: Int32Array;
}

interface Layout {
  readonly blending: Blending;
  readonly boxes: Float64Array;
  readonly cellOf: Int32Array;
  readonly form: BernsteinForm;
}

/** Moving a control point leaves the topology, and so all of this, as it was. */
const layouts = new WeakMap<Topology, Layout>();

export function netOfPiece(
  { degree, nets }: SurfacePieces,
  piece: number,
): Pick<PlacedElement, 'degree' | 'net'> {
  const length = 4 * rowLength(degree);
  return { degree, net: nets.subarray(piece * length, (piece + 1) * length) };
}

export function surfacePieces(patch: Patch): SurfacePieces {
  if (patch.details.length > 0) return piecesWithDetails(patch);
  const { boxes, cellOf, form } = layoutOf(patch);
  return { degree: patch.mesh.degree, boxes, cellOf, nets: form.nets(patch.surface.points) };
}

function layoutOf({ topology, surface: { blending } }: Patch): Layout {
  const known = layouts.get(topology);
  if (known?.blending === blending) return known;
  const { boxes, cellOf } = polynomialPieces(
    parameterBoxes(topology.mesh, topology.cells),
    topology.violations.length === 0 ? [] : [blending, topology.blending],
  );
  const layout = { blending, boxes, cellOf, form: new BernsteinForm(blending, boxes) };
  layouts.set(topology, layout);
  return layout;
}

interface DetailLayout extends Pick<SurfacePieces, 'boxes' | 'cellOf'> {
  readonly details: readonly OnLevel[];
  readonly form: DetailedNets;
}

/** The last of each hierarchy: a drag changes the details' moves, but not which there are. */
const detailLayouts = new WeakMap<Hierarchy, DetailLayout>();

function detailLayoutOf({ hierarchy: whole, details }: Patch): DetailLayout {
  const known = detailLayouts.get(whole);
  const isSame = ({ level, id }: OnLevel, k: number): boolean =>
    level === details[k].level && id === details[k].id;
  if (known?.details.length === details.length && known.details.every(isSame)) return known;
  const hierarchy = hierarchyOfDetails(whole, details);
  const cellOf = new Int32Array(hierarchy.elementCount).map((_, position) =>
    hierarchy.sequence.ancestor(hierarchy.element(position), 0),
  );
  const form = new DetailedNets(hierarchy, details);
  const layout = { details, form, boxes: hierarchy.boxes(), cellOf };
  detailLayouts.set(whole, layout);
  return layout;
}

function piecesWithDetails(patch: Patch): SurfacePieces {
  const { form, boxes, cellOf } = detailLayoutOf(patch);
  const nets = form.nets(patch.net.points, patch.moves);
  return { degree: patch.mesh.degree, boxes, nets, cellOf };
}

/** The pieces as elements: with the level-1 functions of an unsuitable model, or with none. */
export function elementsOfPieces(
  patch: Patch,
  functions?: { readonly numbers?: Int32Array; readonly meetsItself: boolean },
): PatchElements {
  const { degree, boxes, nets, cellOf } = patch.pieces;
  const size = rowLength(degree);
  const open = (): { element: (position: number) => PlacedElement } => {
    const form = functions && new BernsteinForm(patch.topology.blending, boxes);
    return {
      element(position) {
        const [first, end] = form ? [form.starts[position], form.starts[position + 1]] : [0, 0];
        const operator = new Float64Array((end - first) * size);
        const entries = new Int32Array(end - first).map((_, row) => first + row);
        if (form) writeRows(form, entries, entries.length, operator, 0);
        const numbers = entries.map(
          (entry) => functions!.numbers?.[form!.ids[entry]] ?? form!.ids[entry],
        );
        return {
          degree,
          patch: patch.index,
          level: 0,
          box: boxAt(boxes, position),
          count: end - first,
          functions: numbers,
          operator,
          net: nets.subarray(4 * size * position, 4 * size * (position + 1)),
        };
      },
    };
  };
  const meetsItself = functions?.meetsItself ?? false;
  return { mesh: patch.mesh, count: cellOf.length, meetsItself, boxes: () => boxes, open };
}
