// GoTools .g2, as Splipy and IFEM write it: one object after another, each under a header.
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { counted } from '../../kernel/common/words';
import type { ControlPoint } from '../../kernel/space/surface';
import { realOf, refuseAt, rowsOf, wholeOf, type Row } from './fields';
import { nurbsDocument, type Nurbs } from './nurbs';
import { outcomeOf, surfaceName, tally, within, type FoundSurface, type Reader } from './reader';
import { TRIMMING_DROPPED } from './trimming';

const [SURFACE, TRIMMED] = [200, 210];
const OTHER_CLASSES = new Map([
  [100, 'curve'],
  [110, 'curve on a surface'],
  [120, 'line'],
  [130, 'circle'],
  [140, 'ellipse'],
  [TRIMMED, 'trimmed analytic surface'],
  [250, 'plane'],
  [260, 'cylinder'],
  [261, 'extruded surface'],
  [270, 'sphere'],
  [280, 'cone'],
  [290, 'toroidal surface'],
  [291, 'revolved surface'],
  [292, 'disc'],
  [293, 'LR spline surface'],
  [400, 'point cloud'],
  [410, 'line cloud'],
  [700, 'volume'],
]);

/** The class, the version 1.0, and a count of further numbers, which give a colour. */
function isHeader({ fields }: Row): boolean {
  const [kind, major, minor, further] = fields;
  return (
    /^[1-9]\d\d$/.test(kind) &&
    major === '1' &&
    minor === '0' &&
    fields.length === 4 + Number(further)
  );
}

export const gotoolsReader: Reader = {
  format: 'GoTools (.g2)',
  recognises: (head) => {
    const [first] = rowsOf(head);
    return /^[1-9]\d\d 1 0 \d+\b/.test(first?.fields.slice(0, 4).join(' ') ?? '');
  },
  read: (text, warn) => {
    const surfaces: FoundSurface[] = [];
    const others: string[] = [];
    for (const rows of objectsOf(text)) {
      const numbers = new Numbers(rows);
      // Where line ends are few, several objects share a header's run of lines.
      do {
        const { line } = numbers;
        let kind = SURFACE;
        const outcome = outcomeOf(() => {
          [kind] = numbers.wholes(3, 'the header');
          numbers.take(numbers.wholes(1, 'the header')[0], 'the header');
          const holdsSpline =
            (kind === TRIMMED ? numbers.wholes(1, 'the class')[0] : kind) === SURFACE;
          return holdsSpline ? readNurbs(numbers) : undefined;
        });
        if (!outcome) {
          others.push(OTHER_CLASSES.get(kind) ?? `class ${kind} object`);
          break;
        }
        surfaces.push(foundSurface(outcome, surfaces.length + 1, line, kind === TRIMMED));
        if (kind === TRIMMED || outcome instanceof HastsError) break;
      } while (!numbers.isAtEnd);
    }
    const leftOut = tally(others);
    if (surfaces.length === 0)
      throw new HastsError(`The file has no spline surface, only ${leftOut}.`);
    if (leftOut) warn(`Only spline surfaces are read, not the file's ${leftOut}.`);
    return { surfaces };
  },
};

/** Split at the headers, so that an object that is faulty or of an unknown layout costs no other. */
function* objectsOf(text: string): Generator<Row[]> {
  let rows: Row[] = [];
  for (const row of rowsOf(text)) {
    if (rows.length > 0 && isHeader(row)) {
      yield rows;
      rows = [];
    }
    rows.push(row);
  }
  yield rows;
}

function foundSurface(
  nurbs: Nurbs | HastsError,
  number: number,
  line: number,
  isTrimmed: boolean,
): FoundSurface {
  const name = surfaceName(number);
  return {
    name,
    build: (warn) =>
      within(`${name} (line ${line})`, () => {
        if (nurbs instanceof HastsError) throw new HastsError(nurbs.message);
        if (isTrimmed) warn(TRIMMING_DROPPED);
        return nurbsDocument(nurbs, warn);
      }),
  };
}

function readNurbs(numbers: Numbers): Nurbs {
  const [dimension, isRational] = numbers.wholes(2, 'the dimension');
  if ((dimension !== 2 && dimension !== 3) || (isRational !== 0 && isRational !== 1)) {
    refuseAt(
      numbers,
      `expected the dimension 2 or 3 and then 0 or 1, not ${dimension} ${isRational}`,
    );
  }
  const bases = perAxis((axis) => {
    const [count, order] = numbers.wholes(2, 'the count and the order');
    return {
      count,
      degree: order - 1,
      knots: numbers.take(count + order, `knot vector ${axis + 1}`),
    };
  });
  const [count, width] = [bases[0].count * bases[1].count, dimension + isRational];
  const values = numbers.take(count * width, 'the control points');
  if (!numbers.isAtEnd && !numbers.mayGoOn)
    refuseAt(numbers, 'there are more numbers than the counts announce');
  return {
    degree: perAxis((axis) => bases[axis].degree),
    knots: perAxis((axis) => bases[axis].knots),
    // Coordinates are stored times their weights.
    points: Array.from({ length: count }, (_, k): ControlPoint => {
      const at = k * width;
      const w = isRational ? values[at + dimension] : 1;
      return [values[at] / w, values[at + 1] / w, dimension === 3 ? values[at + 2] / w : 0, w];
    }),
  };
}

/** The numbers of some lines, wherever those end. */
class Numbers {
  private row = 0;
  private column = 0;

  constructor(private readonly rows: readonly Row[]) {}

  get isAtEnd(): boolean {
    return this.row === this.rows.length;
  }

  /** True before another header, or before the boundary of a trimmed surface. */
  get mayGoOn(): boolean {
    const next = this.rows[this.row].fields.slice(this.column, this.column + 3).join(' ');
    return /^[1-9]\d\d 1 0$/.test(next) || this.rows[0].fields[0] === String(TRIMMED);
  }

  get line(): number {
    return (this.rows[this.row] ?? this.rows.at(-1)).line;
  }

  take(count: number, what: string, convert = realOf): number[] {
    const values: number[] = [];
    while (values.length < count) {
      if (this.isAtEnd) {
        refuseAt(
          this,
          `the object is cut short: it has ${values.length} of ${counted(count, 'number')} for ${what}`,
        );
      }
      const row = this.rows[this.row];
      values.push(convert(row.fields[this.column], row));
      if (++this.column === row.fields.length) [this.row, this.column] = [this.row + 1, 0];
    }
    return values;
  }

  wholes(count: number, what: string): number[] {
    return this.take(count, what, wholeOf);
  }
}
