// The Bézier extraction of Rhino's T-splines. Ids count from 0.
import type { ForeignElement } from '../../../kernel/bezier/foreignMesh';
import { rowLength } from '../../../kernel/bspline/bernstein';
import { counted, formatCount, quoted } from '../../../kernel/common/words';
import type { ControlPoint } from '../../../kernel/space/surface';
import { refuseAt, rowsOf, wholeOf, type Row } from '../fields';
import { listed, type Reader, type Warn } from '../reader';
import { Rows } from '../rows';
import { checkedCount, checkedDegree, checkedRowCount, checkSizes, finished } from './checks';

const tagOf = (row?: Row): string | undefined => row?.fields[0].toLowerCase();

export const igaReader: Reader = {
  format: 'Bézier extraction (.iga)',
  recognises: (head) => {
    const [first, second, third] = rowsOf(head);
    return [first, second, third].some((row) => tagOf(row) === 'noden');
  },
  read: (text, warn) => {
    const rows = new Rows(text);
    const header = new Map<string, Row>();
    while (!header.has('noden') || !header.has('elemn') || tagOf(rows.peek()) === 'type') {
      const row = rows.next('"nodeN" and "elemN"');
      if (tagOf(row) === 'node') refuseAt(row, '"nodeN" and "elemN" must come before the nodes');
      header.set(tagOf(row)!, row);
    }
    const type = header.get('type');
    if (type && !/^(plane|surface)$/i.test(type.fields[1] ?? '')) {
      refuseAt(
        type,
        `the type is ${quoted(type.fields[1] ?? '')}; only "plane" and "surface" can be opened`,
      );
    }
    /** The records with a tag, of which a header line gives the number. */
    const records = <T>(
      tag: string,
      countTag: string,
      noun: string,
      read: (row: Row) => T,
    ): T[] => {
      const announced = header.get(countTag)!;
      const count = checkedCount(wholeOf(announced.fields[1] ?? '', announced), noun, announced);
      const all: T[] = [];
      while (all.length < count || tagOf(rows.peek()) === tag) {
        const row = rows.next(
          `${noun} ${all.length} of the ${formatCount(count)} that line ${announced.line} announces`,
        );
        if (tagOf(row) !== tag || all.length === count) {
          const found =
            all.length === count
              ? 'there are more'
              : `after ${formatCount(all.length)} comes ${quoted(row.fields[0])}`;
          refuseAt(row, `line ${announced.line} announces ${counted(count, noun)}, but ${found}`);
        }
        all.push(read({ line: row.line, fields: row.fields.slice(1) }));
      }
      return all;
    };
    const nodes = records('node', 'noden', 'node', (row) =>
      nodeOf(rows.numbersFrom(row, 4, 'a node'), row),
    );
    const lines: number[] = [];
    const elements = records('belem', 'elemn', 'element', (row) => readElement(row, rows, lines));
    warnOfRest(rows, warn);
    const parts = { elements, nodes, functionCount: nodes.length };
    return {
      surfaces: [],
      extraction: finished(parts, 0, (position) => `Line ${lines[position]}`),
    };
  },
};

function nodeOf(values: number[], row: Row): ControlPoint {
  checkSizes(values, row);
  return [values[0], values[1], values[2], values[3]];
}

/** Adds the line of its functions' numbers to `lines`. */
function readElement(header: Row, rows: Rows, lines: number[]): ForeignElement {
  const [given, ...degrees] = header.fields.map((field) => wholeOf(field, header));
  const [degree, count] = [checkedDegree(degrees, header), checkedRowCount(given, header)];
  const name = `element ${lines.length}`;
  lines.push(rows.peek()?.line ?? header.line);
  const functions = count === 0 ? [] : rows.numbers(count, `the functions of ${name}`, wholeOf);
  return {
    degree,
    functions,
    rows: functions.map((_, k) => {
      const row = rows.numbers(rowLength(degree), `row ${k + 1} of the ${count} of ${name}`);
      checkSizes(row, rows);
      return row;
    }),
  };
}

function warnOfRest(rows: Rows, warn: Warn): void {
  const kinds = new Set<string>();
  for (let row; (row = rows.peek()); rows.next('the end')) {
    const tag = tagOf(row)!;
    if (/^[a-z]/.test(tag)) kinds.add(`${quoted(tag)} records`);
    else if (kinds.size === 0) refuseAt(row, 'the last element has more rows than it announces');
    if (tag === 'belem' || tag === 'node')
      refuseAt(row, `a "${tag}" record comes after the elements have ended`);
  }
  if (kinds.size > 0) warn(`The file's ${listed(kinds)} are ignored.`);
}
