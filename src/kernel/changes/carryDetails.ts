// Finds a place for details on levels or domains that have changed, where that is exact.
import { AXES, perAxis } from '../common/axis';
import { overlaps } from '../common/box';
import { countUpTo } from '../common/sorted';
import type { Detail } from '../document/document';
import { detailOf, type Move } from '../document/handles';
import type { Model } from '../document/model';
import { termsOfDetails, type Patch } from '../document/patch';
import { findFunction } from '../hierarchy/details';
import { keyOf } from '../hierarchy/levelSequence';
import { functionsOfKnots } from '../space/knotFunctions';
import type { Point3 } from '../space/surface';
import { addTerms } from '../space/transfer';
import type { TMesh } from '../tmesh/mesh';

/** Knots that were scaled or mirrored are equal within this. */
const KNOT_ROUNDING = 1e-13;
/** The same, as a share of a support's width. */
const SAME_FUNCTION = 1e-11;

/** A list for each patch. */
export type Details = readonly (readonly Detail[])[];

/**
 * `bare` has no details. Returns it with as many of `wanted` as it can hold exactly and on all sides
 * of their joins, and those that are `lost`. Moves that differ by `rounding` are equal.
 */
export function carryDetails(
  bare: Model,
  wanted: Details,
  rounding: number,
): { model: Model; lost?: Details } {
  const table = new MoveTable(bare, rounding);
  const homeless = wanted.map((details, patch) =>
    details.filter((detail) => !table.place(patch, detail)),
  );
  const kept = table.details();
  const lost = homeless.map((details, patch) => [...details, ...kept.disputed[patch]]);
  const withDetails = ({ agreed }: typeof kept): Model =>
    bare.withPatches(({ index }) =>
      agreed[index].length > 0 ? { details: agreed[index] } : undefined,
    );
  if (lost.every(({ length }) => length === 0)) return { model: withDetails(kept) };

  const isRewritten = homeless.every((details, patch) =>
    rewrite(bare.patches[patch], details, table),
  );
  const all = isRewritten ? table.details() : undefined;
  if (all?.disputed.every(({ length }) => length === 0)) return { model: withDetails(all) };
  return { model: withDetails(kept), lost };
}

/** Writes details as sums of their own level's functions, which is exact where the new level holds the old. */
function rewrite(patch: Patch, details: readonly Detail[], table: MoveTable): boolean {
  const { hierarchy, sequence, mesh } = patch;
  for (const level of new Set(details.map((detail) => detail.level - 1))) {
    if (level >= hierarchy.domains.length) return false;
    const own = sequence.level(level);
    const terms = termsOfDetails(
      details
        .filter((detail) => detail.level - 1 === level)
        .map((detail) => onKnots(detail, own.mesh)),
    );
    if (AXES.some((axis) => terms.blending.degree[axis] > mesh.degree[axis])) return false;
    const near = new Set<number>();
    for (let term = 0; term < terms.blending.count; term++) {
      const support = terms.blending.support(term);
      sequence.walk(support, (depth, element, box) => {
        if (!overlaps(box, support)) return false;
        if (depth === level) for (const id of own.functionsOn(element)) near.add(id);
        return depth < level && hierarchy.isRefined(depth, element);
      });
    }
    const ids = [...near].filter((id) => hierarchy.isSupported(level, id));
    const target = functionsOfKnots(
      mesh.degree,
      ids.map((id) => own.functions.localKnots(id)),
    );
    const points = new Float64Array(4 * ids.length);
    if (addTerms(terms, target, points).length > 0) return false;
    ids.forEach((id, k) => {
      const move: Point3 = [points[4 * k], points[4 * k + 1], points[4 * k + 2]];
      if (move.some((x) => x !== 0)) table.add({ patch: patch.index, level, id, move });
    });
  }
  return true;
}

/** The detail with the mesh's own value for each knot that it has but for rounding. */
export function onKnots(detail: Detail, mesh: TMesh): Detail {
  const [s, t] = perAxis((axis) =>
    [detail.knots.s, detail.knots.t][axis].map((knot) => {
      const near = mesh.knots[axis][countUpTo(mesh.knots[axis], knot + KNOT_ROUNDING) - 1];
      return Math.abs(near - knot) <= KNOT_ROUNDING ? near : knot;
    }),
  );
  return { ...detail, knots: { ...detail.knots, s, t } };
}

/** The move of each function in each patch, with the detail that it came from. */
class MoveTable {
  private readonly entries: Map<number, Move & { readonly detail?: Detail }>[];

  constructor(
    private readonly model: Model,
    private readonly rounding: number,
  ) {
    this.entries = model.patches.map(() => new Map());
  }

  /** False when the detail's level has no such function within its domain. */
  place(patch: number, detail: Detail): boolean {
    const { hierarchy } = this.model.patches[patch];
    const level = detail.level - 1;
    const id = findFunction(hierarchy, level, [detail.knots.s, detail.knots.t], SAME_FUNCTION);
    if (id < 0 || !hierarchy.isSupported(level, id)) return false;
    this.add({ patch, level, id, move: detail.move }, detail);
    return true;
  }

  add(own: Move, detail?: Detail): void {
    const old = this.entries[own.patch].get(keyOf(own));
    const sum = (k: number): number => own.move[k] + old!.move[k];
    this.entries[own.patch].set(
      keyOf(own),
      old ? { ...old, move: [sum(0), sum(1), sum(2)] } : { ...own, detail },
    );
  }

  /** A function's move is disputed when its parts have different ones. */
  details(): { agreed: Detail[][]; disputed: Detail[][] } {
    const { patches, levels } = this.model;
    const [agreed, disputed] = perAxis(() => patches.map((): Detail[] => []));
    for (const own of this.entries.flatMap((entries) => [...entries.values()])) {
      const moves = [own, ...levels.otherParts(own.patch, own.level, own.id)]
        .sort((a, b) => a.patch - b.patch || a.id - b.id)
        .map((part) => this.entries[part.patch].get(keyOf(part))?.move);
      const first = moves.includes(undefined) ? ([0, 0, 0] as const) : moves[0]!;
      const isAgreed = moves.every((move) =>
        first.every((x, k) => Math.abs(x - (move?.[k] ?? 0)) <= this.rounding),
      );
      if (isAgreed && moves.includes(undefined)) continue;
      const made = detailOf(patches[own.patch], { ...own, move: isAgreed ? first : own.move });
      const detail = { ...own.detail, ...made, knots: { ...own.detail?.knots, ...made.knots } };
      (isAgreed ? agreed : disputed)[own.patch].push(detail);
    }
    return { agreed, disputed };
  }
}
