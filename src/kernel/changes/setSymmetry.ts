import { HastsError } from '../common/errors';
import { WORLD_NAMES } from '../common/points';
import { counted, formatNumber } from '../common/words';
import type { Model } from '../document/model';
import { fieldsOfSymmetry, type Symmetry } from '../document/symmetry';
import { handlesOn } from '../shaping/levelHandles';
import { mirrorReach, sidesOnPlane, twinsOf } from '../shaping/twins';
import { surfaceBounds } from '../space/surface';
import type { Changed } from './report';

/** What is left out is found from the model. */
export type SymmetryWish = Pick<Symmetry, 'axis'> & Partial<Symmetry>;

/** Changes no shape. */
export function setSymmetry(model: Model, wish?: SymmetryWish): Changed {
  if (!wish) return { model: model.with(fieldsOfSymmetry()), report: {} };
  if (!(Math.abs(wish.at ?? 0) < 1e50))
    throw new HastsError('A mirror plane needs a number below 1e50.');
  const candidates = candidatesFor(model, wish);
  const symmetry = candidates.find((own) => !misfitOf(model, own)) ?? candidates[0];
  const misfit = misfitOf(model, symmetry);
  return {
    model: model.with(fieldsOfSymmetry(symmetry)),
    report: misfit ? { notes: [misfit] } : {},
  };
}

/** The likeliest first. */
function candidatesFor(model: Model, { axis, at, isHalf }: SymmetryWish): Symmetry[] {
  const ends = model.patches.flatMap(({ net }) => surfaceBounds(net).map((own) => own[axis]));
  const [low, high] = [Math.min, Math.max].map((pick) => ends.reduce((a, b) => pick(a, b)));
  const tidy = (x: number): number => (Math.abs(x) <= mirrorReach(model) ? 0 : x);
  const [near, far] = [low, high].map(tidy).sort((a, b) => Math.abs(a) - Math.abs(b));
  const whole = { axis, at: at ?? tidy((low + high) / 2), isHalf: false };
  const halves = [near, far].map((end) => ({ axis, at: at ?? end, isHalf: true }));
  const all = near === 0 ? [halves[0], whole, halves[1]] : [whole, ...halves];
  return all.filter((own) => own.isHalf === (isHalf ?? own.isHalf));
}

function misfitOf(model: Model, symmetry: Symmetry): string | undefined {
  const plane = `${WORLD_NAMES[symmetry.axis]} = ${formatNumber(symmetry.at, 6)}`;
  if (symmetry.isHalf) {
    const reach = mirrorReach(model);
    const stands = model.patches.some((patch) => sidesOnPlane(patch, symmetry, reach).length > 0);
    return stands ? undefined : `No side meets the mirror image in the plane ${plane}.`;
  }
  const alone = twinsOf(handlesOn(model, 0), symmetry).filter((twin) => twin < 0).length;
  if (alone === 0) return undefined;
  return `The model is not symmetric about ${plane}: ${counted(alone, 'handle')} of level 1 will move alone.`;
}
