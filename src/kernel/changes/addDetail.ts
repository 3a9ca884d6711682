import { perAxis } from '../common/axis';
import { widened } from '../common/box';
import { dot, minus } from '../common/points';
import type { Model } from '../document/model';
import { reflected } from '../document/symmetry';
import { markActive, type Region } from '../hierarchy/marking';
import { refineElements } from '../hierarchy/refinement';
import { checkDepth } from '../hierarchy/levelStack';
import { handlesOn } from '../shaping/levelHandles';
import { sharesAt, totalShare, type Place } from '../shaping/sharesAt';
import { distance, type Point3 } from '../space/surface';
import type { Changed } from './report';

/** Handles with this much of a say in a point have it in hand. */
const IN_HAND = 0.75;
const ROUNDING = 1e-7;

/**
 * Refines until a point has all its handles on the level after `shown`, or on `shown` itself if that
 * does not have it in hand yet. The surface stays as it is.
 */
export function addDetail(model: Model, shown: number, place: Place): Changed {
  const level = shown + Number(totalShare(sharesAt(handlesOn(model, shown), place)) >= IN_HAND);
  const { symmetry } = handlesOn(model, 0);
  const point = model.patches[place.patch].pointAt(place.at);
  const places =
    symmetry?.isHalf === false ? [place, placeNear(model, reflected(point, symmetry))] : [place];
  const region: Region = {
    kind: 'several',
    regions: places.flatMap((own) => supportsAt(model, level, own)),
  };
  let { hierarchies } = model;
  for (let coarse = 0; coarse < level; coarse++) {
    const marked = markActive(hierarchies, region).filter((own) => own.level === coarse);
    hierarchies = refineElements(hierarchies, marked);
  }
  const refined = model.withHierarchies(hierarchies);
  const handles = handlesOn(refined, level);
  const nearest = [...sharesAt(handles, place)].sort((a, b) => b[1] - a[1]).slice(0, 1);
  const chosen = nearest.map(([handle]) => handle);
  return { model: refined, report: { handles: { level, chosen } } };
}

/** Those of the level's functions that are not zero at a point, across joins. */
function supportsAt({ patches, levels }: Model, level: number, { patch, at }: Place): Region[] {
  const { sequence } = patches[patch];
  checkDepth(level + 1);
  const ids = new Set<number>();
  sequence.walk(widened([at[0], at[0], at[1], at[1]], ROUNDING / 2 ** level), (own, element) => {
    if (own === level) for (const id of sequence.level(level).functionsOn(element)) ids.add(id);
    return own < level;
  });
  return [...ids]
    .flatMap((id) => [{ patch, id }, ...levels.otherParts(patch, level, id)])
    .map((part) => ({
      kind: 'brush',
      patch: part.patch,
      boxes: [levels.sequence(part.patch).level(level).functions.support(part.id)],
    }));
}

/** Gauss-Newton steps from the level-1 elements whose middles are nearest. */
function placeNear({ patches }: Model, target: Point3): Place {
  const gapOf = ({ patch, at }: Place): number => distance(patches[patch].pointAt(at), target);
  const nearestFirst = (places: Place[]): Place[] =>
    places
      .map((place) => ({ place, gap: gapOf(place) }))
      .sort((a, b) => a.gap - b.gap)
      .map(({ place }) => place);
  const starts = patches.flatMap(({ index, sequence }) =>
    Array.from({ length: sequence.level(0).elementCount }, (_, element): Place => {
      const [s0, s1, t0, t1] = sequence.level(0).box(element);
      return { patch: index, at: [(s0 + s1) / 2, (t0 + t1) / 2] };
    }),
  );
  const approach = ({ patch, at }: Place): Place => {
    for (let round = 0; round < 12; round++) {
      const point = patches[patch].pointAt(at);
      const steps = perAxis((axis) => (at[axis] < 0.5 ? ROUNDING : -ROUNDING));
      const [u, v] = perAxis((axis) =>
        minus(patches[patch].pointAt(perAxis((k) => at[k] + (k === axis ? steps[k] : 0))), point),
      );
      const gap = minus(target, point);
      const area = dot(u, u) * dot(v, v) - dot(u, v) ** 2 || Infinity;
      const shares = [
        (dot(v, v) * dot(u, gap) - dot(u, v) * dot(v, gap)) / area,
        (dot(u, u) * dot(v, gap) - dot(u, v) * dot(u, gap)) / area,
      ];
      at = perAxis((k) => Math.min(1, Math.max(0, at[k] + shares[k] * steps[k])));
    }
    return { patch, at };
  };
  return nearestFirst(nearestFirst(starts).slice(0, 8).map(approach))[0];
}
