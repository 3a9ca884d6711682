import type { BezierElement, PlacedMesh } from '../bezier/bezierMesh';
import type { ForeignData, ForeignElement } from '../bezier/foreignMesh';
import { rowLength } from '../bspline/bernstein';
import { formatNumber } from '../common/words';
import type { Matching } from './matching';

/** One function on an element. The side that does not list it has no number and no row. */
export interface RowDifference {
  /** Its position in the document's list of functions, and in the file's. */
  readonly functionA?: number;
  readonly functionB?: number;
  readonly rowA?: number[];
  readonly rowB?: readonly number[];
  readonly error: number;
}

interface ElementDifference {
  /** In the file, and in the model's mesh. */
  readonly theirs: number;
  readonly ours: number;
  readonly error: number;
}

/** What two programs' arithmetic may differ by. */
const NOISE = 1e-10;

/** The elements that both have and whose rows differ, the worst first. */
export function differingElements(
  mesh: PlacedMesh,
  data: ForeignData,
  matching: Matching,
): ElementDifference[] {
  const inOurOrder = [...data.elements.keys()]
    .filter((theirs) => matching.elements.ours[theirs] >= 0 && data.elements[theirs].functions)
    .sort((a, b) => matching.elements.ours[a] - matching.elements.ours[b]);
  const found = inOurOrder.flatMap((theirs) => {
    const ours = matching.elements.ours[theirs];
    const [worst] = differingRows(mesh.element(ours), data.elements[theirs], matching, 0);
    return worst ? [{ theirs, ours, error: worst.error }] : [];
  });
  // Rounding shows all over. Short numbers that are off in one place only were exact.
  const allowance = found.length > 1 ? data.rounding.coefficient : 0;
  return found
    .filter(({ error }) => error > allowance)
    .sort((a, b) => b.error - a.error || a.theirs - b.theirs);
}

/** The worst first. A file without operators is compared by the functions that it lists. */
export function differingRows(
  { degree, count, functions, operator }: BezierElement,
  theirs: ForeignElement,
  matching: Matching,
  allowance: number,
): RowDifference[] {
  const size = rowLength(degree);
  const left = new Map(Array.from(functions.subarray(0, count), (number, row) => [number, row]));
  const found: RowDifference[] = [];
  const compare = (row: number | undefined, functionB?: number, rowB?: readonly number[]): void => {
    let error =
      (rowB && rowB.length !== size) ||
      (!theirs.rows && (row === undefined || functionB === undefined))
        ? 1
        : 0;
    for (let k = 0; theirs.rows && k < size; k++)
      error = Math.max(
        error,
        Math.abs((row === undefined ? 0 : operator[row * size + k]) - (rowB?.[k] ?? 0)),
      );
    // However small a function is on the element, it belongs in its list.
    if (functionB === undefined) error = Math.max(error, 2 * NOISE);
    if (error <= NOISE || error <= allowance) return;
    const own = row !== undefined && {
      functionA: functions[row],
      rowA: Array.from(operator.subarray(row * size, (row + 1) * size)),
    };
    found.push({ ...own, functionB, rowB, error });
  };
  theirs.functions!.forEach((functionB, k) => {
    const number = matching.functions.ours[functionB];
    compare(left.get(number), functionB, theirs.rows?.[k]);
    left.delete(number);
  });
  for (const row of left.values()) compare(row);
  return found.sort((a, b) => b.error - a.error);
}

export function whyRowsDiffer(rows: readonly RowDifference[], theirs: ForeignElement): string {
  const [{ functionA, functionB, rowA, rowB, error }] = rows;
  const others = rows.length > 1 ? ` ${rows.length} rows differ in all.` : '';
  if (functionB === undefined)
    return `The document's function ${functionA} is not zero on this element, but the file does not list it here.${others}`;
  if (!rowA) {
    const isRepeated =
      theirs.functions!.indexOf(functionB) !== theirs.functions!.lastIndexOf(functionB);
    return isRepeated
      ? `The file lists its function ${functionB} twice on this element.${others}`
      : `The file lists its function ${functionB} here, which in the document is zero on this element or not active.${others}`;
  }
  const isRowOf = (other: RowDifference): boolean =>
    other.rowA?.every((entry, k) => Math.abs(entry - rowB![k]) < 1e-3 * error) === true;
  const twin = rows.find(isRowOf)?.functionB;
  return twin === undefined
    ? `The row of the file's function ${functionB} is off by up to ${formatNumber(error, 2)}.${others}`
    : `The file's function ${functionB} has the row that belongs to its function ${twin}.${others}`;
}
