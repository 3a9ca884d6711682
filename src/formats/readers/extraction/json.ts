// The extraction as JSON, whoever wrote it. Little is required, so that a short script can write it.
import type { FunctionOrigin } from '../../../kernel/bezier/bezierMesh';
import type { ForeignData, ForeignElement } from '../../../kernel/bezier/foreignMesh';
import { rowLength } from '../../../kernel/bspline/bernstein';
import { AXIS_NAMES, perAxis, type Pair } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { LIMITS } from '../../../kernel/common/limits';
import { isUnit } from '../../../kernel/common/units';
import { counted, quoted } from '../../../kernel/common/words';
import type { ControlPoint } from '../../../kernel/space/surface';
import { refuseAt } from '../fields';
import { lineOfEntry } from '../jsonText';
import { listed, outcomeOf, type Warn } from '../reader';
import { checkedCount, checkedDegree, checkedRowCount, checkSizes, finished } from './checks';

type Fields = Record<string, unknown>;

const KNOWN = {
  top: ['degree', 'basis', 'units', 'functions', 'elements'],
  functions: ['level', 'knots', 'greville', 'parts'],
  elements: ['level', 'box', 'patch', 'degree', 'functions', 'operator', 'points'],
};

export function isExtraction(value: unknown): value is Fields {
  const names = Object.keys(value ?? {}).map((name) => name.toLowerCase());
  return names.includes('elements') && !names.includes('patches') && !names.includes('knots');
}

export function extractionOfJson(value: Fields, text: string, warn: Warn): ForeignData {
  const ignored = new Set<string>();
  const fieldsOf = (given: unknown, known: readonly string[]): Fields => {
    if (typeof given !== 'object' || given === null || Array.isArray(given))
      throw new HastsError('expected an object.');
    const fields: Fields = {};
    for (const [name, held] of Object.entries(given)) {
      if (known.includes(name.toLowerCase())) fields[name.toLowerCase()] = held ?? undefined;
      else ignored.add(quoted(name));
    }
    return fields;
  };
  const top = fieldsOf(value, KNOWN.top);
  const placeOf = (list: string, position: number): string =>
    `Line ${lineOfEntry(text, list, position)}, ${list.slice(0, -1)} ${position}`;
  const each = <T>(list: 'functions' | 'elements', read: (fields: Fields) => T): T[] => {
    const entries = listOf(top[list], list);
    checkedCount(entries.length, list.slice(0, -1), list);
    return entries.map((entry, position) => {
      const outcome = outcomeOf(() => read(fieldsOf(entry, KNOWN[list])));
      if (outcome instanceof HastsError)
        throw new HastsError(`${placeOf(list, position)}: ${outcome.message}`);
      return outcome;
    });
  };
  const origins = each('functions', originOf);
  const elements = each('elements', (fields) => elementOf(fields, top.degree));
  const basis = top.basis === undefined ? undefined : String(top.basis).trim().toLowerCase();
  if (basis !== undefined && basis !== 'hierarchical' && basis !== 'truncated') {
    refuseAt('basis', `${quoted(basis)} is not "hierarchical" or "truncated"`);
  }
  const units = isUnit(top.units) ? top.units : undefined;
  if (top.units !== undefined && !units) ignored.add('"units"');
  if (ignored.size > 0) warn(`These fields are ignored: ${listed(ignored)}.`);
  const placed = origins.filter((origin) => origin !== undefined);
  if (placed.length > 0 && placed.length < origins.length) {
    refuseAt(
      placeOf('functions', origins.indexOf(undefined)),
      'it has no "knots", as other functions have',
    );
  }
  const parts = {
    elements,
    functionCount: origins.length,
    origins: placed.length > 0 ? placed : undefined,
    basis,
    units,
  } as const;
  return finished(parts, 0, (position) => placeOf('elements', position));
}

function listOf(value: unknown, name: string, length?: number): unknown[] {
  if (!Array.isArray(value)) refuseAt(name, value === undefined ? 'is missing' : 'must be a list');
  if (length !== undefined && value.length !== length)
    refuseAt(name, `expected ${counted(length, 'value')}, but found ${value.length}`);
  return value;
}

function numbersOf(value: unknown, name: string, length?: number): number[] {
  const values = listOf(value, name, length);
  if (!values.every((entry) => typeof entry === 'number')) refuseAt(name, 'must hold only numbers');
  checkSizes(values, name);
  return values;
}

/** The file counts from 1. One that counts from 0 is let in, for a comparison to say so. */
function ordinalOf(value: unknown, name: string): number | undefined {
  if (value === undefined) return undefined;
  const isSound =
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= LIMITS.patches;
  return isSound ? value - 1 : refuseAt(name, 'must be a whole number from 1');
}

function originOf({ level, knots, parts }: Fields): FunctionOrigin | undefined {
  if (knots === undefined && parts === undefined) return undefined;
  return {
    level: ordinalOf(level, 'level') ?? 0,
    parts: listOf(parts ?? [{ knots }], 'parts').map((part) => {
      const own = (part ?? {}) as { patch?: unknown; knots?: Fields };
      const along = (name: string): number[] =>
        numbersOf(own.knots?.[name] ?? own.knots?.[name.toUpperCase()], `knots.${name}`);
      return {
        patch: ordinalOf(own.patch, 'patch') ?? 0,
        knots: perAxis((axis) => along(AXIS_NAMES[axis])),
      };
    }),
  };
}

function elementOf(fields: Fields, commonDegree: unknown): ForeignElement {
  const degree = checkedDegree(numbersOf(fields.degree ?? commonDegree, 'degree'), 'degree');
  const element = {
    degree,
    patch: ordinalOf(fields.patch, 'patch'),
    level: ordinalOf(fields.level, 'level'),
    box: fields.box === undefined ? undefined : boxOf(fields.box),
    points: fields.points === undefined ? undefined : pointsOf(fields.points, degree),
  };
  if (fields.functions === undefined && fields.operator === undefined) return element;
  const functions = numbersOf(fields.functions, 'functions');
  if (!functions.every(Number.isInteger)) refuseAt('functions', 'must hold only whole numbers');
  checkedRowCount(functions.length, 'functions');
  if (fields.operator === undefined) return { ...element, functions };
  const rows = listOf(fields.operator, 'operator', functions.length).map((row, k) =>
    numbersOf(row, `operator, row ${k + 1}`, rowLength(degree)),
  );
  return { ...element, functions, rows };
}

function boxOf(value: unknown): ForeignElement['box'] {
  const [s0, s1, t0, t1] = numbersOf(value, 'box', 4);
  return s0 < s1 && t0 < t1
    ? [s0, s1, t0, t1]
    : refuseAt('box', 'must be [s0, s1, t0, t1] with s0 < s1 and t0 < t1');
}

function pointsOf(value: unknown, degree: Pair<number>): ControlPoint[] {
  return listOf(value, 'points', rowLength(degree)).map((point, k) => {
    const [x, y, z, w] = numbersOf(point, `points, entry ${k + 1}`, 4);
    return [x, y, z, w];
  });
}
