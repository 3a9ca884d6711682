// Checks the fields of a document, and names them and their faults.
import * as z from 'zod/mini';
import { HastsError } from '../common/errors';
import { counted, formatCount, quoted } from '../common/words';

/** Products of two such numbers, and sums of their squares, stay finite. */
export const LARGEST = 1e60;
export const AN_OBJECT = 'must be an object';

export const text = z.string('must be text');
export const flag = z.boolean('must be true or false');
export const whole = z.int('must be a whole number');
export const real = z
  .number('must be a finite number')
  .check(z.refine((value) => Math.abs(value) <= LARGEST, `must be at most ${LARGEST} in size`));
/** Long lists are checked entry by entry afterwards, so that the first fault ends the work. */
export const list = z.custom<unknown[]>(Array.isArray, 'must be a list');

/** The names and positions that lead to a value. In version 2 it may start with "Patch 3". */
export type Path = readonly PropertyKey[];

/** More than this many things of a kind are counted, not named. */
export const MOST_NAMED = 8;

export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return [
    ...names.slice(0, MOST_NAMED),
    ...(rest > 0 ? [`and ${formatCount(rest)} more`] : []),
  ].join('; ');
}

export function placeOf(path: Path): string {
  if (path.length > 1 && String(path[0]).startsWith('Patch '))
    return `${String(path[0])}: ${placeOf(path.slice(1))}`;
  return path
    .map((key, k) =>
      typeof key === 'number' ? `, entry ${key + 1}` : `${k ? '.' : ''}${String(key)}`,
    )
    .join('');
}

export function refuse(path: Path, problem: string): never {
  throw new HastsError(`${placeOf(path)}: ${problem}.`);
}

export function parse<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  path: Path,
  position?: number,
): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const found = issue.path.reduce(
    (held, key) => (held as Record<PropertyKey, unknown>)[key],
    value,
  );
  return refuse(
    [...path, ...(position === undefined ? [] : [position]), ...issue.path],
    found === undefined ? 'is missing' : `${issue.message}, but is ${describe(found)}`,
  );
}

export function parseEach<T>(schema: z.ZodMiniType<T>, values: unknown[], path: Path): T[] {
  return Array.from(values, (value, position) => parse(schema, value, path, position));
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return `an object with ${counted(Object.keys(value).length, 'field')}`;
  const isRow = value.length <= 6 && value.every((entry) => typeof entry === 'number');
  return isRow ? `[${value.join(', ')}]` : `a list of ${formatCount(value.length)}`;
}
