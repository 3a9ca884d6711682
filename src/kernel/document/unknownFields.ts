// Fields that other programs have added, or that are misspelt. They are kept, and named.
import type * as z from 'zod/mini';
import { quoted } from '../common/words';
import { listed, placeOf, refuse, type Path } from './fieldParsing';

/** Saving a field is recursive. */
const MAX_NESTING = 64;

export interface UnknownField {
  /** Of the object that holds it. */
  readonly path: Path;
  readonly name: string;
  /** A field that the object lacks, and whose name is nearly this one. */
  readonly meant?: string;
}

type Fields = Record<string, unknown>;

/**
 * `admitted` with the fields of `given` that the schema does not know, in every object that it
 * describes. They are also added to `found`.
 */
export function withUnknownFields<T>(
  schema: z.core.$ZodType,
  given: unknown,
  admitted: T,
  found: UnknownField[],
  path: Path = [],
): T {
  if (typeof admitted !== 'object' || admitted === null) return admitted;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const inner = (own: z.core.$ZodType, key: string | number, held: unknown): unknown =>
    withUnknownFields(own, (given as Fields)[key], held, found, [...path, key]);
  if (def.type === 'optional')
    return withUnknownFields(def.innerType, given, admitted, found, path);
  if (def.type === 'array') {
    return (admitted as unknown[]).map((entry, k) => inner(def.element, k, entry)) as T;
  }
  if (def.type !== 'object') return admitted;

  const known = Object.entries(admitted).map(([name, held]) => [
    name,
    inner(def.shape[name], name, held),
  ]);
  const absent = Object.keys(def.shape).filter((name) => (given as Fields)[name] === undefined);
  const unknown = Object.entries(given as Fields).filter(
    ([name, held]) => !Object.hasOwn(def.shape, name) && held !== undefined,
  );
  for (const [name, held] of unknown) {
    checkNesting([...path, quoted(name)], held);
    found.push({ path, name, meant: absent.find((other) => isSlipFor(name, other)) });
  }
  return Object.fromEntries([...known, ...unknown].filter(([, held]) => held !== undefined));
}

export function checkNesting(path: Path, value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth >= MAX_NESTING) refuse(path, `is nested more than ${MAX_NESTING} deep`);
  for (const inner of Object.values(value)) checkNesting(path, inner, depth + 1);
}

export function describeUnknownFields(fields: readonly UnknownField[]): string {
  const names = fields
    .toSorted((a, b) => Number(!a.meant) - Number(!b.meant))
    .map(
      ({ path, name, meant }) =>
        `${quoted(name)}${path.length > 0 ? ` in ${placeOf(path)}` : ''}${meant ? ` (is "${meant}" meant?)` : ''}`,
    );
  return fields.length === 1
    ? `The unknown field ${names[0]} is kept, but has no effect.`
    : `These unknown fields are kept, but have no effect: ${listed(names)}.`;
}

/** True when the names differ, letter case aside, only in a stretch of a letter or two. */
function isSlipFor(typed: string, name: string): boolean {
  const [a, b] = [typed.toLowerCase(), name.toLowerCase()];
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const stretch = Math.max(a.length, b.length) - head - tail;
  return stretch <= Math.min(3, b.length / 3);
}
