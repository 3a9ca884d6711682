// The small schemas that exercises and hand-ins share.
import * as z from 'zod/mini';
import { HastsError } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { formatCount, quoted } from '../kernel/common/words';
import { AN_OBJECT, parse, real, text, whole } from '../kernel/document/fieldParsing';

export const maybe = z.optional;

/** A misspelt field would leave a rule out without a word, so unknown ones are refused. */
export function record<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodMiniObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `must have no field ${quoted(issue.keys[0])}`
        : AN_OBJECT,
  });
}

export function oneOf<const Name extends string>(names: readonly Name[]): z.ZodMiniType<Name> {
  return z.enum(names, `must be one of ${names.join(', ')}`);
}

export function keyOf<Table extends object>(table: Table): z.ZodMiniType<keyof Table & string> {
  return oneOf(Object.keys(table) as (keyof Table & string)[]);
}

export function between(
  least: number,
  most: number,
  kind: z.ZodMiniType<number> = whole,
): z.ZodMiniType<number> {
  return kind.check(
    z.refine((x) => x >= least && x <= most, `must be from ${least} to ${formatCount(most)}`),
  );
}

export function words(most: number): z.ZodMiniType<string> {
  return text.check(z.maxLength(most, `must have at most ${formatCount(most)} characters`));
}

/** The length is tested first, so that a huge list costs nothing. */
export function listOf<T>(entry: z.ZodMiniType<T>, most: number, least = 0): z.ZodMiniType<T[]> {
  const fits = (value: unknown): boolean =>
    Array.isArray(value) && value.length >= least && value.length <= most;
  return z.pipe(
    z.custom<unknown[]>(fits, `must be a list of ${least} to ${formatCount(most)}`),
    z.array(entry),
  );
}

export function pairOf<T>(entry: z.ZodMiniType<T>): z.ZodMiniType<[T, T]> {
  return z.tuple([entry, entry], 'must be a list of two');
}

export const axis = z.literal([0, 1], 'must be 0 or 1');
export const share = between(0, 1, real);
export const count = between(0, 1e9);
export const index = between(0, Number.MAX_SAFE_INTEGER);
export const levelFrom0 = between(0, LIMITS.levels - 1);
export const knotList = listOf(real, LIMITS.degree + 2);
export const space = oneOf(['index', 'parameter']);

export const FUNCTION_REF = {
  kind: z.literal('function'),
  level: levelFrom0,
  corner: pairOf(index),
};
export const ELEMENT_REF = { kind: z.literal('element'), level: levelFrom0, at: pairOf(share) };

export const LOOK = {
  space: maybe(space),
  solution: maybe(words(40)),
  level: maybe(count),
  comparisons: maybe(count),
  solves: maybe(count),
  uniformSolves: maybe(count),
};

export function checkFormat(value: unknown, format: string, noun: string): void {
  const given = (value ?? {}) as Record<string, unknown>;
  if (given.format !== format)
    throw new HastsError(`This is not ${noun}: it has no field "format": "${format}".`);
  if (typeof given.version === 'number' && given.version > 1)
    throw new HastsError(
      `It has version ${given.version}, newer than the version 1 that this program reads. Update the program.`,
    );
  parse(z.literal(1, 'must be 1'), given.version, ['version']);
}
