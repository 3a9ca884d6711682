// Each of these returns a new document, and leaves the one it was given alone.
import * as z from 'zod/mini';
import { cellsOfJson } from '../formats/readers/cells';
import { applyChange, type Change, type ChangeReport } from '../kernel/changes/change';
import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import { HastsError } from '../kernel/common/errors';
import type { HastsDocument, AnyDocument } from '../kernel/document/document';
import type { Region as MarkingRegion } from '../kernel/hierarchy/marking';
import {
  checked,
  flag,
  modelOf,
  oneOf,
  optionsOf,
  point,
  real,
  wholeFrom,
  type OnOption,
} from './arguments';

/** Every element; those whose centre is in `[s0, s1, t0, t1]`; or those that a polyline meets. */
export type Region = 'all' | { readonly box: Box } | { readonly curve: readonly Pair<number>[] };

/** Cells `[s0, s1, t0, t1]`, each perhaps with its level, that are to be elements. */
interface Cells {
  readonly cells: readonly (readonly number[])[];
}

export interface RefineOptions extends OnOption {
  /** `hierarchical`, the default, adds levels; `single-level` refines the T-mesh itself. */
  readonly method?: 'hierarchical' | 'single-level';
  /** Rings of neighbours to add to the marked elements. Default 0. */
  readonly rings?: number;
  /** How often to mark and refine. Default 1. */
  readonly times?: number;
  /** The class m: at most m successive levels of functions meet on an element. */
  readonly graded?: number;
  /** Widen a thin region until it adds functions. */
  readonly widen?: boolean;
}

interface Changed<Given> {
  /** Version 1 whenever that can hold it. */
  readonly document: Given extends HastsDocument ? HastsDocument : AnyDocument;
  /** About the document that was given, as from `read`, and about the change. Absent when there are none. */
  readonly warnings?: string[];
}

interface RepairResult<Given> extends Changed<Given> {
  /** The largest distance found between the old and the new surface; 0 when it is kept. */
  readonly deviation: number;
}

interface RefineResult<Given> extends Changed<Given> {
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
  on: wholeFrom(1),
});

const degrees = z.union(
  [z.int(), z.tuple([z.int(), z.int()])],
  'must be a whole number, or [p, q]',
);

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
export function repair<Given extends AnyDocument = HastsDocument>(
  document: Given,
  options: { readonly smallest?: boolean } = {},
): RepairResult<Given> {
  const { smallest = false } = checked('options', optionsOf({ smallest: flag }), options);
  const [result, { deviation }] = changed(document, { kind: 'repair', smallest });
  return { ...result, deviation: deviation?.distance ?? 0 };
}

/** Refines the active elements in a region. The surface stays where it is. */
export function refine<Given extends AnyDocument = HastsDocument>(
  document: Given,
  region: Region | Cells,
  options: RefineOptions = {},
): RefineResult<Given> {
  const settings = checked('options', refineOptions, options);
  const [result, { totals }] = changed(
    document,
    isCells(region) ? toCells(region, settings) : refinement(markingOf(region, settings), settings),
  );
  return {
    ...result,
    marked: totals!.marked,
    asked: totals!.asked,
    propagated: totals!.propagated,
  };
}

/** Merges, once, each element in a region whose children are all active. Details there are fitted. */
export function coarsen<Given extends AnyDocument = HastsDocument>(
  document: Given,
  region: Region,
  options: OnOption & { readonly graded?: number } = {},
): Changed<Given> & { readonly marked: number; readonly deviation?: number } {
  const settings = checked(
    'options',
    optionsOf({ graded: wholeFrom(2), on: wholeFrom(1) }),
    options,
  );
  const [result, { totals, deviation }] = changed(document, {
    kind: 'coarsen',
    region: markingOf(region, settings),
    graded: settings.graded,
  });
  return { ...result, marked: totals!.marked, ...(deviation && { deviation: deviation.distance }) };
}

/** Raises the degree of every patch, to one number or to [p, q]. The surface stays where it is. */
export function elevate<Given extends AnyDocument = HastsDocument>(
  document: Given,
  degree: number | Pair<number>,
): Changed<Given> {
  const given = checked('degree', degrees, degree);
  return changed(document, {
    kind: 'elevate',
    degree: typeof given === 'number' ? [given, given] : given,
  })[0];
}

/** The change that these options ask for, here and on the command line. */
export function refinement(
  region: MarkingRegion,
  { method, times, rings = 0, graded, widen }: RefineOptions,
): Change {
  if (method !== 'single-level')
    return { kind: 'refine', region, times, settings: { rings, graded, widen } };
  if (graded || widen) throw new HastsError('Grading and widening need the hierarchical method.');
  return { kind: 'singleLevel', region, times, rings };
}

function isCells(region: unknown): region is Cells {
  return typeof region === 'object' && region !== null && 'cells' in region;
}

function toCells({ cells }: Cells, { on = 1, ...others }: RefineOptions): Change {
  const [spare] = Object.entries(others).find(([, value]) => value !== undefined) ?? [];
  if (spare) throw new HastsError(`options.${spare} does not go with cells.`);
  return { kind: 'cells', cells: cellsOfJson(cells, on - 1) };
}

function changed<Given>(document: Given, change: Change): [Changed<Given>, ChangeReport] {
  const warnings: string[] = [];
  const { model, report } = applyChange(modelOf(document, warnings), change);
  warnings.push(...(report.notes ?? []));
  const result = { document: model.document, ...(warnings.length > 0 && { warnings }) };
  return [result as Changed<Given>, report];
}

function markingOf(given: Region, { on }: OnOption): MarkingRegion {
  const region = checked('region', regions, given);
  const patch = on === undefined ? undefined : on - 1;
  if (region === 'all') return { kind: 'all', patch };
  return 'box' in region
    ? { kind: 'box', box: region.box, patch }
    : { kind: 'curve', points: region.curve, patch };
}
