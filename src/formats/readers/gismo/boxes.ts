// G+Smo's refinement boxes: the domains that they make, and the nearest that a document can hold.
import { perAxis, type Pair } from '../../../kernel/common/axis';
import type { Box } from '../../../kernel/common/box';
import { HastsError } from '../../../kernel/common/errors';
import { LIMITS } from '../../../kernel/common/limits';
import { formatCount } from '../../../kernel/common/words';
import { refuseAt, wholeOf } from '../fields';
import type { Warn } from '../reader';
import { LevelGrid } from './levelGrid';
import { attributeOf, numbersOf, type XmlElement } from './xml';

/** Raises cells to a level, from 0. The ranges count that level's distinct knots. */
export interface LevelBox {
  readonly level: number;
  readonly ranges: Pair<Pair<number>>;
}

export interface Domain {
  readonly grid: LevelGrid;
  /** The cells that lie wholly in this level's domain, and those wholly in the next one's. */
  readonly inside: Set<number>;
  readonly covered: Set<number>;
}

/** Boxes may overlap, so going through them may cost more than the cells that they make. */
const MOST_VISITS = 10 * LIMITS.elements;

/** Cut to the domain, which has this many cells on level 0. Those that raise nothing are dropped. */
export function boxesOf(
  elements: readonly XmlElement[],
  cells: Pair<number>,
  warn: Warn,
): LevelBox[] {
  return elements.flatMap((element, k) => {
    const place = `<box> ${k + 1}`;
    const level = wholeOf(attributeOf(element, 'level'), place);
    const corners = numbersOf(element, 'box');
    if (level < 0 || corners.length !== 4 || !corners.every(Number.isInteger)) {
      refuseAt(place, 'expected a level from 0, and 4 whole numbers');
    }
    if (level >= LIMITS.levels || Math.max(...cells) * 2 ** level > LIMITS.levelSize) {
      refuseAt(
        place,
        `level ${level} is beyond the limit of ${LIMITS.levels} levels or ${formatCount(LIMITS.levelSize)} knots`,
      );
    }
    const ranges = perAxis((axis) =>
      perAxis((end) => Math.max(0, Math.min(corners[2 * end + axis], cells[axis] * 2 ** level))),
    );
    if (
      ranges.some((range, axis) => range[0] !== corners[axis] || range[1] !== corners[2 + axis])
    ) {
      warn('Refinement boxes that stick out of the domain are cut to it.');
    }
    return level > 0 && ranges.every(([low, high]) => low < high) ? [{ level, ranges }] : [];
  });
}

function* cellsOf(grid: LevelGrid, [columns, rows]: LevelBox['ranges']): Generator<number> {
  for (let j = rows[0]; j < rows[1]; j++) {
    for (let i = columns[0]; i < columns[1]; i++) yield grid.cell(i, j);
  }
}

export function domainsOf(first: LevelGrid, boxes: readonly LevelBox[]): Domain[] {
  const whole: LevelBox = {
    level: 0,
    ranges: perAxis((axis) => [0, first.lines[axis].length - 1]),
  };
  const areaOf = ({ ranges: [s, t] }: LevelBox): number => (s[1] - s[0]) * (t[1] - t[0]);
  const tooLarge = (): HastsError =>
    new HastsError(
      `The boxes make more than the limit of ${formatCount(LIMITS.elements)} elements.`,
    );
  if (boxes.reduce((sum, box) => sum + areaOf(box), 0) > MOST_VISITS) throw tooLarge();

  const domains: Domain[] = [{ grid: first, inside: new Set(), covered: new Set() }];
  for (const { level, ranges } of [whole, ...boxes]) {
    while (domains.length <= level) {
      domains.push({ grid: domains.at(-1)!.grid.halved(), inside: new Set(), covered: new Set() });
    }
    const { grid, inside } = domains[level];
    for (const cell of cellsOf(grid, ranges))
      if (inside.add(cell).size > LIMITS.elements) throw tooLarge();
  }
  for (let level = domains.length - 1; level > 0; level--) {
    const [{ grid, inside }, coarse] = [domains[level], domains[level - 1]];
    for (const cell of inside) {
      const [i, j] = grid.placeOfCell(cell);
      if (i % 2 === 1 || j % 2 === 1) continue;
      if (
        ![
          ...cellsOf(grid, [
            [i, i + 2],
            [j, j + 2],
          ]),
        ].every((own) => inside.has(own))
      )
        continue;
      for (const cells of [coarse.covered, coarse.inside])
        cells.add(coarse.grid.cell(i / 2, j / 2));
    }
  }
  return domains;
}

/** A document refines whole elements, so on each coarser level a box takes all that it touches. */
export function refinedBoxes(
  domains: readonly Domain[],
  boxes: readonly LevelBox[],
  warn: Warn,
): Box[][] {
  return domains.slice(0, -1).map(({ grid, covered }, level) => {
    const distinct = new Map<string, Box>();
    for (const box of boxes.filter((own) => own.level > level)) {
      const ratio = 2 ** (box.level - level);
      const ranges = perAxis((axis): Pair<number> => [
        Math.floor(box.ranges[axis][0] / ratio),
        Math.ceil(box.ranges[axis][1] / ratio),
      ]);
      if (distinct.has(ranges.join())) continue;
      const [s, t] = perAxis((axis) => ranges[axis].map((line) => grid.lines[axis][line]));
      distinct.set(ranges.join(), [s[0], s[1], t[0], t[1]]);
      if ([...cellsOf(grid, ranges)].every((cell) => covered.has(cell))) continue;
      warn(
        'Refinement boxes are enlarged to whole elements of the level before. The surface is the same.',
      );
    }
    return [...distinct.values()];
  });
}
