import { METRES_PER_UNIT, type Unit } from '../../kernel/common/units';
import { formatNumber } from '../../kernel/common/words';
import { modelBounds } from '../../kernel/document/handles';
import type { Model } from '../../kernel/document/model';
import type { TensorSurface } from '../../kernel/document/tensorSurfaces';
import { roundingGap } from '../../kernel/space/surface';
import { IGES_UNITS } from '../unitNames';
import { closedAxes, isRational, PROGRAM, real, surfacesOf } from './nurbs';
import { unitOf, type Warn } from './subject';

const B_SPLINE_SURFACE = 128;
const IGES_5_3 = 11;
/** For the units that IGES has no flag for, which few programs would understand by name. */
const STAND_INS: Partial<Record<Unit, Unit>> = { nm: 'um', dm: 'cm', yd: 'ft' };

export function* igesLines(model: Model, warn: Warn): Generator<string> {
  const surfaces = surfacesOf(model, 'IGES', 'few', warn);
  const own = unitOf(model.document, warn) ?? 'mm';
  const unit = STAND_INS[own] ?? own;
  const factor = Number(formatNumber(METRES_PER_UNIT[own] / METRES_PER_UNIT[unit]));
  if (unit !== own) {
    warn(
      `IGES has no unit "${own}", so the file is in ${unit}: its coordinates are multiplied by ${factor}.`,
    );
  }
  const bounds = modelBounds(model);
  const largest = factor * Math.max(...bounds.flat().map(Math.abs));
  const sections: Record<string, string[]> = {
    S: [`${surfaces.length > 1 ? 'NURBS surfaces' : 'A NURBS surface'} from ${PROGRAM}`],
    G: wrap(globalFields(model.document.title ?? '', largest, unit), 72),
    D: [],
    P: [],
  };
  const inColumns = (...fields: (string | number)[]): string =>
    fields.map((field) => String(field).padStart(8)).join('');
  for (const surface of surfaces) {
    const parameters = wrap(surfaceFields(surface, factor, roundingGap(bounds)), 64);
    const owner = inColumns(sections.D.length + 1);
    sections.D.push(
      inColumns(B_SPLINE_SURFACE, sections.P.length + 1, 0, 0, 0, 0, 0, 0, '00000000'),
      inColumns(B_SPLINE_SURFACE, 0, 0, parameters.length, 0, '', '', ascii(surface.name, 8), 0),
    );
    for (const data of parameters) sections.P.push(data.padEnd(64) + owner);
  }
  const numbered = (letter: string, number: number): string => letter + String(number).padStart(7);
  const totals = Object.entries(sections).map(([letter, cards]) => numbered(letter, cards.length));
  for (const [letter, cards] of Object.entries({ ...sections, T: [totals.join('')] })) {
    for (const [k, data] of cards.entries()) yield data.padEnd(72) + numbered(letter, k + 1);
  }
}

function globalFields(title: string, largest: number, unit: Unit): string[] {
  const [, flag] = IGES_UNITS.find(([own]) => own === unit)!;
  const unitName = unit === 'in' ? 'INCH' : unit.toUpperCase();
  const name = text(title || 'surface');
  const time = text(new Date().toISOString().replace(/[-:]/g, '').replace('T', '.').slice(0, 15));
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

function surfaceFields(surface: TensorSurface, factor: number, gap: number): string[] {
  const { degree, knots, counts, points } = surface;
  const flags = [...closedAxes(surface, gap), !isRational(surface), false, false].map(Number);
  const header = [B_SPLINE_SURFACE, counts[0] - 1, counts[1] - 1, ...degree, ...flags];
  const values = [
    ...knots.flat(),
    ...points.map((point) => point[3]),
    ...points.flatMap(([x, y, z]) => [factor * x, factor * y, factor * z]),
    ...knots.flatMap((own) => [own[0], own.at(-1)!]),
  ];
  return [...header.map(String), ...values.map(real)];
}

/** Columns count bytes, so only ASCII will do. */
function ascii(value: string, length: number): string {
  return value.slice(0, length).replace(/[^ -~]/g, '?');
}

/** A field should fit on one line. */
function text(value: string): string {
  return `${ascii(value, 60).length}H${ascii(value, 60)}`;
}

function wrap(fields: readonly string[], width: number): string[] {
  const lines = [''];
  fields.forEach((field, k) => {
    if (lines[lines.length - 1].length + field.length >= width) lines.push('');
    lines[lines.length - 1] += field + (k < fields.length - 1 ? ',' : ';');
  });
  return lines;
}
