import { widened } from '../common/box';
import type { Model } from '../document/model';
import { reflected } from '../document/symmetry';
import { nearestShapes } from '../fairness/nearestShape';
import { markActive, type Region } from '../hierarchy/marking';
import { refineElements } from '../hierarchy/refinement';
import { checkDepth } from '../hierarchy/levelStack';
import { handlesOn } from '../shaping/levelHandles';
import { sharesAt, totalShare, type Place } from '../shaping/sharesAt';
import type { Point3 } from '../space/surface';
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

function placeNear(model: Model, target: Point3): Place {
  const [{ patch, at }] = nearestShapes(model, [target]);
  return { patch: patch - 1, at };
}
