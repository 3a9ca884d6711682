// Callers of the library may have no type checker, so each argument is checked as it comes in.
import * as z from 'zod/mini';
import { HastsError } from '../kernel/common/errors';
import { admitModel } from '../kernel/document/admit';
import type { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';

/** Adds to `warnings` what the document has that is without effect, or is taken otherwise than it stands. */
export function modelOf(document: unknown, warnings?: string[]): Model {
  return admitModel(document, warnings && ((warning) => warnings.push(warning)));
}

/** `name` is the parameter's, for the message. */
export function checked<T>(name: string, schema: z.ZodMiniType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const problem =
    issue.code === 'unrecognized_keys' ? `has no option "${issue.keys[0]}"` : issue.message;
  throw new HastsError(`${name}${path.join('')} ${problem}.`);
}

/** An object whose fields may all be left out. A misspelt one is refused. */
export function optionsOf<Shape extends z.core.$ZodShape>(
  shape: Shape,
): z.ZodMiniType<Partial<z.infer<z.ZodMiniObject<Shape>>>> {
  return z.partial(z.strictObject(shape, 'must be an object')) as never;
}

export function wholeFrom(least: number): z.ZodMiniType<number> {
  const message = `must be a whole number, ${least} or more`;
  return z.int(message).check(z.gte(least, message));
}

export function oneOf<const Name extends string>(...names: Name[]): z.ZodMiniType<Name> {
  return z.enum(names, `must be ${names.map((name) => `"${name}"`).join(' or ')}`) as never;
}

export const flag = z.boolean('must be true or false');
export const real = z.number('must be a finite number');
export const point = z.tuple([real, real], 'must be a pair of numbers');

const parameter = real.check(z.refine((value) => 0 <= value && value <= 1, 'must be from 0 to 1'));

export const parameterPoints = z.array(
  z.tuple([parameter, parameter], 'must be [s, t]'),
  'must be a list of points [s, t]',
);

export interface OnOption {
  /** The patch, from 1, that coordinates refer to. Default 1; but the region `all` without it is every patch. */
  readonly on?: number;
}

export function patchOf(document: unknown, options: OnOption): Patch {
  const { on = 1 } = checked('options', optionsOf({ on: wholeFrom(1) }), options);
  return modelOf(document).patch(on - 1);
}
