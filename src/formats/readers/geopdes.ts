// GeoPDEs geometry text, versions 0.6 to 2.1. Coordinates are stored times their weights.
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import type { ControlPoint } from '../../kernel/space/surface';
import { realOf, refuseAt, rowsOf, wholeOf, type Row } from './fields';
import { nurbsDocument } from './nurbs';
import { listed, outcomeOf, within, type FoundSurface, type Reader, type Warn } from './reader';
import { Rows } from './rows';

const TITLE = /^\s*#+\s*nurbs\s+(?:mesh|geometry)(?:\s+v(?:ersion)?\.?\s*(\d))?/im;
const BLOCKS = new Map([
  ['INTERFACE', 'interfaces'],
  ['SUBDOMAIN', 'subdomains'],
  ['BOUNDARY', 'boundary groups'],
  ['EXTERNAL', 'boundary groups'],
]);

export const geopdesReader: Reader = {
  format: 'GeoPDEs geometry',
  recognises: (head) => {
    const [header, next] = rowsOf(head);
    if (TITLE.test(head)) return true;
    if (!next || !/^[123]( \d+){0,4}$/.test(header.fields.join(' '))) return false;
    return isPatchName(next) || /^\d+ \d+$/.test(next.fields.join(' '));
  },
  read: (text, warn) => {
    const header = new Rows(text).next('the dimensions');
    const numbers = header.fields.map((field) => wholeOf(field, header));
    if (numbers[0] === 1 || numbers[0] === 3) {
      refuseAt(
        header,
        `the file holds a ${numbers[0] === 1 ? 'curve' : 'volume'}; only surfaces can be opened`,
      );
    }
    // Before version 2 a single dimension stood for both. The title may be absent or out of date,
    // so it says only which reading to try first.
    const readings = numbers.length < 5 ? [numbers, [numbers[0], ...numbers]] : [numbers];
    if (Number(TITLE.exec(text)?.[1]) < 2) readings.reverse();
    let refusal: HastsError | undefined;
    for (const reading of readings) {
      const outcome = outcomeOf(() => readPatches(text, reading, warn));
      if (!(outcome instanceof HastsError)) return { surfaces: outcome };
      refusal ??= outcome;
    }
    throw refusal;
  },
};

function readPatches(
  text: string,
  [parametric, physical, patches = 1]: readonly number[],
  warn: Warn,
): FoundSurface[] {
  const rows = new Rows(text);
  const header = rows.next('the dimensions');
  if (parametric !== 2 || (physical !== 2 && physical !== 3) || patches < 1) {
    refuseAt(header, 'expected the dimensions "2 2" or "2 3", then a positive number of patches');
  }
  const surfaces: FoundSurface[] = [];
  while (surfaces.length < patches) surfaces.push(readPatch(rows, surfaces.length + 1, physical));
  const blocks = new Set<string>();
  for (let row; (row = rows.peek()); rows.next('the end')) {
    const isNumber = /^[\d+.-]/.test(row.fields[0]);
    if (isPatchName(row) || (isNumber && blocks.size === 0)) {
      refuseAt(row, `there is more geometry than line ${header.line} announces`);
    }
    if (!isNumber) blocks.add(BLOCKS.get(row.fields[0].toUpperCase()) ?? 'other trailing lines');
  }
  if (blocks.size > 0) warn(`Only the patches are read, not the file's ${listed(blocks)}.`);
  return surfaces;
}

function isPatchName(row: Row): boolean {
  return /^patch\d*$/i.test(row.fields[0]);
}

function readPatch(rows: Rows, number: number, dimension: number): FoundSurface {
  const first = rows.peek();
  const label = first && isPatchName(first) ? rows.next('a patch').fields.slice(1).join(' ') : '';
  const numbers = (count: number, what: string, convert = realOf): number[] =>
    rows.numbers(count, `${what} of patch ${number}`, convert);

  const [p, q] = numbers(2, 'the degrees', wholeOf);
  const degree = [p, q] as const;
  const counts = numbers(2, 'the point counts', wholeOf);
  const knots = perAxis((axis) =>
    numbers(counts[axis] + degree[axis] + 1, `knot vector ${axis + 1}`),
  );
  const total = counts[0] * counts[1];
  const [x, y, z] = [...'xyz'.slice(0, dimension)].map((name) =>
    numbers(total, `the ${name} coordinates`),
  );
  const points = numbers(total, 'the weights').map((w, k): ControlPoint => [
    x[k] / w,
    y[k] / w,
    z ? z[k] / w : 0,
    w,
  ]);
  return {
    name: `Patch ${label || number}`,
    build: (warn) =>
      within(`Patch ${number} (line ${first!.line})`, () =>
        nurbsDocument({ degree, knots, points }, warn),
      ),
  };
}
