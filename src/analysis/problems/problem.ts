import { perAxis, type Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import type { ProblemFormulas, SideCondition, SideName } from '../../kernel/document/document';
import { SIDES } from '../domain/sides';
import { differentiate } from '../formula/differentiate';
import { evaluatorOf, fieldOf, type Field } from '../formula/evaluate';
import type { Expression } from '../formula/expression';
import { checkFormula, parseFormula } from '../formula/parse';

export interface DataField {
  readonly expression: Expression;
  readonly value: Field;
  /** For points that are only looked at: it may give a number that is not finite. */
  readonly unchecked: Field;
}

interface SmoothField extends DataField {
  /** The value and its derivatives by x and y. Valid until the next call. */
  readonly withGradient: (x: number, y: number) => Float64Array;
}

/**
 * velocity . grad(phi) - div(diffusivity grad(phi)) = source. A flux is diffusivity times the
 * outward normal derivative. Every field refuses a point at which it is not a finite number.
 */
export interface Problem {
  readonly diffusivity: SmoothField;
  /** Absent when it is zero everywhere. */
  readonly velocity?: Pair<DataField>;
  readonly source: DataField;
  readonly sides: Readonly<Record<SideName, DataField & Pick<SideCondition, 'kind'>>>;
  readonly exact?: SmoothField;
  /** A function, other than the solution, to measure the distance from. */
  readonly limit?: Field;
  /** How far the solution varies, where that is known beforehand. */
  readonly swing?: number;
}

const COORDINATE_NAMES = ['x', 'y'];

export function compileProblem(formulas: ProblemFormulas, limit?: string): Problem {
  if (SIDES.every(({ name }) => formulas.sides[name].kind !== 'dirichlet')) {
    throw new HastsError(
      'The problem has no Dirichlet side, so any constant could be added to its solution. Give the value on at least one side.',
    );
  }
  const velocityNames = COORDINATE_NAMES.map((name) => `velocity's ${name} component`);
  const velocity = perAxis((axis) => read(velocityNames[axis], formulas.velocity[axis]));
  const sides = SIDES.map(({ name }) => {
    const { kind, value } = formulas.sides[name];
    const label = `${kind === 'flux' ? 'flux' : 'value'} on the ${name} side`;
    return [name, { kind, ...finiteField(label, read(label, value)) }];
  });
  return {
    diffusivity: smoothField('diffusivity', formulas.diffusivity),
    velocity: velocity.every((component) => component === 0)
      ? undefined
      : perAxis((axis) => finiteField(velocityNames[axis], velocity[axis])),
    source: finiteField('source', read('source', formulas.source)),
    sides: Object.fromEntries(sides),
    exact: formulas.exact?.trim() ? smoothField('exact solution', formulas.exact) : undefined,
    limit: limit === undefined ? undefined : fieldOf(parseFormula(limit)),
  };
}

export function pointName(x: number, y: number): string {
  return `(${formatNumber(x, 4)}, ${formatNumber(y, 4)})`;
}

function read(label: string, text: string): Expression {
  const mistake = checkFormula(text);
  if (!mistake) return parseFormula(text);
  throw new HastsError(
    `The formula for the ${label} has a mistake at character ${mistake.position + 1}. ${mistake.message}`,
  );
}

function smoothField(label: string, text: string): SmoothField {
  const expression = read(label, text);
  const evaluate = evaluatorOf([expression, ...perAxis((axis) => differentiate(expression, axis))]);
  return {
    ...finiteField(label, expression),
    withGradient: (x, y) => {
      const values = evaluate(x, y);
      if (Number.isFinite(values[0] + values[1] + values[2])) return values;
      throw notFinite(Number.isFinite(values[0]) ? `slope of the ${label}` : label, x, y);
    },
  };
}

function finiteField(label: string, expression: Expression): DataField {
  const unchecked = fieldOf(expression);
  const checked: Field = (x, y) => {
    const value = unchecked(x, y);
    if (Number.isFinite(value)) return value;
    throw notFinite(label, x, y);
  };
  // The parser has seen to it that a constant is finite.
  return { expression, unchecked, value: typeof expression === 'number' ? unchecked : checked };
}

function notFinite(label: string, x: number, y: number): HastsError {
  return new HastsError(`The ${label} is not a finite number at ${pointName(x, y)}.`);
}
