// Makes the meshes of joined patches agree along their seams. `meshes` has one for each patch.
import { across, AXES, type Axis } from '../common/axis';
import { alongOf, sideAt } from '../common/sides';
import { countUpTo } from '../common/sorted';
import { withoutSegment } from './edits';
import type { Joins } from './joins';
import { insertKnots, KNOT_TOLERANCE, type NewKnot } from './knotEdits';
import { withSegments, type TMesh } from './mesh';
import { continuations, firstBay, forEachUnmatchedLine } from './sideLines';

/** One direction of one patch, compared with the first of its strip. */
export interface StripMember {
  readonly patch: number;
  readonly axis: Axis;
  readonly reversed: boolean;
}

/** The directions that joins force to have the same knots. Round a twist, each is there both ways. */
export function stripOf(joins: Joins, patch: number, axis: Axis): StripMember[] {
  const keyOf = (own: StripMember): number => 4 * own.patch + 2 * own.axis + Number(own.reversed);
  const first = { patch, axis, reversed: false };
  const members = new Map<number, StripMember>([[keyOf(first), first]]);
  for (const member of members.values()) {
    for (const end of [0, 1]) {
      for (const other of joins.neighbours(member.patch, sideAt(across(member.axis), end))) {
        const reversed = other.reversed !== member.reversed;
        const next = { patch: other.patch, axis: alongOf(other.side), reversed };
        if (!members.has(keyOf(next))) members.set(keyOf(next), next);
      }
    }
  }
  return [...members.values()];
}

/** The strips that run through these patches, each once. */
export function stripsThrough(joins: Joins, patches: Iterable<number>): StripMember[][] {
  const seen = new Set<number>();
  const strips: StripMember[][] = [];
  for (const patch of patches) {
    for (const axis of AXES) {
      if (seen.has(2 * patch + axis)) continue;
      strips.push(stripOf(joins, patch, axis));
      for (const member of strips.at(-1)!) seen.add(2 * member.patch + member.axis);
    }
  }
  return strips;
}

/** The inner knots of a strip's members, in its first member's direction, in runs of near values. */
export function knotClusters(
  meshes: readonly TMesh[],
  strip: readonly StripMember[],
  tolerance: number,
): { member: number; index: number; value: number }[][] {
  const all = strip.flatMap(({ patch, axis, reversed }, member) =>
    Array.from(meshes[patch].knots[axis], (knot, index) => ({
      member,
      index,
      value: reversed ? 1 - knot : knot,
    })).filter(({ value }) => 0 < value && value < 1),
  );
  const clusters: (typeof all)[] = [];
  for (const knot of all.sort((a, b) => a.value - b.value)) {
    const last = clusters.at(-1);
    if (last && knot.value - last.at(-1)!.value <= tolerance) last.push(knot);
    else clusters.push([knot]);
  }
  return clusters;
}

/**
 * Gives each strip through these patches the union of its knots; a knot without a segment costs
 * nothing. Returns, for each patch that changed, what carries a mesh to its new knots.
 */
export function matchKnots(
  meshes: TMesh[],
  joins: Joins,
  patches: Iterable<number>,
): Map<number, (old: TMesh) => TMesh> {
  const added = new Map<number, NewKnot[]>();
  for (const strip of stripsThrough(joins, patches).filter(({ length }) => length > 1)) {
    const firstOf = new Map(
      strip.map((own, k) => [2 * own.patch + own.axis, k] as const).reverse(),
    );
    for (const cluster of knotClusters(meshes, strip, KNOT_TOLERANCE)) {
      const copies = strip.map((): number[] => []);
      for (const { member, index } of cluster) copies[member].push(index);
      const most = copies.reduce((count, own) => Math.max(count, own.length), 0);
      for (const member of firstOf.values()) {
        const own = copies[member];
        if (own.length === most) continue;
        const { patch, axis, reversed } = strip[member];
        const knots = meshes[patch].knots[axis];
        const beside = own.length > 0 ? (reversed ? Math.min : Math.max)(...own) : -1;
        const value = knots[beside] ?? (reversed ? 1 - cluster[0].value : cluster[0].value);
        const after = beside < 0 ? countUpTo(knots, value) - 1 : beside - Number(reversed);
        if (!added.has(patch)) added.set(patch, []);
        added.get(patch)!.push(...Array<NewKnot>(most - own.length).fill({ axis, after, value }));
      }
    }
  }
  return new Map(
    [...added].map(([patch, knots]) => {
      const { carry } = insertKnots(meshes[patch], knots);
      meshes[patch] = carry(meshes[patch]);
      return [patch, carry];
    }),
  );
}

/** Continues lines across the seams of these patches, and onward. Returns the patches that changed. */
export function continueLines(
  meshes: TMesh[],
  joins: Joins,
  patches: Iterable<number>,
): Set<number> {
  const changed = new Set<number>();
  for (let latest = [...patches]; latest.length > 0;) {
    const seams = new Set(latest.flatMap((patch) => joins.seamsOf(patch)));
    const added = continuations(seams, (patch) => meshes[patch]);
    for (const [patch, bays] of added) {
      meshes[patch] = withSegments(meshes[patch], bays);
      changed.add(patch);
    }
    latest = [...added.keys()];
  }
  return changed;
}

/** The opposite: takes back from the seams the lines that no longer reach them from all sides. */
export function retractLines(meshes: TMesh[], joins: Joins, patch: number): Set<number> {
  const changed = new Set<number>();
  const waiting = joins.seamsOf(patch);
  for (const seam of waiting) {
    forEachUnmatchedLine(
      seam,
      (own) => meshes[own],
      (own, side, line, isReaching) => {
        if (!isReaching) return;
        meshes[own] = withoutSegment(meshes[own], firstBay(meshes[own], side, line));
        changed.add(own);
        waiting.push(...joins.seamsOf(own));
      },
    );
  }
  return changed;
}
