import * as z from 'zod/mini';
import { AN_OBJECT, text } from './fieldParsing';

const side = z.object(
  { kind: z.enum(['dirichlet', 'flux'], 'must be "dirichlet" or "flux"'), value: text },
  AN_OBJECT,
);

export const problemSchema = z.object(
  {
    diffusivity: text,
    velocity: z.tuple([text, text], 'must be two formulas'),
    source: text,
    sides: z.object({ left: side, right: side, bottom: side, top: side }, AN_OBJECT),
    exact: z.optional(text),
  },
  AN_OBJECT,
);
