// Each of these returns a new document, and leaves the one it was given alone.
import * as z from 'zod/mini';
import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import type { HastsDocument } from '../kernel/document/document';
import { coarsenModel } from '../kernel/document/refine';
import { repairModel } from '../kernel/document/reshape';
import type { Region as MarkingRegion } from '../kernel/hierarchy/marking';
import { checked, flag, modelOf, oneOf, optionsOf, point, real, wholeFrom } from './arguments';
import { refineInRounds, type RefineOptions } from './rounds';

/** Every element; those whose centre is in `[s0, s1, t0, t1]`; or those that a polyline meets. */
export type Region = 'all' | { readonly box: Box } | { readonly curve: readonly Pair<number>[] };

interface Changed {
  readonly document: HastsDocument;
  /** About the document that was given, as from `read`. Absent when there are none. */
  readonly warnings?: string[];
}

interface RepairResult extends Changed {
  /** The largest distance found between the old and the new surface; 0 when it is kept. */
  readonly deviation: number;
}

interface RefineResult extends Changed {
  /** How many elements the region marked, in all rounds. */
  readonly marked: number;
  /** New control points: from splitting those, and from keeping the mesh suitable. Both 0 unless single-level. */
  readonly asked: number;
  readonly propagated: number;
}

const refineOptions = optionsOf({
  method: oneOf('hierarchical', 'single-level'),
  rings: wholeFrom(0),
  times: wholeFrom(1),
  graded: wholeFrom(2),
  widen: flag,
});

const regions = z.union(
  [
    z.literal('all'),
    z.strictObject({
      box: z
        .tuple([real, real, real, real])
        .check(
          z.refine(([s0, s1, t0, t1]) => s0 <= s1 && t0 <= t1, 'must have s0 <= s1 and t0 <= t1'),
        ),
    }),
    z.strictObject({ curve: z.array(point).check(z.minLength(1, 'must have a point')) }),
  ],
  'must be "all", { box: [s0, s1, t0, t1] } or { curve: [[s, t], ...] }',
);

/** Makes the mesh analysis-suitable and keeps the surface. `smallest` adds less, but may move it. */
export function repair(
  document: HastsDocument,
  options: { readonly smallest?: boolean } = {},
): RepairResult {
  const settings = checked('options', optionsOf({ smallest: flag }), options);
  const warnings: string[] = [];
  const { model, deviation } = repairModel(modelOf(document, warnings), settings);
  return { document: model.document, deviation: deviation?.distance ?? 0, ...said(warnings) };
}

/** Refines the active elements in a region. The surface stays where it is. */
export function refine(
  document: HastsDocument,
  region: Region,
  options: RefineOptions = {},
): RefineResult {
  const warnings: string[] = [];
  const { model, marked, asked, propagated } = refineInRounds(
    modelOf(document, warnings),
    markingOf(region),
    checked('options', refineOptions, options),
  );
  return { document: model.document, marked, asked, propagated, ...said(warnings) };
}

/** Merges, once, each element in a region whose children are all active. */
export function coarsen(
  document: HastsDocument,
  region: Region,
  options: { readonly graded?: number } = {},
): Changed & { readonly marked: number } {
  const { graded } = checked('options', optionsOf({ graded: wholeFrom(2) }), options);
  const warnings: string[] = [];
  const { model, marked } = coarsenModel(modelOf(document, warnings), markingOf(region), graded);
  return { document: model.document, marked: marked.length, ...said(warnings) };
}

function said(warnings: string[]): Pick<Changed, 'warnings'> {
  return warnings.length > 0 ? { warnings } : {};
}

function markingOf(given: Region): MarkingRegion {
  const region = checked('region', regions, given);
  if (region === 'all') return { kind: 'all' };
  return 'box' in region
    ? { kind: 'box', box: region.box }
    : { kind: 'curve', points: region.curve };
}
