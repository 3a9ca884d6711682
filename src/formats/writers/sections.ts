// Sections along the axes as drawings: three views in SVG, or curves in space in DXF.
import { HastsError } from '../../kernel/common/errors';
import { boundsOf, WORLD_NAMES } from '../../kernel/common/points';
import type { Unit } from '../../kernel/common/units';
import { formatNumber } from '../../kernel/common/words';
import {
  combTips,
  sectionsOf,
  type SectionCurve,
  type Stations,
} from '../../kernel/fairness/sections';
import { distance, type Point3 } from '../../kernel/space/surface';
import { segmentCounts } from '../../kernel/tessellation/density';
import { tessellate } from '../../kernel/tessellation/tessellate';
import { short } from '../figure/figurePainter';
import { escaped } from '../figure/svgPainter';
import { CHORD_ERROR } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

export interface SectionChoice {
  readonly stations: Stations;
  readonly hasCombs: boolean;
}

type Shape = Pick<Subject, 'mesh' | 'bounds' | 'units'>;

export const USUAL_SECTIONS: SectionChoice = { stations: [19, 5, 9], hasCombs: false };

/** For a look along each axis: the coordinate that runs to the right, and the one that runs up. */
const VIEWS = [
  [1, 2],
  [0, 2],
  [0, 1],
];
/** In pixels. */
const [WIDEST, HIGHEST, MARGIN] = [1000, 480, 36];
const DXF_UNITS: Record<Unit, number> = {
  in: 1,
  ft: 2,
  mi: 3,
  mm: 4,
  cm: 5,
  m: 6,
  km: 7,
  uin: 8,
  mil: 9,
  yd: 10,
  nm: 12,
  um: 13,
  dm: 14,
};

function curvesOf({ mesh, bounds }: Shape, { stations, hasCombs }: SectionChoice): SectionCurve[] {
  const counts = segmentCounts(mesh, {
    tolerance: (CHORD_ERROR / 4) * (distance(...bounds) || 1),
    maxTriangles: 1e6,
  });
  const curves = sectionsOf(mesh, tessellate(mesh, counts), stations, hasCombs);
  if (curves.length === 0)
    throw new HastsError('None of the planes cuts the surface, so there is no section to write.');
  return curves;
}

/** One view below the other, each as large as fits. Each curve is a group that names its plane. */
export function* sectionSvgLines(
  subject: Shape,
  title: string,
  choice: SectionChoice,
): Generator<string> {
  const curves = curvesOf(subject, choice);
  const tips = combTips(curves);
  const views = [0, 1, 2]
    .map((axis) =>
      curves.flatMap((curve, k) => (curve.axis === axis ? [{ ...curve, tips: tips[k] }] : [])),
    )
    .filter((own) => own.length > 0)
    .map((own) => {
      const [low, high] = boundsOf(own.flatMap(({ points, tips }) => [...points, ...tips]));
      const [right, up] = VIEWS[own[0].axis];
      const size = [high[right] - low[right], high[up] - low[up]];
      const scale = Math.min(WIDEST / size[0], HIGHEST / size[1]);
      return { own, right, up, left: low[right], top: high[up], size, scale };
    });
  const width = WIDEST + 2 * MARGIN;
  const height = short(
    views.reduce((sum, { size, scale }) => sum + scale * size[1] + 2 * MARGIN, 0),
  );
  const unit = subject.units ? ` ${escaped(subject.units)}` : '';

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="none" stroke-linejoin="round" font-family="sans-serif" font-size="12">`;
  yield `<title>${escaped(title)}</title>`;
  let start = 1.25 * MARGIN;
  for (const { own, right, up, left, top, size, scale } of views) {
    const pixel = (point: Point3): string =>
      `${short(MARGIN + scale * (point[right] - left))},${short(start + scale * (top - point[up]))}`;
    const bar = Number(`1e${Math.floor(Math.log10(WIDEST / 2 / scale))}`);
    const name = WORLD_NAMES[own[0].axis];
    const range = [
      ...new Set([own[0], own.at(-1)!].map(({ value }) => formatNumber(value, 4))),
    ].join(' to ');
    yield `<text x="${MARGIN}" y="${short(start - 14)}" fill="#444">Sections at ${name} = ${range}${unit}; ${WORLD_NAMES[right]} to the right, ${WORLD_NAMES[up]} up. The bar is ${bar}${unit} long.</text>`;
    yield `<path d="M${MARGIN} ${short(start - 9)}h${short(scale * bar)}" stroke="#444" stroke-width="2"/>`;
    for (const { value, points, teeth, tips } of own) {
      yield `<g><title>${name} = ${formatNumber(value)}${unit}</title>`;
      if (teeth.length > 0) {
        const strokes = teeth.map(({ point }, k) => `M${pixel(point)}L${pixel(tips[k])}`).join('');
        yield `<path d="${strokes}M${tips.map(pixel).join(' ')}" stroke="#d9730d" stroke-width="0.5"/>`;
      }
      yield `<polyline points="${points.map(pixel).join(' ')}" stroke="#1c2430"/></g>`;
    }
    start += scale * size[1] + 2 * MARGIN;
  }
  yield '</svg>';
}

/** DXF of release 12, which every reader takes: polylines in space, on a layer for each axis. */
export function* sectionDxfLines(
  subject: Shape,
  choice: SectionChoice,
  warn: Warn,
): Generator<string> {
  const curves = curvesOf(subject, choice);
  const tips = combTips(curves);
  const unit = unitOf(subject, warn);
  const groups = (...pairs: (string | number)[]): string => pairs.join('\n');
  const place = (point: Point3, first = 10): string =>
    groups(...point.flatMap((x, k) => [first + 10 * k, x]));
  function* polyline(layer: string, points: readonly Point3[]): Generator<string> {
    const isClosed = points[0] === points.at(-1);
    yield groups(0, 'POLYLINE', 8, layer, 66, 1, place([0, 0, 0]), 70, isClosed ? 9 : 8);
    for (const point of points.slice(Number(isClosed)))
      yield groups(0, 'VERTEX', 8, layer, place(point), 70, 32);
    yield groups(0, 'SEQEND', 8, layer);
  }

  yield groups(
    0,
    'SECTION',
    2,
    'HEADER',
    9,
    '$ACADVER',
    1,
    'AC1009',
    9,
    '$INSUNITS',
    70,
    unit ? DXF_UNITS[unit] : 0,
    0,
    'ENDSEC',
  );
  yield groups(0, 'SECTION', 2, 'ENTITIES');
  for (const [k, { axis, points, teeth }] of curves.entries()) {
    const [layer, combs] = ['SECTIONS', 'COMBS'].map(
      (name) => `${name}_${WORLD_NAMES[axis].toUpperCase()}`,
    );
    yield* polyline(layer, points);
    for (const [i, { point }] of teeth.entries())
      yield groups(0, 'LINE', 8, combs, place(point), place(tips[k][i], 11));
    if (teeth.length > 1) yield* polyline(combs, tips[k]);
  }
  yield groups(0, 'ENDSEC', 0, 'EOF');
}
