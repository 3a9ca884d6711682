import { across, perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { METRES_PER_UNIT, type Unit } from '../../kernel/common/units';
import { formatNumber } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { Blending } from '../../kernel/space/blending';
import {
  cartesian,
  roundingGap,
  surfaceBounds,
  type ControlPoint,
  type Surface,
} from '../../kernel/space/surface';
import { transferSurface } from '../../kernel/space/transfer';
import { gridMesh } from '../../kernel/tmesh/mesh';
import { IGES_UNITS } from '../igesUnits';
import { unitOf, type Warn } from './subject';

const PROGRAM = 'HASTS Studio';
const B_SPLINE_SURFACE = 128;
const IGES_5_3 = 11;
/** For the units that IGES lacks. */
const STAND_INS: Partial<Record<Unit, Unit>> = { nm: 'um', dm: 'cm', yd: 'ft' };

/** One NURBS surface, on every knot line of the T-mesh drawn whole. */
export function* igesLines(model: Model, warn: Warn): Generator<string> {
  const { surface, unit } = inIgesUnit(
    onFullGrid(model.surface),
    unitOf(model.document, warn) ?? 'mm',
    warn,
  );
  if (model.onlyPatch.fields.refined?.[0]?.length) {
    warn('IGES holds the exact surface, but not its levels of refinement.');
  }
  const global = wrap(globalFields(model.document.title ?? '', surface, unit), 72);
  const parameters = wrap(surfaceFields(surface), 64);
  const sections = {
    S: [`A NURBS surface from ${PROGRAM}`],
    G: global,
    D: [
      [B_SPLINE_SURFACE, 1, 0, 0, 0, 0, 0, 0, '00000000'],
      [B_SPLINE_SURFACE, 0, 0, parameters.length, 0, '', '', '', 0],
    ].map((fields) => fields.map((field) => String(field).padStart(8)).join('')),
    P: parameters.map((data) => data.padEnd(64) + '1'.padStart(8)),
  };
  const numbered = (letter: string, number: number): string => letter + String(number).padStart(7);
  const totals = Object.entries(sections).map(([letter, cards]) => numbered(letter, cards.length));
  for (const [letter, cards] of Object.entries({ ...sections, T: [totals.join('')] })) {
    for (const [k, data] of cards.entries()) yield data.padEnd(72) + numbered(letter, k + 1);
  }
}

function onFullGrid(source: Surface): Surface {
  const { degree, knots, lines } = source.blending.mesh;
  const used = perAxis((axis) => knots[axis].filter((_, line) => !lines[axis].isEmpty(line)));
  const { surface } = transferSurface(source, new Blending(gridMesh(degree, used)));
  if (surface) return surface;
  throw new HastsError(
    'As one NURBS this surface would have a weight of 0. Repair the mesh first.',
  );
}

function inIgesUnit(surface: Surface, own: Unit, warn: Warn): { surface: Surface; unit: Unit } {
  const unit = STAND_INS[own];
  if (!unit) return { surface, unit: own };
  const factor = Number(formatNumber(METRES_PER_UNIT[own] / METRES_PER_UNIT[unit]));
  warn(
    `IGES has no unit "${own}", so the file is in ${unit}: its coordinates are multiplied by ${factor}.`,
  );
  const points = surface.points.map((value, at) => (at % 4 === 3 ? value : factor * value));
  return { surface: { ...surface, points }, unit };
}

function globalFields(title: string, surface: Surface, unit: Unit): string[] {
  const [flag, unitName] = IGES_UNITS[unit]!;
  const name = text(title || 'surface');
  const time = text(new Date().toISOString().replace(/[-:]/g, '').replace('T', '.').slice(0, 15));
  const largest = Math.max(...surfaceBounds(surface).flat().map(Math.abs));
  const origin = [text(','), text(';'), name, name, text(PROGRAM), text(PROGRAM)];
  const numberRanges = [32, 38, 6, 308, 15];
  const scaleAndUnits = [real(1), flag, text(unitName), 1, real(1)];
  const resolution = real(1e-10 * (largest || 1));
  const fields = [
    ...origin,
    ...numberRanges,
    name,
    ...scaleAndUnits,
    time,
    resolution,
    real(largest),
  ];
  return [...fields, '', '', IGES_5_3, 0, time].map(String);
}

function surfaceFields(surface: Surface): string[] {
  const { blending, points } = surface;
  const { degree, knots } = blending.mesh;
  const net = cartesian(points);
  const isPolynomial = net.every((point) => point[3] === net[0][3]);
  const lastPoints = perAxis((axis) => knots[axis].length - degree[axis] - 2);
  const closed = perAxis((axis) =>
    Number(isClosed(net, lastPoints, axis, roundingGap(surfaceBounds(surface)))),
  );
  const header = [
    B_SPLINE_SURFACE,
    ...lastPoints,
    ...degree,
    ...closed,
    Number(isPolynomial),
    0,
    0,
  ];
  const values = [
    ...knots[0],
    ...knots[1],
    ...net.map((point) => point[3]),
    ...net.flatMap((point) => point.slice(0, 3)),
    ...[0, 1, 0, 1],
  ];
  return [...header.map(String), ...values.map(real)];
}

/** The two sides across an axis are one curve if they have the same points, and weights in proportion. */
function isClosed(net: ControlPoint[], lastPoints: Pair<number>, axis: Axis, gap: number): boolean {
  const steps = [1, lastPoints[0] + 1];
  const far = lastPoints[axis] * steps[axis];
  for (let k = 0; k <= lastPoints[across(axis)]; k++) {
    const [a, b] = [0, far].map((side) => net[side + k * steps[across(axis)]]);
    if (Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > gap) return false;
    if (Math.abs((a[3] * net[far][3]) / (b[3] * net[0][3]) - 1) > 1e-9) return false;
  }
  return true;
}

/** Columns count bytes, so only ASCII will do; and a field should fit on one line. */
function text(value: string): string {
  const ascii = value.slice(0, 60).replace(/[^ -~]/g, '?');
  return `${ascii.length}H${ascii}`;
}

/** Without a point a number would be an integer. */
function real(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `E${exponent}` : ''}`;
}

function wrap(fields: readonly string[], width: number): string[] {
  const lines = [''];
  fields.forEach((field, k) => {
    if (lines[lines.length - 1].length + field.length >= width) lines.push('');
    lines[lines.length - 1] += field + (k < fields.length - 1 ? ',' : ';');
  });
  return lines;
}
