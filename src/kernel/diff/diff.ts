// Compares a model's hierarchy, A, with another program's extraction, B.
import type { FunctionOrigin } from '../bezier/bezierMesh';
import type { ForeignData } from '../bezier/foreignMesh';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import { counted } from '../common/words';
import type { Model } from '../document/model';
import { filePositions } from '../inspect/verify';
import {
  Catalogue,
  placesOf,
  REPEATED,
  slackOf,
  type Matching,
  type Pairing,
  type Place,
} from './matching';
import { differingElements, differingRows, whyRowsDiffer, type RowDifference } from './operators';
import { Reasons } from './reasons';
import { SLIPS } from './slips';

interface Entry {
  /** In its own side's list, from 0. */
  readonly position: number;
  /** Both from 1. `patch` is left out where the document has only one. */
  readonly patch?: number;
  readonly level: number;
  readonly why: string;
}

interface ElementEntry extends Entry {
  readonly box: Box;
}

interface FunctionEntry extends Entry {
  readonly knots: { readonly s: number[]; readonly t: number[] };
}

interface OperatorEntry extends ElementEntry {
  /** In the document's list; `position` is in the file's. */
  readonly positionA: number;
  readonly error: number;
  /** Given for the worst elements. */
  readonly rows?: RowDifference[];
}

export interface Difference {
  readonly same: boolean;
  readonly elements: { readonly onlyA: ElementEntry[]; readonly onlyB: ElementEntry[] };
  readonly functions: { readonly onlyA: FunctionEntry[]; readonly onlyB: FunctionEntry[] };
  /** The elements of both whose rows differ, the worst first, by their positions in the file. */
  readonly operators: OperatorEntry[];
  /** The usual slips that explain all, or most, of the differences. */
  readonly slips: string[];
  /** What was compared, in a sentence. */
  readonly scope: string;
}

const MOST_WITH_ROWS = 100;

/** `countsFromOne`: the file numbers its functions so, and `given` has them renumbered. */
export function diffExtraction(
  model: Model,
  given: ForeignData,
  countsFromOne = false,
): Difference {
  model.checkSuitable('has no hierarchy to compare');
  checkComparable(given);
  const data = { ...given, basis: given.basis ?? model.basis };
  const mesh = model.bezierMesh(data.basis);
  const catalogue = new Catalogue(model, mesh);
  const matching = catalogue.match(data);
  const differing = differingElements(mesh, data, matching);
  const count = matching.elements.differences + matching.functions.differences + differing.length;

  const theirs = placesOf(data);
  const reasons = new Reasons(model, theirs, slackOf(data));
  const positions = filePositions(mesh);
  const where = (patch: number, level: number): Pick<Entry, 'patch' | 'level'> => ({
    ...((model.patches.length > 1 || patch !== 0) && { patch: patch + 1 }),
    level: level + 1,
  });
  const element = (position: number, { patch, level, box }: Place, why: string): ElementEntry => ({
    position,
    ...where(patch, level),
    box,
    why,
  });
  const fn = (
    position: number,
    { level, parts: [part] }: FunctionOrigin,
    why: string,
  ): FunctionEntry => ({
    position,
    ...where(part?.patch ?? 0, level),
    knots: { s: part?.knots[0] ?? [], t: part?.knots[1] ?? [] },
    why,
  });
  return {
    same: count === 0 && !countsFromOne,
    elements: {
      onlyA: matching.elements.missing
        .map((own) =>
          element(positions[own], catalogue.places[own], reasons.ourElement(catalogue.places[own])),
        )
        .sort((a, b) => a.position - b.position),
      onlyB: spare(matching.elements, (k, why) =>
        element(k, theirs[k], why ?? reasons.theirElement(theirs[k])),
      ),
    },
    functions: {
      onlyA: matching.functions.missing.map((own) =>
        fn(own, catalogue.origins[own], reasons.ourFunction(own)),
      ),
      onlyB: spare(matching.functions, (k, why) =>
        fn(k, data.origins![k], why ?? reasons.theirFunction(data.origins![k])),
      ),
    },
    operators: differing.map(({ theirs: k, ours, error }, rank) => {
      const allowance = Math.min(data.rounding.coefficient, error / 2);
      const rows = differingRows(mesh.element(ours), data.elements[k], matching, allowance);
      return {
        ...element(k, theirs[k], whyRowsDiffer(rows, data.elements[k])),
        positionA: positions[ours],
        error,
        ...(rank < MOST_WITH_ROWS && { rows }),
      };
    }),
    slips: [
      ...(countsFromOne
        ? [
            "The elements' lists of functions count from 1, but should count from 0. They were compared as they were meant.",
          ]
        : []),
      ...(count > 0 ? findSlips(model, catalogue, data, matching, differing.length) : []),
    ],
    scope: scopeOf(data),
  };
}

function checkComparable({ elements, origins }: ForeignData): void {
  const position = elements.findIndex(({ level, box }) => level === undefined || !box);
  if (origins && position < 0) return;
  const lack = origins
    ? `Element ${position} has no "level" or no "box"`
    : 'The functions have no "knots"';
  throw new HastsError(
    `${lack}. A comparison goes by levels, knots and boxes, which of the formats of extraction only JSON holds. Verify takes the others too.`,
  );
}

function spare<T>({ ours }: Pairing, entry: (position: number, why?: string) => T): T[] {
  return [...ours.keys()]
    .filter((position) => ours[position] < 0)
    .map((position) =>
      entry(
        position,
        ours[position] === REPEATED ? 'The file lists it more than once.' : undefined,
      ),
    );
}

function scopeOf({ elements, functionCount, basis }: ForeignData): string {
  const lists = `${counted(elements.length, 'element')} and ${counted(functionCount, 'function')}`;
  if (!elements.some(({ functions }) => functions))
    return `The file has ${lists}, and no operators.`;
  const what = elements.some(({ rows }) => rows)
    ? 'Its operators'
    : "Its elements' lists of functions";
  return `The file has ${lists}. ${what} were compared in the ${basis} basis.`;
}

/** Undoes each slip in turn, and keeps those that lessen the differences: of places first, then of operators. */
function findSlips(
  model: Model,
  catalogue: Catalogue,
  start: ForeignData,
  matching: Matching,
  operators: number,
): string[] {
  const placesOff = ({ elements, functions }: Matching): number =>
    elements.differences + functions.differences;
  const operatorsOff = (data: ForeignData, own: Matching): number =>
    differingElements(model.bezierMesh(data.basis), data, own).length;
  const before = placesOff(matching) + operators;
  const found: string[] = [];
  let data = start;
  for (const { isOfPlaces, undo, describe } of SLIPS) {
    const undone = (isOfPlaces ? placesOff(matching) : operators) > 0 && undo(data);
    if (!undone) continue;
    const next = isOfPlaces ? catalogue.match(undone) : matching;
    if (isOfPlaces && placesOff(next) >= placesOff(matching)) continue;
    const left = operatorsOff(undone, next);
    if (!isOfPlaces && left >= operators) continue;
    found.push(describe(data));
    [data, matching, operators] = [undone, next, left];
  }
  const after = placesOff(matching) + operators;
  if (found.length === 0 || 4 * after > before) return [];
  found.push(
    `${found.pop()!} ${after === 0 ? 'That explains every difference.' : `That leaves ${counted(after, 'difference')}.`}`,
  );
  return found;
}
