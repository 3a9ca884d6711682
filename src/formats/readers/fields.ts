// Lines, fields and numbers of the text formats.
import { HastsError } from '../../kernel/common/errors';
import { formatCount, quoted } from '../../kernel/common/words';

/** The blank-separated fields of one line, whose number counts from 1. */
export interface Row {
  readonly line: number;
  readonly fields: readonly string[];
}

/** Each line or tag costs far more memory than its bytes, so their number has a limit of its own. */
export function checkPieceCount(text: string, mark: string, limit: number, pieces: string): void {
  for (let count = 0, at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (++count <= limit) continue;
    throw new HastsError(`The file has more than the limit of ${formatCount(limit)} ${pieces}.`);
  }
}

/** The lines that are not blank, with their numbers. */
export function* numberedLines(text: string): Generator<[line: number, content: string]> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const content = text.slice(start, end).trimEnd();
    if (content !== '') yield [line, content];
    start = end + 1;
  }
}

/** The lines that hold something before any `#`. */
export function* rowsOf(text: string): Generator<Row, undefined> {
  for (const [line, content] of numberedLines(text)) {
    const fields = fieldsOf(content.split('#', 1)[0]);
    if (fields.length > 0) yield { line, fields };
  }
}

export function fieldsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

export function refuseAt(place: string | { readonly line: number }, problem: string): never {
  throw new HastsError(`${typeof place === 'string' ? place : `Line ${place.line}`}: ${problem}.`);
}

export type Place = Parameters<typeof refuseAt>[0];

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

function decimalOf(field: string): number {
  return DECIMAL.test(field) ? Number(field) || Number(field.replace(/d/i, 'e')) : NaN;
}

/** Takes fractions and Fortran's D for an exponent, and nothing that only JavaScript calls a number. */
export function realOf(field: string, place: Place): number {
  const slash = field.indexOf('/');
  const value =
    slash < 0
      ? decimalOf(field)
      : decimalOf(field.slice(0, slash)) / decimalOf(field.slice(slash + 1));
  if (Number.isFinite(value)) return value;
  const hint = /^[+-]?\d+,\d+$/.test(field)
    ? '; use a decimal point, and blanks between numbers'
    : '';
  return refuseAt(place, `${quoted(field)} is not a finite number${hint}`);
}

export function wholeOf(field: string, place: Place): number {
  const value = realOf(field, place);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) refuseAt(place, `${quoted(field)} is too large`);
  return Number.isInteger(value)
    ? value
    : refuseAt(place, `${quoted(field)} is not a whole number`);
}
