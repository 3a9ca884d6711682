// How much of a change each handle takes.
import { HastsError } from '../common/errors';
import { handlesOn, type LevelHandles } from './levelHandles';
import { onFinerLevel } from './levelNets';
import { fadingFrom } from './netWalks';

/** Some handles of one level, by their numbers there. */
export interface Choice {
  readonly level: number;
  readonly handles: readonly number[];
  /** Others follow, less and less up to this distance from the chosen ones. */
  readonly falloff?: number;
}

/** From 0 to 1, for the handles that take any. */
export type Influence = ReadonlyMap<number, number>;

export function influenceOf(handles: LevelHandles, choice: Choice): Influence {
  const { handles: chosen, falloff = 0 } = choice;
  handles.check(chosen);
  if (!(falloff >= 0 && falloff < Infinity))
    throw new HastsError(`The falloff is ${falloff}; it must be a distance, 0 or more.`);
  return fadingFrom(handles.net.links, handles.points, chosen, falloff);
}

/** The share in which each handle of the next level follows. */
export function finerInfluence(handles: LevelHandles, influence: Influence): Influence {
  const { model, level, net } = handles;
  const finer = handlesOn(model, level + 1);
  const found = new Map<number, number>();
  for (const { index: patch, hierarchy } of model.patches) {
    if (finer.net.numbers[patch].length === 0) continue;
    const weighted = Float64Array.from(
      net.numbers[patch],
      (handle, id) => (influence.get(handle) ?? 0) * handles.weightOf({ patch, level, id }),
    );
    onFinerLevel(hierarchy, level + 1, weighted, 1).forEach((value, id) => {
      const handle = finer.net.numbers[patch][id];
      if (handle >= 0 && value > 0)
        found.set(handle, value / finer.weightOf({ patch, level: level + 1, id }));
    });
  }
  return found;
}
