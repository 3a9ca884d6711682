// Refining until given cells are elements, as when another program's mesh is rebuilt.
import type { Pair } from '../common/axis';
import { centreOf, holdsPoint, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { formatNumber } from '../common/words';
import { checkPatchNumber } from '../tmesh/joins';
import type { JoinedHierarchy } from './joinedHierarchy';
import type { OnPatch } from './joinedLevels';
import type { LevelSequence } from './levelSequence';
import { refineElements } from './refinement';

export interface Cell {
  readonly box: Box;
  /** Absent: whichever level has this box. */
  readonly level?: number;
  readonly patch: number;
  /** How a refusal names it, such as "Row 3". */
  readonly name: string;
}

/** A box may miss its element's by this share of its width. */
const NOISE = 1e-6;

/** The element that holds a point on each level, for as long as `goesOn` asks for a finer one. */
export function elementsOver(
  sequence: LevelSequence,
  [s, t]: Pair<number>,
  goesOn: (level: number, box: Box) => boolean,
): number[] {
  const chain: number[] = [];
  sequence.walk([s, s, t, t], (level, element, box) => {
    if (level < chain.length || !holdsPoint(box, [s, t])) return false;
    chain.push(element);
    return goesOn(level, box);
  });
  return chain;
}

/** The least refinement in which each cell is active. */
export function refineToCells(
  start: JoinedHierarchy,
  cells: readonly Cell[],
): { hierarchies: JoinedHierarchy; marked: OnPatch[] } {
  const marked = new Map<string, OnPatch & { by: Cell }>();
  const found = cells.map((cell): OnPatch | HastsError => {
    try {
      checkPatchNumber(cell.patch, start.patches.length);
      const chain = chainTo(start.patches[cell.patch].sequence, cell).map((id, level) => ({
        patch: cell.patch,
        level,
        id,
      }));
      for (const own of chain.slice(0, -1)) {
        if (!start.patches[own.patch].isRefined(own.level, own.id) && !marked.has(keyOf(own)))
          marked.set(keyOf(own), { ...own, by: cell });
      }
      return chain.at(-1)!;
    } catch (error) {
      if (error instanceof HastsError) return error;
      throw error;
    }
  });
  found.forEach((own, k) => {
    const refuse = (reason: string): never => {
      throw new HastsError(
        `${cells[k].name}: [${cells[k].box.join(', ')}] cannot be an element. ${reason}`,
      );
    };
    if (own instanceof HastsError) return refuse(own.message);
    if (start.patches[own.patch].isRefined(own.level, own.id))
      refuse('The document has refined it already.');
    const within = marked.get(keyOf(own))?.by;
    if (within) refuse(`${within.name} has a smaller cell inside it.`);
  });
  const list = [...marked.values()];
  return { hierarchies: refineElements(start, list), marked: list };
}

function keyOf({ patch, level, id }: OnPatch): string {
  return `${patch} ${level} ${id}`;
}

function chainTo(sequence: LevelSequence, { box, level: wanted }: Cell): number[] {
  const slack = box.map((x, side) => {
    const width = box[side | 1] - box[side & 2];
    return Math.min(0.1 * width, NOISE * width + roundingOf(x));
  });
  const isSame = (own: Box): boolean =>
    own.every((x, side) => Math.abs(x - box[side]) <= slack[side]);
  const holdsCell = (own: Box): boolean =>
    own.every((x, side) => (side % 2 === 0 ? x - box[side] : box[side] - x) <= slack[side]);
  const chain = elementsOver(sequence, centreOf(box), (_, own) => holdsCell(own) && !isSame(own));
  if (chain.length === 0)
    throw new HastsError('It lies outside the parametric domain, 0 to 1 each way.');
  const level = chain.length - 1;
  const last = sequence.level(level).box(chain[level]);
  if (!isSame(last)) {
    throw new HastsError(
      `No level has such a cell: it reaches beyond the element [${last.map((x) => formatNumber(x)).join(', ')}] of level ${level + 1}, which holds its centre.`,
    );
  }
  if (wanted !== undefined && wanted !== level) {
    throw new HastsError(
      `That box is on level ${level + 1}, not ${wanted + 1}.${wanted === level - 1 ? ' Levels count from 1.' : ''}`,
    );
  }
  return chain;
}

/** Just under a number's last place, so that 0.333 and 0.666 will do for thirds, but 0.251 not for a quarter. */
function roundingOf(x: number): number {
  const [mantissa, exponent] = Math.abs(x).toExponential().split('e');
  const digits = mantissa.replace('.', '').length;
  return digits < 3 ? 0 : 0.9 * 10 ** (Number(exponent) + 1 - digits);
}
