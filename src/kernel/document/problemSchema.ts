import * as z from 'zod/mini';
import { SIDE_NAMES } from '../common/sides';
import { AN_OBJECT, text, whole } from './fieldParsing';

const A_SIDE = 'must be a side, such as [1, "left"]';

const pair = z.tuple([text, text], 'must be two formulas');
const on = z.optional(
  z.array(
    z.tuple(
      [
        whole.check(z.gte(1, 'must be 1 or more')),
        z.enum(SIDE_NAMES, 'must be "left", "right", "bottom" or "top"'),
      ],
      A_SIDE,
    ),
    'must be a list of sides',
  ),
);
const condition = {
  kind: z.enum(['dirichlet', 'flux'], 'must be "dirichlet" or "flux"'),
  value: text,
};
const side = z.object(condition, AN_OBJECT);

const scalar = z
  .object(
    {
      diffusivity: text,
      velocity: z.optional(
        z
          .array(text, 'must be two or three formulas')
          .check(
            z.refine(({ length }) => length === 2 || length === 3, 'must be two or three formulas'),
          ),
      ),
      reaction: z.optional(text),
      source: z.optional(text),
      sides: z.optional(z.object({ left: side, right: side, bottom: side, top: side }, AN_OBJECT)),
      boundary: z.optional(z.array(z.object({ on, ...condition }, AN_OBJECT), 'must be a list')),
      exact: z.optional(text),
    },
    AN_OBJECT,
  )
  .check(
    z.refine(
      ({ sides, boundary }) => !(sides && boundary),
      'must have "sides" or "boundary", not both',
    ),
  );

const VALUES = {
  displacement: z.tuple([z.nullable(text), z.nullable(text)]),
  traction: pair,
  pressure: text,
};
const elasticCondition = z
  .object(
    {
      on,
      kind: z.enum(
        ['displacement', 'traction', 'pressure'],
        'must be "displacement", "traction" or "pressure"',
      ),
      value: z.unknown(),
    },
    AN_OBJECT,
  )
  .check(
    z.refine(({ kind, value }) => VALUES[kind].safeParse(value).success, {
      path: ['value'],
      error:
        'must be one formula for a pressure, and otherwise two; a displacement may leave one null',
    }),
  );

const elastic = z.object({
  kind: z.literal('elasticity', 'must be "elasticity", or be left out'),
  young: text,
  poisson: text,
  state: z.optional(
    z.enum(['plane-stress', 'plane-strain'], 'must be "plane-stress" or "plane-strain"'),
  ),
  force: z.optional(pair),
  boundary: z.optional(z.array(elasticCondition, 'must be a list')),
  exact: z.optional(pair),
});

/** For the `problem` field of a document. */
export function problemSchemaOf(document: unknown): z.ZodMiniType<object | undefined> {
  const { kind, diffusivity } = (document as { problem?: Record<string, unknown> }).problem ?? {};
  const isElastic = kind === 'elasticity' || (kind !== undefined && diffusivity === undefined);
  return z.optional(isElastic ? elastic : scalar);
}
