import type { Bounds } from '../../kernel/bezier/netBounds';
import { differentiate } from './differentiate';
import { functionOf, type PointFunction } from './evaluate';
import { combine, COORDINATES, type Expression } from './expression';
import { EVERYTHING, INTERVAL_RULES, largest, smallest, width, type Interval } from './intervals';
import { OPERATIONS, product } from './operations';
import { parseFormula } from './parse';

/** Bounds on a formula over a region. */
export interface Enclosure extends Interval {
  /** How much of its variation may be jumps, kinks and peaks. It is 0 where samples can be trusted. */
  readonly abrupt: number;
}

/** A part of a surface: a box around it, and if the box is a loose fit, points out to its edges. */
export interface Region {
  readonly box: Bounds;
  readonly points?: () => readonly Float64Array[];
}

type Operation = Extract<Expression, { operation: string }>;

const smooth = (low: number, high: number): Enclosure => ({ low, high, abrupt: 0 });

export function enclose(expression: Expression, region: Region): Enclosure {
  if (typeof expression === 'number') return smooth(expression, expression);
  if ('coordinate' in expression) {
    return smooth(region.box[2 * expression.coordinate], region.box[2 * expression.coordinate + 1]);
  }
  const { range, isAbrupt, isStepped } = INTERVAL_RULES[expression.operation];
  const operands = expression.operands.map((operand) => enclose(operand, region));
  const [a, b, c] = operands;
  let bounds = range(a, b, c);
  if (!(bounds.low <= bounds.high)) bounds = EVERYTHING;
  let abrupt = width(bounds);
  if (isStepped && abrupt > 0 && operands.every((operand) => operand.abrupt === 0)) {
    const value = valueBesideStep(expression, region);
    if (value !== undefined) return smooth(value, value);
  }
  if (!isStepped && !isAbrupt?.(a, b)) abrupt = Math.min(abrupt, passedOn(expression, operands));
  return { low: bounds.low, high: bounds.high, abrupt };
}

const PARTIALS = new Map(
  Object.entries(OPERATIONS).map(([name, { partials }]) => [name, partials.map(parseFormula)]),
);

/** The operands' abrupt parts, each times the steepest slope by it. */
function passedOn({ operation }: Operation, operands: readonly Enclosure[]): number {
  let sum = 0;
  for (let k = 0; k < operands.length; k++) {
    if (operands[k].abrupt === 0) continue;
    const [a, b = a] = operands;
    const slope = enclose(PARTIALS.get(operation)![k], { box: [a.low, a.high, b.low, b.high] });
    sum += product(largest(slope), operands[k].abrupt);
  }
  return sum;
}

/** For each stepped operation: its value, and the gradient of what decides it. */
const steps = new WeakMap<Operation, { value: PointFunction; gradient: Expression[] }>();

/**
 * The one value that a stepped operation has in a region whose box alone it cuts, as when a material
 * ends along a slanted or curved mesh line. A step that is nearly straight cannot hide between points.
 */
function valueBesideStep(step: Operation, { box, points }: Region): number | undefined {
  if (!points) return undefined;
  if (!steps.has(step)) {
    const level = combine('-', step.operands[0], step.operands[1] ?? 0);
    const gradient = COORDINATES.map((axis) => differentiate(level, axis));
    steps.set(step, { value: functionOf(step), gradient });
  }
  const { value, gradient } = steps.get(step)!;
  const slopes = gradient.map((part) => enclose(part, { box }));
  if (!(Math.hypot(...slopes.map(width)) < Math.hypot(...slopes.map(smallest)))) return undefined;
  const [x, y, z] = points();
  const first = value(x[0], y[0], z[0]);
  return x.every((_, point) => value(x[point], y[point], z[point]) === first) ? first : undefined;
}
