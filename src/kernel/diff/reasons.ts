// Why an element or a function is active on one side only. Levels count from 1 in the sentences.
import type { FunctionOrigin } from '../bezier/bezierMesh';
import { areaOf, centreOf, overlaps, widened, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import { LIMITS } from '../common/limits';
import { formatNumber } from '../common/words';
import type { Model } from '../document/model';
import { findFunction } from '../hierarchy/details';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { elementsOver } from '../hierarchy/cells';
import type { Place } from './matching';

function boxText(box: Box): string {
  return `[${box.map((x) => formatNumber(x)).join(', ')}]`;
}

function inside(box: Box): Box {
  return widened(box, -1e-2 * Math.min(box[1] - box[0], box[3] - box[2]));
}

export class Reasons {
  private readonly byPatch = new Map<number, { places: Place[]; index?: BoxIndex }>();

  /** `slack` is how far the file's parameters may be off. */
  constructor(
    private readonly model: Model,
    theirs: readonly Place[],
    private readonly slack: number,
  ) {
    for (const place of theirs) {
      if (!this.byPatch.has(place.patch)) this.byPatch.set(place.patch, { places: [] });
      this.byPatch.get(place.patch)!.places.push(place);
    }
  }

  ourElement({ patch, level, box }: Place): string {
    const own =
      level === 0
        ? 'It is not refined, so it is active'
        : `It lies in level ${level + 1}'s domain and is not refined, so it is active`;
    const [other] = this.theirsOver(patch, box);
    if (!other) return `${own}, but no element of the file covers it.`;
    const isSameBox = other.box.every((x, side) => Math.abs(x - box[side]) <= this.slack);
    if (isSameBox) return `${own}; the file has this box on level ${other.level + 1}.`;
    const what =
      other.level > level
        ? 'has refined it, and has'
        : other.level < level
          ? 'has not refined so far, and has'
          : 'cuts this level otherwise, and has';
    return `${own}; the file ${what} ${boxText(other.box)} of level ${other.level + 1} there.`;
  }

  theirElement({ patch, level, box }: Place): string {
    const absent = this.whyNoLevel(patch, level);
    if (absent) return absent;
    const { sequence, hierarchy } = this.model.patches[patch];
    const chain = elementsOver(sequence, centreOf(box), (own) => own < level);
    if (chain.length === 0) return 'It lies outside the parametric domain, 0 to 1 each way.';
    const boxes = chain.map((id, own) => sequence.level(own).box(id));
    if (boxes[level].some((x, side) => Math.abs(x - box[side]) > this.slack)) {
      return `Level ${level + 1}'s mesh has no such Bézier element: the one at its centre is ${boxText(boxes[level])}.`;
    }
    const active = chain.findIndex((id, own) => !hierarchy.isRefined(own, id));
    return active < 0
      ? `The document refines it: it lies in level ${level + 2}'s domain, so it is not active.`
      : `It lies outside level ${level + 1}'s domain: the document does not refine the element ${boxText(boxes[active])} of level ${active + 1}.`;
  }

  ourFunction(number: number): string {
    const parts = this.model.hierarchies.function(number);
    const { level } = parts[0];
    const place = this.activeUnder(parts, (own) => own === level)!;
    const own = `Its support lies in level ${level + 1}'s domain and leaves level ${level + 2}'s at ${this.named(place)}, so it is active.`;
    const levels = parts.flatMap((part) =>
      this.theirsOver(part.patch, this.supportOf(part)).map((other) => other.level),
    );
    if (levels.some((other) => other < level))
      return `${own} In the file a coarser element lies under it.`;
    if (levels.length > 0 && !levels.includes(level))
      return `${own} In the file all its support is refined.`;
    return `${own} The file's own elements make it active too.`;
  }

  theirFunction({ level, parts: [part] }: FunctionOrigin): string {
    if (!part) return 'It has no knots.';
    const { patch, knots } = part;
    const absent = this.whyNoLevel(patch, level);
    if (absent) return absent;
    const { sequence, hierarchy } = this.model.patches[patch];
    const { degree } = hierarchy;
    if (knots.some((own, axis) => own.length !== degree[axis] + 2)) {
      return `The degrees ${degree.join(' and ')} need ${degree[0] + 2} and ${degree[1] + 2} local knots.`;
    }
    const narrowest = Math.min(...knots.map((own) => own.at(-1)! - own[0]));
    const id = findFunction(
      { sequence, degree, isRefined: () => true },
      level,
      knots,
      this.slack / narrowest,
    );
    if (id < 0) return `No anchor of level ${level + 1}'s mesh has these local knots.`;
    const parts = [{ patch, level, id }, ...this.model.levels.otherParts(patch, level, id)];
    const outside = this.activeUnder(parts, (own) => own < level);
    if (outside)
      return `Its support leaves level ${level + 1}'s domain at ${this.named(outside)}, so it is not active.`;
    return hierarchy.status(level, id) === 'replaced'
      ? `Its support lies wholly in level ${level + 2}'s domain, so finer functions replace it.`
      : 'Its parts do not belong to one function across the joins.';
  }

  private whyNoLevel(patch: number, level: number): string | undefined {
    const own = this.model.patches[patch];
    if (!own) return `The document has no patch ${patch + 1}.`;
    if (level < 0) return 'Its level is 0, but levels count from 1.';
    // This far down no level need be built to say why.
    const depth = this.model.hierarchies.patches[patch].domains.length;
    const isFar = level >= Math.min(LIMITS.levels, depth + 3);
    return isFar
      ? `It lies outside level ${level + 1}'s domain, which is empty: the document's finest level there is ${depth}.`
      : undefined;
  }

  private supportOf({ patch, level, id }: OnPatch): Box {
    return this.model.patches[patch].sequence.level(level).functions.support(id);
  }

  private activeUnder(
    parts: readonly OnPatch[],
    isWanted: (level: number) => boolean,
  ): Place | undefined {
    let found: Place | undefined;
    for (const part of parts) {
      const [support, { hierarchy }] = [this.supportOf(part), this.model.patches[part.patch]];
      hierarchy.sequence.walk(support, (level, element, box) => {
        if (found || !overlaps(box, support)) return false;
        if (hierarchy.isRefined(level, element)) return level < part.level;
        if (isWanted(level)) found = { patch: part.patch, level, box };
        return false;
      });
    }
    return found;
  }

  private named({ patch, level, box }: Place): string {
    return `the element ${boxText(box)} of level ${level + 1}${this.model.patches.length > 1 ? ` in patch ${patch + 1}` : ''}`;
  }

  /** The largest first. */
  private theirsOver(patch: number, box: Box): Place[] {
    const own = this.byPatch.get(patch);
    if (!own) return [];
    own.index ??= new BoxIndex(own.places.flatMap((place) => place.box));
    return own.index
      .overlapping(inside(box))
      .map((k) => own.places[k])
      .sort((a, b) => areaOf(b.box) - areaOf(a.box));
  }
}
