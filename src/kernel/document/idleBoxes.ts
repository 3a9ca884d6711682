// Boxes of `refined` that refine nothing: named when a document is opened, dropped when an edit makes them.
import { HastsError } from '../common/errors';
import { idleBoxes, type RefinedBoxes } from '../hierarchy/refinedBoxes';
import { listed } from './fieldParsing';
import type { Patch } from './patch';

/** None where there are no levels to judge by. Whatever needs the levels says why they are lacking. */
function idleOn(patch: Patch): number[][] {
  const { refined = [] } = patch.fields;
  if (!patch.hasLevels || refined.every((boxes) => boxes.length === 0)) return [];
  try {
    return idleBoxes(patch.sequence, refined);
  } catch (error) {
    if (error instanceof HastsError) return [];
    throw error;
  }
}

export function describeIdleBoxes(patch: Patch): string[] {
  const { refined = [] } = patch.fields;
  return idleOn(patch).flatMap((positions, level) => {
    if (positions.length === 0) return [];
    const boxes = listed(positions.map((k) => `box ${k + 1}, [${refined[level][k].join(', ')}]`));
    const [verb, subject] =
      positions.length === 1 ? ['refines', 'it holds'] : ['refine', 'they hold'];
    const domain = level > 0 ? `, which is what the boxes of level ${level} have refined` : '';
    return `refined, level ${level + 1}: ${boxes}, ${verb} nothing: ${subject} the centre of no element in that level's domain${domain}.`;
  });
}

/** The same list when no box is idle, and none when all are. */
export function withoutIdleBoxes(patch: Patch): RefinedBoxes | undefined {
  const { refined } = patch.fields;
  const idle = idleOn(patch).map((positions) => new Set(positions));
  if (!refined || idle.every(({ size }) => size === 0)) return refined;
  const working = refined
    .map((boxes, level) => boxes.filter((_, k) => !idle[level].has(k)))
    .filter((boxes) => boxes.length > 0);
  return working.length > 0 ? working : undefined;
}
