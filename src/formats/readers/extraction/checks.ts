// What the three formats of extraction have to meet alike.
import type { ForeignData, ForeignElement } from '../../../kernel/bezier/foreignMesh';
import type { Pair } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { LIMITS } from '../../../kernel/common/limits';
import { counted, formatCount } from '../../../kernel/common/words';
import { refuseAt, type Place } from '../fields';
import { lastPlaceOf } from './lastPlace';

/** On one element. A plain hierarchy of the highest degree and the most levels has 1,536. */
const MOST_FUNCTIONS = 4096;
/** As in a document: products of two such numbers stay finite. */
const LARGEST = 1e60;

/** The numbers of the functions fit only if they count from 1. `data` has them from 0. */
export class CountedFromOne extends HastsError {
  constructor(
    message: string,
    readonly data: ForeignData,
  ) {
    super(message);
  }
}

export function checkedCount(
  count: number,
  noun: string,
  place: Place,
  limit: number = LIMITS.elements,
): number {
  if (count >= 1 && count <= limit) return count;
  return refuseAt(
    place,
    `there must be from 1 to the limit of ${counted(limit, noun)}, not ${formatCount(count)}`,
  );
}

export function checkedRowCount(count: number, place: Place): number {
  return count === 0 ? 0 : checkedCount(count, 'function', place, MOST_FUNCTIONS);
}

export function checkedDegree(degrees: readonly number[], place: Place): Pair<number> {
  if (degrees.length === 1 || degrees.length === 3) {
    refuseAt(
      place,
      `the element is a ${degrees.length === 1 ? 'curve' : 'volume'}; only surfaces can be opened`,
    );
  }
  if (
    degrees.length !== 2 ||
    !degrees.every((own) => Number.isInteger(own) && own >= 1 && own <= LIMITS.degree)
  ) {
    refuseAt(place, `expected two degrees from 1 to the limit of ${LIMITS.degree}`);
  }
  return [degrees[0], degrees[1]];
}

export function checkSizes(values: readonly number[], place: Place): void {
  if (values.some((value) => Math.abs(value) > LARGEST))
    refuseAt(place, `numbers must be at most ${LARGEST} in size`);
}

/** Checks the functions' numbers, which the file counts from `first`, and measures its digits. */
export function finished(
  parts: Omit<ForeignData, 'rounding'>,
  first: 0 | 1,
  placeOfElement: (position: number) => string,
): ForeignData {
  const { elements, functionCount, nodes } = parts;
  const rounding = {
    coefficient: lastPlaceOf(elements, ({ rows = [] }) => rows),
    point: nodes
      ? lastPlaceOf(nodes, (node) => [node])
      : lastPlaceOf(elements, ({ points = [] }) => points),
    parameter: Math.max(
      lastPlaceOf(elements, ({ box }) => (box ? [box] : [])),
      lastPlaceOf(parts.origins ?? [], (origin) => origin.parts.flatMap(({ knots }) => knots)),
    ),
  };
  const fitsFrom =
    (start: number) =>
    (number: number): boolean =>
      start <= number && number < functionCount + start;
  const misfit = (start: number): number =>
    elements.findIndex(({ functions = [] }) => !functions.every(fitsFrom(start)));
  const renumbered = (start: number): ForeignData => ({
    ...parts,
    rounding,
    elements:
      start === 0
        ? elements
        : elements.map((own): ForeignElement => ({
            ...own,
            functions: own.functions?.map((number) => number - start),
          })),
  });
  const position = misfit(first);
  if (position < 0) return renumbered(first);
  const number = elements[position].functions!.find((own) => !fitsFrom(first)(own));
  const message = `${placeOfElement(position)}: function ${number} is out of the range ${first} to ${functionCount - 1 + first}.`;
  if (misfit(1 - first) >= 0) throw new HastsError(message);
  const slip = `${message} All numbers would fit if counted from ${1 - first}, but this format counts from ${first}.`;
  throw first === 0 ? new CountedFromOne(slip, renumbered(1)) : new HastsError(slip);
}
