// The elements and the functions as tables, sorted and filtered here so that the page holds only what it shows.
import type { FunctionOrigin } from '../../kernel/bezier/bezierMesh';
import { HastsError } from '../../kernel/common/errors';
import { quoted } from '../../kernel/common/words';
import type { ControlPoint } from '../../kernel/space/surface';
import type { ItemKind, Survey } from './survey';

export interface TableQuery {
  readonly kind: ItemKind;
  readonly sort: string;
  readonly isDescending: boolean;
  /** Conditions such as `level=2 functions>16`, which must all hold. */
  readonly filter: string;
}

export interface TablePage {
  readonly columns: readonly string[];
  /** How many rows pass the filter. */
  readonly count: number;
  readonly start: number;
  /** The first cell of each is its number. */
  readonly rows: readonly (readonly number[])[];
}

type Columns = Map<string, (number: number) => number>;

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '=': (a, b) => Math.abs(a - b) <= 1e-6 * Math.abs(b),
  '!=': (a, b) => !COMPARISONS['='](a, b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export class Tables {
  private readonly columns: Record<ItemKind, Columns>;
  private last?: { readonly key: string; readonly order: Int32Array };

  constructor(
    private readonly survey: Survey,
    nodes?: readonly ControlPoint[],
  ) {
    this.columns = { element: elementColumns(survey), function: functionColumns(survey, nodes) };
  }

  page(query: TableQuery, start: number, length: number): TablePage {
    const [order, columns] = [this.orderOf(query), this.columns[query.kind]];
    const rows = Array.from(order.subarray(start, start + length), (number) =>
      Array.from(columns.values(), (valueOf) => valueOf(number)),
    );
    return { columns: [...columns.keys()], count: order.length, start, rows };
  }

  /** -1 when the filter leaves it out. */
  rowOf(query: TableQuery, number: number): number {
    return this.orderOf(query).indexOf(number);
  }

  private orderOf(query: TableQuery): Int32Array {
    const key = JSON.stringify(query);
    if (this.last?.key === key) return this.last.order;
    const { mesh } = this.survey;
    const columns = this.columns[query.kind];
    const conditions = conditionsOf(query.filter, columns);
    const count = query.kind === 'element' ? mesh.elementCount : mesh.functionCount;
    const order = new Int32Array(count)
      .map((_, k) => k)
      .filter((number) => conditions.every((holds) => holds(number)));
    const valueOf = columns.get(query.sort) ?? Number;
    const values = new Float64Array(count);
    for (const number of order) values[number] = (query.isDescending ? -1 : 1) * valueOf(number);
    order.sort((a, b) => values[a] - values[b] || a - b);
    return (this.last = { key, order }).order;
  }
}

function conditionsOf(filter: string, columns: Columns): ((number: number) => boolean)[] {
  const parts =
    filter
      .toLowerCase()
      .replace(/\s*([!<>=]+)\s*/g, '$1')
      .match(/[^\s,]+/g) ?? [];
  return parts.map((part) => {
    const [, name, sign, text] = /^(\w+)([!<>]?=|[<>])=?(.+)$/.exec(part) ?? [];
    const [valueOf, [above, below = 1]] = [
      columns.get(name),
      (text ?? 'NaN').split('/').map(Number),
    ];
    if (valueOf && Number.isFinite(above / below))
      return (number) => COMPARISONS[sign](valueOf(number), above / below);
    throw new HastsError(
      `${quoted(part)} is not a condition. Write a column, then =, !=, <, <=, > or >=, then a number. The columns are ${[...columns.keys()].join(', ')}.`,
    );
  });
}

function elementColumns(survey: Survey): Columns {
  const { levels, patches, degrees, boxes } = survey;
  const columns: Columns = new Map([['number', Number]]);
  if (patches.some((patch) => patch > 0)) columns.set('patch', (k) => patches[k] + 1);
  if (levels.some((level) => level >= 0)) columns.set('level', (k) => levels[k] + 1);
  columns.set('p', (k) => degrees[2 * k]).set('q', (k) => degrees[2 * k + 1]);
  columns.set('functions', (k) => survey.functionsOn(k).length);
  if (survey.hasBoxes)
    ['s0', 's1', 't0', 't1'].forEach((name, side) => columns.set(name, (k) => boxes[4 * k + side]));
  return columns;
}

function functionColumns(survey: Survey, nodes?: readonly ControlPoint[]): Columns {
  const { mesh } = survey;
  const columns: Columns = new Map([['number', Number]]);
  if (mesh.originOf) {
    const firstPart = (k: number): FunctionOrigin['parts'][0] => mesh.originOf!(k).parts[0];
    if (survey.patches.some((patch) => patch > 0))
      columns.set('patch', (k) => firstPart(k).patch + 1);
    columns.set('level', (k) => mesh.originOf!(k).level + 1);
    ['s0', 's1', 't0', 't1'].forEach((name, side) =>
      columns.set(name, (k) => firstPart(k).knots[side >> 1].at(-(side & 1)) ?? NaN),
    );
  }
  columns.set('elements', (k) => survey.supportOf(k).length);
  if (nodes) [...'xyzw'].forEach((name, part) => columns.set(name, (k) => nodes[k][part]));
  return columns;
}
