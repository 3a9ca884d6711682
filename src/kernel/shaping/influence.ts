// How much of a change each handle takes.
import { HastsError } from '../common/errors';
import { distance } from '../space/surface';
import { handlesOn, type LevelHandles } from './levelHandles';
import { onFinerLevel } from './levelNets';
import { neighboursOf } from './netWalks';

/** Some handles of one level, by their numbers there. */
export interface Choice {
  readonly level: number;
  readonly handles: readonly number[];
  /** Others follow, less and less up to this distance from the chosen ones. */
  readonly falloff?: number;
}

/** From 0 to 1, for the handles that take any. */
export type Influence = ReadonlyMap<number, number>;

/** It spreads along the net, so it crosses joins but not the gap to another sheet. */
export function influenceOf(handles: LevelHandles, choice: Choice): Influence {
  const { handles: chosen, falloff = 0 } = choice;
  handles.check(chosen);
  if (!(falloff >= 0 && falloff < Infinity))
    throw new HastsError(`The falloff is ${falloff}; it must be a distance, 0 or more.`);
  const nearest = new Map(chosen.map((source) => [source, { source, gap: 0 }]));
  const waiting = falloff > 0 ? [...chosen] : [];
  for (const handle of waiting) {
    const { source } = nearest.get(handle)!;
    for (const other of neighboursOf(handles.net.links, handle)) {
      const gap = distance(handles.pointOf(source), handles.pointOf(other));
      if (gap >= (nearest.get(other)?.gap ?? falloff)) continue;
      nearest.set(other, { source, gap });
      waiting.push(other);
    }
  }
  return new Map(
    Array.from(nearest, ([own, { gap }]) => [own, gap > 0 ? (1 - (gap / falloff) ** 2) ** 2 : 1]),
  );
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
