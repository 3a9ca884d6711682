import type { Pair } from '../../common/axis';
import type { LevelSequence, OnLevel } from '../../hierarchy/levelSequence';

export type LocalKnots = Pair<readonly number[]>;

/** Local knot vectors as plain arrays. Neighbouring elements ask for the same ones again and again. */
export class KnotCache {
  private readonly known: Map<number, LocalKnots>[] = [];

  constructor(private readonly sequence: LevelSequence) {}

  ofFunction({ level, id }: OnLevel): LocalKnots {
    const known = (this.known[level] ??= new Map());
    if (!known.has(id)) known.set(id, this.sequence.level(level).functions.localKnots(id));
    return known.get(id)!;
  }

  /** Of the functions of the element's own level that are non-zero on it, active or not. */
  onElement({ level, id: element }: OnLevel): LocalKnots[] {
    const functions = this.sequence.level(level).functionsOn(element);
    return Array.from(functions, (id) => this.ofFunction({ level, id }));
  }
}
