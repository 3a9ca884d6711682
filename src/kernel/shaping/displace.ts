// The last steps of every change of shape: symmetry has its say, and handles become moves.
import { HastsError } from '../common/errors';
import { perCoordinate, times } from '../common/points';
import { counted } from '../common/words';
import { withMoves, type Move } from '../document/handles';
import type { Model } from '../document/model';
import { reflected } from '../document/symmetry';
import type { Point3 } from '../space/surface';
import type { Influence } from './influence';
import type { LevelHandles } from './levelHandles';

/** By handle. */
export type Displacements = Map<number, Point3>;

/**
 * Each handle of the influence goes where `wish` says, as far as symmetry lets it. Of two twins
 * the one with more influence leads, or else the one on the plane's upper side.
 */
export function displacementsOf(
  handles: LevelHandles,
  influence: Influence,
  wish: (handle: number, share: number) => Point3,
): Displacements {
  const { twins, symmetry } = handles;
  const found: Displacements = new Map();
  for (const [handle, share] of influence) {
    const twin = twins[handle];
    if (twin < 0) {
      found.set(handle, wish(handle, share));
      continue;
    }
    const { axis } = symmetry!;
    const lead =
      share - (influence.get(twin) ?? 0) ||
      handles.pointOf(handle)[axis] - handles.pointOf(twin)[axis] ||
      twin - handle;
    if (lead < 0) continue;
    const wished = wish(handle, share);
    const own = perCoordinate((k) => (k === axis && twin === handle ? 0 : wished[k]));
    found.set(twin, reflected(own, { axis, at: 0 })).set(handle, own);
  }
  return found;
}

export function movesOf(handles: LevelHandles, displacements: Displacements): Move[] {
  const moves: Move[] = [];
  for (const [handle, by] of displacements) {
    if (!by.every((x, k) => Math.abs(x + handles.points[3 * handle + k]) < 1e50))
      throw new HastsError('A handle needs numbers below 1e50.');
    if (by.every((x) => x === 0)) continue;
    for (const own of handles.net.functions[handle])
      moves.push({ ...own, move: times(by, handles.weightOf(own)) });
  }
  return moves;
}

/** `finer` are moves on other levels. */
export function displaced(
  handles: LevelHandles,
  displacements: Displacements,
  finer: readonly Move[] = [],
): { model: Model; report: { notes?: string[] } } {
  const { model, symmetry, twins } = handles;
  const alone =
    symmetry?.isHalf === false
      ? [...displacements.keys()].filter((own) => twins[own] < 0).length
      : 0;
  const note = `${counted(alone, 'handle')} moved alone: the model has none at the mirrored place.`;
  return {
    model: withMoves(model, [...movesOf(handles, displacements), ...finer]),
    report: alone > 0 ? { notes: [note] } : {},
  };
}
