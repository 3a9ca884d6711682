// The file against a document, as lists that the page can show and go through.
import type { ForeignData } from '../../kernel/bezier/foreignMesh';
import { applyChange } from '../../kernel/changes/change';
import type { Box } from '../../kernel/common/box';
import { diffExtraction } from '../../kernel/diff/diff';
import type { RowDifference } from '../../kernel/diff/operators';
import type { Model } from '../../kernel/document/model';

/** The lists, in the order in which one kind of difference causes the next. */
export type FindingKind =
  'our element' | 'their element' | 'our function' | 'their function' | 'operator';

export interface Finding {
  readonly kind: FindingKind;
  /** In its own side's list; for an operator, the file's. */
  readonly position: number;
  /** Both from 0. */
  readonly patch: number;
  readonly level: number;
  /** Of a function, its support. */
  readonly box: Box;
  readonly why: string;
  readonly rows?: readonly RowDifference[];
}

export interface Comparison {
  readonly same: boolean;
  readonly scope: string;
  readonly slips: readonly string[];
  /** Those that are not empty. */
  readonly lists: readonly {
    readonly kind: FindingKind;
    readonly count: number;
    readonly findings: readonly Finding[];
  }[];
}

const MOST_LISTED = 2000;

type Entry = Omit<Finding, 'kind' | 'patch' | 'box'> & { readonly patch?: number } & (
    | { readonly box: Box }
    | { readonly knots: { readonly s: readonly number[]; readonly t: readonly number[] } }
  );

export function compareWith(model: Model, data: ForeignData): Comparison {
  const { same, scope, slips, elements, functions, operators } = diffExtraction(model, data);
  const entries: [FindingKind, readonly Entry[]][] = [
    ['our element', elements.onlyA],
    ['their element', elements.onlyB],
    ['our function', functions.onlyA],
    ['their function', functions.onlyB],
    ['operator', operators],
  ];
  const lists = entries
    .filter(([, { length }]) => length > 0)
    .map(([kind, own]) => ({
      kind,
      count: own.length,
      findings: own.slice(0, MOST_LISTED).map((entry) => findingOf(kind, entry)),
    }));
  return { same, scope, slips, lists };
}

function findingOf(kind: FindingKind, entry: Entry): Finding {
  const { position, patch = 1, level, why, rows } = entry;
  const ends = (knots: readonly number[]): [number, number] => [knots[0] ?? 0, knots.at(-1) ?? 0];
  const box: Box = 'box' in entry ? entry.box : [...ends(entry.knots.s), ...ends(entry.knots.t)];
  return { kind, position, patch: patch - 1, level: level - 1, box, why, rows };
}

/** The model's own refinement is dropped first, unless details rest on it. */
export function rebuiltFrom(model: Model, { elements }: ForeignData): Model {
  const hasDetails = model.patches.some(({ fields }) => fields.details?.length);
  const start = hasDetails ? model : model.withPatches(() => ({ refined: undefined }));
  const cells = elements.flatMap(({ box, level, patch = 0 }, position) =>
    box ? [{ box, level, patch, name: `Element ${position}` }] : [],
  );
  return applyChange(start, { kind: 'cells', cells }).model;
}
