// GeoPDEs geometry text, versions 0.6 to 2.1. Coordinates are stored times their weights.
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { counted, formatCount } from '../../kernel/common/words';
import type { ControlPoint } from '../../kernel/space/surface';
import { realOf, refuseAt, rowsOf, wholeOf, type Row } from './fields';
import { nurbsDocument } from './nurbs';
import { within, type FoundSurface, type Reader } from './reader';

export const geopdesReader: Reader = {
  format: 'GeoPDEs geometry',
  recognises: (head) => {
    const [header, next] = rowsOf(head);
    const isHeader = header?.fields.every((field) => /^\d+$/.test(field));
    return (
      /^\s*#\s*nurbs\s+mesh/i.test(head) || (isHeader && next !== undefined && isPatchName(next))
    );
  },
  read: (text) => {
    const rows = new Rows(text);
    const header = rows.next('the dimensions');
    const numbers = header.fields.map((field) => wholeOf(field, header));
    // Before version 2 a single dimension stood for both.
    if (/^\s*#\s*nurbs\s+mesh\s+v\.?\s*[01]\./i.test(text)) numbers.unshift(numbers[0]);
    const [parametric, physical, patches = 1] = numbers;
    if (parametric === 1 || parametric === 3) {
      refuseAt(
        header,
        `the file holds a ${parametric === 1 ? 'curve' : 'volume'}; only surfaces can be opened`,
      );
    }
    if (parametric !== 2 || (physical !== 2 && physical !== 3) || patches < 1) {
      refuseAt(header, 'expected the dimensions "2 2" or "2 3", then a positive number of patches');
    }
    const surfaces: FoundSurface[] = [];
    while (surfaces.length < patches) surfaces.push(readPatch(rows, surfaces.length + 1, physical));
    const rest = rows.peek();
    if (rest && (isPatchName(rest) || /^[\d+.-]/.test(rest.fields[0]))) {
      refuseAt(rest, `there is more geometry than line ${header.line} announces`);
    }
    return surfaces;
  },
};

function isPatchName(row: Row): boolean {
  return row.fields[0].toUpperCase() === 'PATCH';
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
    build: () =>
      within(`Patch ${number} (line ${first!.line})`, () =>
        nurbsDocument({ degree, knots, points }),
      ),
  };
}

class Rows {
  private readonly rows: Generator<Row, undefined>;
  private upcoming?: Row;
  private line = 1;

  constructor(text: string) {
    this.rows = rowsOf(text);
  }

  peek(): Row | undefined {
    return (this.upcoming ??= this.rows.next().value);
  }

  next(what: string): Row {
    const row = this.peek();
    if (!row)
      throw new HastsError(`The file is cut short: it ends at line ${this.line}, before ${what}.`);
    this.upcoming = undefined;
    this.line = row.line;
    return row;
  }

  numbers(count: number, what: string, convert: typeof realOf): number[] {
    const row = this.next(what);
    const values = row.fields.map((field) => convert(field, row));
    if (values.length === count) return values;
    return refuseAt(
      row,
      `expected ${counted(count, 'number')} for ${what}, but found ${formatCount(values.length)}`,
    );
  }
}
