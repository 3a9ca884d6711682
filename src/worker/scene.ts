// The whole model for the scene view, in batches of patches: one draw call each, and made again only when one of theirs changes.
import type { Pair } from '../kernel/common/axis';
import { boxAt } from '../kernel/common/box';
import { intList } from '../kernel/common/growable';
import { freeSidesOf } from '../kernel/document/extent';
import type { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import { reflected, symmetryOf } from '../kernel/document/symmetry';
import { distance, surfaceBounds, type Point3, type Surface } from '../kernel/space/surface';
import type { Fineness } from '../kernel/tessellation/density';
import type { Triangles } from '../kernel/tessellation/tessellate';
import { parameterBoxes } from '../kernel/tmesh/cells';
import { elementPicture, leavesOf } from '../pictures/elementPicture';
import { closePieces, type ClosePieces, type CloseUp } from './closeUp';
import { patchTriangles } from './patchDrawing';
import { finenessFor, shade, type Shading } from './shading';
import { nodeNumbers, treeTexture, type PatchTree } from './treeTexture';

const MOST_BATCHES = 64;
/** How many pixels a length takes that is as large as its distance from the eye. */
const CLOSE_DETAIL = 1500;

export interface Tree {
  readonly texels: Float32Array;
  readonly levelCount: number;
}

/** What one draw call takes. */
export interface Batch {
  readonly shading: Shading;
  readonly tree: Tree;
}

/** Round numbers, so that most changes of shape leave them, and with them the other batches, as they were. */
export interface Placement {
  readonly origin: Point3;
  readonly size: number;
  /** Its centre is the origin. */
  readonly closeUp?: CloseUp;
}

const knownBounds = new WeakMap<Surface, Pair<Point3>>();

export function placementOf({ patches, document }: Model, closeUp?: CloseUp): Placement {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const { surface } of patches) {
    if (!knownBounds.has(surface)) knownBounds.set(surface, surfaceBounds(surface));
    const bounds = knownBounds.get(surface)!;
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], bounds[0][k]);
      high[k] = Math.max(high[k], bounds[1][k]);
    }
  }
  const size = 2 ** (Math.round(2 * Math.log2(distance(low, high) || 1)) / 2);
  if (closeUp) {
    // Looking at a half model's mirror image is looking at its own side.
    const plane = symmetryOf(document);
    const sideOf = (point: Point3): number => point[plane!.axis] - plane!.at;
    const isImage = plane?.isHalf && sideOf(closeUp.centre) * (sideOf(low) + sideOf(high)) < 0;
    const centre = isImage ? reflected(closeUp.centre, plane) : closeUp.centre;
    return { origin: centre, size, closeUp: { ...closeUp, centre } };
  }
  const [x, y, z] = low.map((own, k) => size * Math.round((own + high[k]) / 2 / size));
  return { origin: [x, y, z], size };
}

/** The patches that are not hidden. */
export function batchesOf({ patches }: Model): Patch[][] {
  const length = Math.ceil(patches.length / MOST_BATCHES);
  return Array.from({ length: Math.ceil(patches.length / length) }, (_, k) =>
    patches.slice(k * length, (k + 1) * length).filter(({ fields }) => !fields.hidden),
  ).filter((batch) => batch.length > 0);
}

export function sourceOfElements(patch: Patch): object {
  return patch.hasLevels ? patch.hierarchyAlone() : patch.topology;
}

/** All that some patches' triangles depend on, beside their fineness and placement. */
export function sourcesOfShading(patches: readonly Patch[], { closeUp }: Placement): object[] {
  const near = patches.flatMap((own) => {
    const { joins, patches: all } = own.model;
    return [
      own,
      ...joins.seamsOf(own.index).flatMap((seam) => seam.map(({ patch }) => all[patch])),
    ];
  });
  return [...near.map(({ pieces }) => pieces), ...(closeUp ? near.map(sourceOfElements) : [])];
}

/** What a colouring asks of the surface's triangles. Their `elementOf` counts in the patch's own pieces. */
interface Colouring {
  readonly leastSegments?: number;
  valuesOf?(patch: Patch, triangles: Triangles): Float64Array;
}

export function shadeSurface(
  patches: readonly Patch[],
  { origin, size, closeUp }: Placement,
  detail: number,
  { leastSegments, valuesOf }: Colouring = {},
): Shading {
  const whole = closeUp ? finenessFor(closeUp.distance, CLOSE_DETAIL) : finenessFor(size, detail);
  const share = 2 ** -Math.floor(Math.log2(patches[0].model.patches.length));
  const fineness: Fineness = { ...whole, maxTriangles: share * whole.maxTriangles! };
  const coloured = (patch: Patch, triangles: Triangles, owners?: Int32Array): Triangles => {
    if (!valuesOf) return triangles;
    const elementOf = owners ? triangles.elementOf.map((own) => owners[own]) : triangles.elementOf;
    return { ...triangles, values: valuesOf(patch, { ...triangles, elementOf }) };
  };
  if (closeUp) {
    const known: ClosePieces[] = [];
    const piecesOf = (own: Patch): ClosePieces => (known[own.index] ??= closePieces(own, closeUp));
    const finenessOf = (own: Patch): Fineness => ({
      ...fineness,
      scales: piecesOf(own).remoteness,
      leastSegments: valuesOf && 4,
    });
    const { nodeOf } = nodeNumbers(patches.map((own) => piecesOf(own).elements));
    const parts = patches.map((patch, k) => {
      const { elements, nodes, owners } = piecesOf(patch);
      return {
        triangles: coloured(patch, patchTriangles(patch, finenessOf, piecesOf), owners),
        nodeOf: (piece: number) => nodeOf(k, nodes[piece]),
        boxOf: (piece: number) => boxAt(elements.boxes, nodes[piece]),
        patchOf: () => patch.index,
      };
    });
    return shade(parts, origin);
  }
  let count = 0;
  const parts = patches.map((patch) => {
    const boxes = parameterBoxes(patch.mesh, patch.topology.cells);
    const [{ cellOf }, first] = [patch.pieces, count];
    count += boxes.length / 4;
    const triangles = patchTriangles(patch, () => ({ ...fineness, leastSegments }));
    return {
      triangles: coloured(patch, triangles),
      nodeOf: (piece: number) => first + cellOf[piece],
      boxOf: (piece: number) => boxAt(boxes, cellOf[piece]),
    };
  });
  return shade(parts, origin);
}

/** A lone patch is free all round, which needs no saying. */
function markedSides(patch: Patch): number {
  const { model } = patch;
  if (model.patches.length === 1 && model.joins.seams.length === 0) return 0;
  return freeSidesOf(patch).reduce<number>((bits, side) => bits + (1 << side), 0);
}

function treesOf(patches: readonly Patch[], elementsOf = elementPicture): PatchTree[] {
  return patches.map((own) => ({
    patch: own.index,
    freeSides: markedSides(own),
    elements: elementsOf(own),
  }));
}

function levelCountOf(trees: readonly PatchTree[]): number {
  return trees.reduce((most, { elements }) => Math.max(most, elements.firstNodes.length - 1), 0);
}

export function treeOf(patches: readonly Patch[], elementsOf: typeof elementPicture): Tree {
  const trees = treesOf(patches, elementsOf);
  return { texels: treeTexture(trees).texels, levelCount: levelCountOf(trees) };
}

/**
 * A batch of triangles that were made on the active elements of some patches.
 * `elementOf` gives the element under each of their pieces, counted through those patches.
 */
export function batchOn(
  patches: readonly Patch[],
  triangles: Triangles,
  { origin, closeUp }: Omit<Placement, 'size'>,
  elementOf = (piece: number): number => piece,
): Batch {
  const trees = treesOf(patches);
  const { texels, nodeOf } = treeTexture(trees);
  const [owners, leaves] = [intList(), intList()];
  trees.forEach(({ elements }, k) => {
    const own = leavesOf(elements);
    leaves.append(own);
    const start = owners.extend(own.length);
    owners.data.fill(k, start, owners.length);
  });
  const ownerOf = (piece: number): number => owners.data[elementOf(piece)];
  const leafOf = (piece: number): number => leaves.data[elementOf(piece)];
  const part = {
    triangles,
    boxOf: (piece: number) => boxAt(trees[ownerOf(piece)].elements.boxes, leafOf(piece)),
    nodeOf: (piece: number) => nodeOf(ownerOf(piece), leafOf(piece)),
    patchOf: closeUp && ((piece: number) => trees[ownerOf(piece)].patch),
  };
  return { shading: shade([part], origin), tree: { texels, levelCount: levelCountOf(trees) } };
}
