// What the inspector says of one element or function of an extraction.
import type { BezierElement, BezierMesh, FunctionOrigin } from '../../kernel/bezier/bezierMesh';
import { meshBounds } from '../../kernel/bezier/foreignPoints';
import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import { intList } from '../../kernel/common/growable';
import { SIDES } from '../../kernel/common/sides';
import { ROUNDING } from '../../kernel/inspect/checks/check';
import { forEachRowByKnots } from '../../kernel/inspect/checks/rows';
import type { ControlPoint, Point3 } from '../../kernel/space/surface';
import type { Item, Survey } from './survey';

/** A function of the first level may reach every element. */
const MOST_LISTED = 400;

interface Shared extends Item {
  /** The elements that it is, or lies on, with the box round them. */
  readonly elements: readonly number[];
  readonly extent?: Pair<Point3>;
}

export interface ElementFacts extends Shared {
  readonly kind: 'element';
  readonly degree: Pair<number>;
  readonly level?: number;
  readonly patch?: number;
  readonly box?: Box;
  readonly functions: readonly number[];
  readonly rows: readonly number[][];
  /** For each row, what its knots give, whether truncation may leave less, and the columns that disagree. */
  readonly byKnots?: { values: number[]; isBound: boolean; wrong: number[] }[];
  /** As a plain hierarchical basis does where levels meet. */
  readonly maySumToMore: boolean;
  /** For each side. */
  readonly neighbours: readonly number[][];
}

export interface FunctionFacts extends Shared {
  readonly kind: 'function';
  readonly supportSize: number;
  readonly origin?: FunctionOrigin;
  readonly node?: ControlPoint;
}

export function factsOf(
  survey: Survey,
  { kind, number }: Item,
  nodes?: readonly ControlPoint[],
): ElementFacts | FunctionFacts {
  const { mesh } = survey;
  const all = kind === 'element' ? Int32Array.of(number) : survey.supportOf(number);
  const extent =
    all.length > 0
      ? meshBounds({ elementCount: all.length, element: (k) => survey.element(all[k]) })
      : undefined;
  const shared = { number, elements: Array.from(all.subarray(0, MOST_LISTED)), extent };
  if (kind === 'function')
    return {
      ...shared,
      kind,
      supportSize: all.length,
      origin: mesh.originOf?.(number),
      node: nodes?.[number],
    };
  const neighbours = neighboursOf(survey, number);
  const element = survey.element(number);
  const { degree, level, patch, box, count, functions, operator } = element;
  const listed = Array.from(functions.subarray(0, count));
  const levels = mesh.originOf && new Set(listed.map((own) => mesh.originOf!(own).level));
  const size = rowLength(degree);
  const rows = Array.from({ length: count }, (_, k) =>
    Array.from(operator.subarray(k * size, (k + 1) * size)),
  );
  return {
    ...shared,
    kind,
    degree,
    level,
    patch,
    box,
    functions: listed,
    rows,
    byKnots: mesh.originOf && box && rowsByKnots(mesh, element),
    maySumToMore: mesh.basis !== 'truncated' && levels?.size !== 1,
    neighbours,
  };
}

function rowsByKnots(mesh: BezierMesh, element: BezierElement): ElementFacts['byKnots'] {
  const rows: ElementFacts['byKnots'] = [];
  // Verify allows nothing for rounding in a file whose short numbers prove exact.
  let [worst, allowed] = [0, 0];
  const errors: number[][] = [];
  forEachRowByKnots(mesh, element, mesh.basis === 'hierarchical', (found) => {
    rows.push({ values: [...found.values], isBound: found.isBound, wrong: [] });
    errors.push([...found.errors]);
    [worst, allowed] = [Math.max(worst, ...found.errors), found.tolerance];
  });
  const tolerance = worst > allowed ? allowed : ROUNDING;
  return rows.map((row, r) => ({
    ...row,
    wrong: [...errors[r].keys()].filter((k) => errors[r][k] > tolerance),
  }));
}

/** For each mesh, triples of an element, its side and a neighbour there. */
const contacts = new WeakMap<Survey, Int32Array>();

function neighboursOf(survey: Survey, number: number): number[][] {
  if (!contacts.has(survey)) {
    const list = intList();
    for (const face of survey.mesh.faces('inner')) {
      for (const own of face) {
        for (const other of face)
          if (other !== own)
            list.append([survey.numbers[own.element], own.side, survey.numbers[other.element]]);
      }
    }
    contacts.set(survey, list.view());
  }
  const [triples, found] = [contacts.get(survey)!, SIDES.map(() => new Set<number>())];
  for (let at = 0; at < triples.length; at += 3)
    if (triples[at] === number) found[triples[at + 1]].add(triples[at + 2]);
  return found.map((own) => [...own]);
}
