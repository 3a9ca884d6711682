// The cells that a mesh should have: rows of s0 s1 t0 t1 and perhaps a level, or an extraction's JSON.
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { counted, quoted } from '../../kernel/common/words';
import type { Cell } from '../../kernel/hierarchy/cells';
import { decodeText } from './decode';
import { parseJson } from './jsonText';
import type { Warn } from './reader';

/** `patch` is that of the cells that name none. */
export function readCells(bytes: Uint8Array, patch: number, warn: Warn): Cell[] {
  const { text } = decodeText(bytes);
  if (/^\s*(\{|\[\s*[[{])/.test(text)) return cellsOfJson(parseJson(text), patch);
  const cells: Cell[] = [];
  text.split('\n').forEach((line, k) => {
    const fields = line
      .replace(/[#%].*|[[\]()]/g, '')
      .split(/[\s,;]+/)
      .filter(Boolean);
    const numbers = fields.map(numberOf);
    if (fields.length === 0) return;
    if (cells.length === 0 && numbers.every(Number.isNaN))
      return warn(`Line ${k + 1} is taken for a heading.`);
    const row = cells.length + 1;
    const name = `Row ${row}${row === k + 1 ? '' : ` (line ${k + 1})`}`;
    const odd = fields.find((_, field) => !Number.isFinite(numbers[field]));
    if (odd !== undefined) throw new HastsError(`${name}: ${quoted(odd)} is not a number.`);
    cells.push(cellOf(numbers, name, patch));
  });
  return checkedList(cells);
}

/** Rows of numbers, objects with a `box`, or an extraction whose elements are such. */
export function cellsOfJson(value: unknown, patch: number): Cell[] {
  const rows = Array.isArray(value) ? value : (value as { elements?: unknown } | null)?.elements;
  if (!Array.isArray(rows))
    throw new HastsError('Expected a list of cells, or an extraction with "elements".');
  return checkedList(
    Array.from(rows, (row: { box?: unknown; level?: unknown; patch?: number } | null, k) => {
      const name = rows === value ? `Row ${k + 1}` : `Element ${k}`;
      if (Array.isArray(row)) return cellOf(row, name, patch);
      const box = Array.isArray(row?.box) && row.box.length === 4 ? (row.box as unknown[]) : [];
      return cellOf(
        row?.level === undefined ? box : [...box, row.level],
        name,
        (row?.patch ?? patch + 1) - 1,
      );
    }),
  );
}

function numberOf(field: string): number {
  const [above, below = '1', ...rest] = field.replace(/d(?=[+-]?\d)/gi, 'e').split('/');
  return rest.length > 0 || above === '' ? NaN : Number(above) / Number(below);
}

function cellOf(values: readonly unknown[], name: string, patch: number): Cell {
  if (values.length < 4 || values.length > 5 || !values.every(Number.isFinite)) {
    throw new HastsError(`${name}: expected the numbers s0 s1 t0 t1, and perhaps a level.`);
  }
  const [s0, s1, t0, t1, level] = values as (number | undefined)[] as [
    number,
    number,
    number,
    number,
    number?,
  ];
  if (!(s0 < s1 && t0 < t1))
    throw new HastsError(`${name}: a cell is s0 s1 t0 t1, with s0 < s1 and t0 < t1.`);
  if (level !== undefined && !Number.isInteger(level))
    throw new HastsError(`${name}: the level, ${level}, is not a whole number.`);
  return { box: [s0, s1, t0, t1], level: level === undefined ? undefined : level - 1, patch, name };
}

function checkedList(cells: Cell[]): Cell[] {
  if (cells.length === 0 || cells.length > LIMITS.elements) {
    throw new HastsError(
      `The list has ${counted(cells.length, 'cell')}; it needs from 1 to the limit of ${counted(LIMITS.elements, 'element')}.`,
    );
  }
  return cells;
}
