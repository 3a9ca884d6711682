// New level-1 meshes for some patches, carried across joins until all sides match.
import { withFields, type KeptShape, type PatchFields } from '../document/document';
import { meshFields, segmentRows, surfaceFields } from '../document/meshFields';
import type { Patch } from '../document/patch';
import type { Deviation } from '../space/deviation';
import type { Surface } from '../space/surface';
import type { Joins } from '../tmesh/joins';
import { continueLines } from '../tmesh/matchSides';
import { segmentsMissingFrom, type TMesh } from '../tmesh/mesh';

/** A patch on its new mesh. */
export interface Shaped {
  readonly mesh: TMesh;
  /** Absent where the control points stay as they are, or there are none. */
  readonly surface?: Surface;
  readonly keptShape?: KeptShape;
  /** Of control points that only come near the old surface. Measuring costs time. */
  readonly fit?: { readonly deviation: Deviation };
}

/** Puts a mesh with a patch's old knots on its new ones, where that leaves its functions as they were. */
export type Carry = (old: TMesh) => TMesh | undefined;

/**
 * Reshapes the patches in `changed` on their `meshes`. A reshaping may lengthen lines, and those that
 * reach a join are continued, so other patches follow and some come round again.
 */
export function settle(
  meshes: TMesh[],
  joins: Joins,
  changed: Iterable<number>,
  reshape: (patch: number, mesh: TMesh) => Shaped,
): Map<number, Shaped> {
  const shaped = new Map<number, Shaped>();
  let waiting = new Set(changed);
  waiting = new Set([...waiting, ...continueLines(meshes, joins, waiting)]);
  while (waiting.size > 0) {
    for (const patch of waiting) {
      shaped.set(patch, reshape(patch, meshes[patch]));
      meshes[patch] = shaped.get(patch)!.mesh;
    }
    waiting = continueLines(meshes, joins, waiting);
  }
  return shaped;
}

export function onSurface(surface: Surface): Shaped {
  return { mesh: surface.blending.mesh, surface };
}

/** The unit square has no control points to carry, unless a neighbour shares them. */
export function staysFlat({ fields, model, index }: Patch): boolean {
  return !fields.controlPoints && model.joins.seamsOf(index).length === 0;
}

/** A patch that has only gained or lost knots without segments keeps its control points. */
export function withSameFunctions(patch: Patch, mesh: TMesh, carry: Carry): Shaped | undefined {
  const held = carry(patch.mesh);
  if (!held || segmentsMissingFrom(held, mesh).length + segmentsMissingFrom(mesh, held).length > 0)
    return undefined;
  const { keptShape } = patch.fields;
  const kept = keptShape && carry(patch.surface.blending.mesh);
  return { mesh, keptShape: kept && { ...keptShape!, segments: segmentRows(kept) } };
}

export function fieldsOf(old: PatchFields, shaped?: Shaped): PatchFields {
  if (!shaped) return old;
  const { mesh, surface, keptShape } = shaped;
  return withFields(old, { ...(surface ? surfaceFields(surface) : meshFields(mesh)), keptShape });
}
