// An extraction in the scene. The shader takes each element for a patch of its own, named by its number.
import type { BezierElement, FaceSide } from '../../kernel/bezier/bezierMesh';
import { quotientAt } from '../../kernel/bezier/field';
import { meshBounds } from '../../kernel/bezier/foreignPoints';
import { rowLength, rowValue } from '../../kernel/bspline/bernstein';
import { oriented, perAxis, type Pair } from '../../kernel/common/axis';
import { boxAt, rangeOf, UNIT_BOX, type Box } from '../../kernel/common/box';
import { BoxIndex } from '../../kernel/common/boxIndex';
import { floatList } from '../../kernel/common/growable';
import { alongOf, axisOf, endOf, SIDES } from '../../kernel/common/sides';
import { distance, type Point3 } from '../../kernel/space/surface';
import { segmentCounts } from '../../kernel/tessellation/density';
import type { Drawable } from '../../kernel/tessellation/drawable';
import { tessellate } from '../../kernel/tessellation/tessellate';
import { finenessFor, shade, type Shading } from '../shading';
import { blankTexels } from '../treeTexture';
import type { Survey } from './survey';

export type Samples = Pick<Shading, 'samples' | 'valueRange'>;

const DETAIL = 2048;
/** Functions are sampled at the vertices, so even flat elements are divided while there are few. */
const VERTEX_BUDGET = 150_000;
const MOST_SEGMENTS = 12;
/** A file's boxes may be rounded by this much. */
const NEAR = 1e-9;

export class Drawing {
  readonly extent: Pair<Point3>;
  private readonly shading: Shading;
  private readonly segments: number;
  private index?: BoxIndex;

  constructor(private readonly survey: Survey) {
    const { mesh, numbers } = survey;
    this.extent = meshBounds(mesh);
    const [low, high] = this.extent;
    const drawn: Drawable = {
      elementCount: mesh.elementCount,
      faces: (kind) => mesh.faces(kind),
      element: (position) => {
        const { degree, net } = mesh.element(position);
        return { degree, net };
      },
    };
    this.segments = Math.max(
      1,
      Math.min(MOST_SEGMENTS, Math.floor(Math.sqrt(VERTEX_BUDGET / mesh.elementCount)) - 1),
    );
    const counts = segmentCounts(drawn, finenessFor(distance(low, high), DETAIL));
    const triangles = tessellate(
      drawn,
      counts.map((count) => Math.max(count, this.segments)),
    );
    this.shading = shade(
      [{ triangles, nodeOf: (position) => numbers[position], boxOf: () => UNIT_BOX }],
      low,
    );
  }

  /** A copy, since answers are moved to the page. Each element has its level, or else the rank of its degree. */
  surface(classOf: (element: number) => number): { shading: Shading; texels: Float32Array } {
    const { mesh, numbers } = this.survey;
    const texels = blankTexels(mesh.elementCount);
    for (let element = 0; element < mesh.elementCount; element++)
      texels.set([Math.min(63, classOf(element)), 16 * element], 4 * element + 2);
    for (const [{ element, side, range }] of mesh.faces('boundary')) {
      if (Math.abs(range[1] - range[0]) > 0.5) texels[4 * numbers[element] + 3] += 1 << side;
    }
    return { shading: structuredClone(this.shading), texels };
  }

  /** The samples with one function's values, or the sum of all. Neither is weighted. */
  samplesOf(chosen: number | 'sum'): Samples {
    const support = chosen === 'sum' ? undefined : new Set(this.survey.supportOf(chosen));
    return this.sampled((number) => {
      if (support?.has(number) === false) return () => 0;
      const own = this.survey.element(number);
      const row = summedRows(own, chosen);
      return (local) => rowValue(own.degree, row, 0, local);
    }, support && 0);
  }

  /** `on` gives the values within an element. The range holds `base` too. */
  sampled(on: (number: number) => (local: Pair<number>) => number, base?: number): Samples {
    const { cells } = this.shading;
    const samples = this.shading.samples.slice();
    let [least, most] = [base ?? Infinity, base ?? -Infinity];
    for (let at = 0; at < cells.length;) {
      const [element, valueAt] = [cells[at], on(cells[at])];
      for (; cells[at] === element; at += 3) {
        const value = (samples[at + 2] = valueAt([cells[at + 1], cells[at + 2]]));
        [least, most] = [Math.min(least, value), Math.max(most, value)];
      }
    }
    return { samples, valueRange: [least, most] };
  }

  /** Pairs of points along stretches of edge, relative to the triangles' origin. Elements are positions. */
  linesOn(stretches: Iterable<FaceSide>): Float32Array {
    const lines = floatList();
    for (const {
      element,
      side,
      range: [from, to],
    } of stretches) {
      const own = this.survey.mesh.element(element);
      const pointAt = (share: number): number[] =>
        quotientAt(
          own,
          own.net,
          3,
          oriented(axisOf(side), endOf(side), from + share * (to - from)),
        );
      lines.append(this.polyline(pointAt));
    }
    return Float32Array.from(lines.view());
  }

  outlinesOf(elements: Iterable<number>): Float32Array {
    const { positions } = this.survey;
    return this.linesOn(
      [...elements].flatMap((number) =>
        SIDES.map((side) => ({ element: positions[number], side, range: [0, 1] as const })),
      ),
    );
  }

  /** Where the file has no element, the outline has a gap. */
  boxLines(lists: readonly (readonly { patch: number; box: Box }[])[]): {
    lines: Float32Array[];
    extent?: Pair<Point3>;
  } {
    const { boxes, patches } = this.survey;
    const index = (this.index ??= new BoxIndex(boxes));
    const pointAt = (patch: number, at: Pair<number>): number[] => {
      const near: Box = [at[0] - NEAR, at[0] + NEAR, at[1] - NEAR, at[1] + NEAR];
      const number = index.touching(near).find((own) => Math.max(0, patches[own]) === patch);
      if (number === undefined) return [NaN, NaN, NaN];
      const [own, box] = [this.survey.element(number), boxAt(boxes, number)];
      return quotientAt(
        own,
        own.net,
        3,
        perAxis((axis) => (at[axis] - box[2 * axis]) / (box[2 * axis + 1] - box[2 * axis])),
      );
    };
    const lines = lists.map((list) =>
      Float32Array.from(
        list.flatMap(({ patch, box }) =>
          SIDES.flatMap((side) => {
            const [from, to] = rangeOf(box, alongOf(side));
            const segments = Math.ceil(MOST_SEGMENTS * Math.min(3, 0.3 + 3 * (to - from)));
            return this.polyline(
              (share) =>
                pointAt(patch, oriented(axisOf(side), box[side], from + share * (to - from))),
              segments,
            );
          }),
        ),
      ),
    );
    const filled = lines.filter(({ length }) => length > 0);
    const extent = perAxis((end): Point3 => {
      const [x, y, z] = this.extent[0].map((origin, k) => {
        let most = end ? -Infinity : Infinity;
        for (const own of filled)
          for (let at = k; at < own.length; at += 3)
            most = (end ? Math.max : Math.min)(most, own[at]);
        return origin + most;
      });
      return [x, y, z];
    });
    return { lines, extent: filled.length > 0 ? extent : undefined };
  }

  /** Without the pieces whose ends are not finite. */
  private polyline(
    pointAt: (share: number) => readonly number[],
    segments = this.segments,
  ): number[] {
    const points = Array.from({ length: segments + 1 }, (_, k) =>
      pointAt(k / segments).map((x, c) => x - this.extent[0][c]),
    );
    return points
      .slice(1)
      .flatMap((point, k) =>
        Number.isFinite(point[0] + points[k][0]) ? [...points[k], ...point] : [],
      );
  }
}

function summedRows(
  { degree, count, functions, operator }: BezierElement,
  chosen: number | 'sum',
): Float64Array {
  const row = new Float64Array(rowLength(degree));
  for (let k = 0; k < count; k++) {
    if (chosen === 'sum' || functions[k] === chosen)
      row.forEach((_, column) => (row[column] += operator[k * row.length + column]));
  }
  return row;
}
