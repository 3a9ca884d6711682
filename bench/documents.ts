// The inputs of the benchmarks, generated so that they need no data files.
import { documentOf, line, ruled } from '../src/examples/conics';
import { cook } from '../src/examples/solved';
import { oriented, perAxis } from '../src/kernel/common/axis';
import type { Box } from '../src/kernel/common/box';
import type { HastsDocument, SegmentRow } from '../src/kernel/document/document';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import type { ControlPoint } from '../src/kernel/space/surface';

/** 8 x 8 elements; six times, those within two elements of the diagonal are refined. */
export function diagonalDocument(degree: number): HastsDocument {
  const refined = Array.from({ length: 6 }, (_, level) => {
    const count = 8 << level;
    const boxes: Box[] = [];
    for (let j = 0; j < count; j++) {
      for (let i = Math.max(0, j - 2); i < Math.min(count, j + 3); i++) {
        boxes.push([i / count, (i + 1) / count, j / count, (j + 1) / count]);
      }
    }
    return boxes;
  });
  return { ...gridDocument([degree, degree], [8, 8]), refined, basis: 'truncated' };
}

/** What G+Smo and Nutils count on `diagonalDocument(3)`. Rows are those of the truncated basis. */
export const DIAGONAL_P3 = { elements: 7516, functions: 4279, operatorRows: 256_312 };

/** The mesh of the ship hull: bicubic, 5 T-junctions, 75 control points, 36 elements. */
export function hullDocument(): HastsDocument {
  const vertical = [5, 6, 7, 8, 9, 10, 11].map((i): SegmentRow => [i, 1, 12]);
  const horizontal: SegmentRow[] = [
    [5, 1, 6],
    [5, 10, 15],
    [6, 1, 6],
    [6, 10, 15],
    [7, 1, 15],
    [8, 10, 15],
  ];
  return { ...gridDocument([3, 3], [8, 5]), segments: { vertical, horizontal } };
}

/**
 * A suitable bicubic mesh of `size` x `size` knot spans with T-junctions of both directions: every
 * other vertical line is dashed in the lower half, and every other horizontal one in the upper half.
 */
export function dashedDocument(size: number, period = 8): HastsDocument {
  const [first, last, border] = [4, size + 4, size + 7];
  const middle = first + (size >> 1);
  const [vertical, horizontal] = perAxis((axis) => {
    const rows: SegmentRow[] = [];
    for (let line = first + 1; line < last; line++) {
      if (line % 2 === 0 || (axis === 1 && line < middle + 4)) {
        rows.push([line, 1, border]);
        continue;
      }
      const end = axis === 0 ? middle - 4 : last - 2;
      for (let from = first + 2; from + period - 2 <= end; from += period) {
        rows.push([line, from, from + period - 2]);
      }
    }
    return rows;
  });
  return { ...gridDocument([3, 3], [size, size]), segments: { vertical, horizontal } };
}

/**
 * A bicubic mesh of 200 x 200 knots: a grid on every other knot, with `count` of its cells, spread
 * evenly, split in four. Each has four T-junctions and four violations of its own.
 */
export function crossedDocument(count: number): HastsDocument {
  const [first, last, border] = [4, 197, 200];
  const whole: SegmentRow[] = [];
  for (let line = first + 2; line < last; line += 2) whole.push([line, 1, border]);
  const perRow = Math.ceil(Math.sqrt(count));
  const corner = (k: number): number => first + 4 + 2 * Math.floor((k * 92) / perRow);
  const [vertical, horizontal] = perAxis((axis) => [
    ...whole,
    ...Array.from({ length: count }, (_, cell): SegmentRow => {
      const [own, other] = oriented(axis, corner(cell % perRow), corner(Math.floor(cell / perRow)));
      return [own + 1, other, other + 2];
    }),
  ]);
  return { ...gridDocument([3, 3], [193, 193]), segments: { vertical, horizontal } };
}

/** The document with a curved, rational surface. */
export function curved(document: HastsDocument): HastsDocument {
  const { blending } = new Model(document).patches[0].topology;
  const controlPoints = Array.from({ length: blending.count }, (_, id): ControlPoint => {
    const [s, t] = blending.greville(id);
    return [s, t, 0.2 * Math.sin(7 * s) * Math.cos(5 * t), 1 + 0.3 * Math.sin(3 * s + 4 * t)];
  });
  return { ...document, controlPoints };
}

/** Cook's membrane, bicubic, on an even grid. */
export function cookOn(cuts: number): Model {
  const patch = ruled(line([0, 0], [0, 44]), line([48, 44], [48, 60]), 3, [cuts, cuts]);
  return new Model(documentOf([patch])).with({ problem: cook().problem });
}
