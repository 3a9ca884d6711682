import type { Expression } from './expression';
import { OPERATIONS, product } from './operations';

export type PointFunction = (x: number, y: number, z: number) => number;
/** Takes the x, y and z of some points, and gives each expression's values. Valid until the next call. */
export type Evaluator = (points: readonly Float64Array[]) => readonly Float64Array[];

/** One operation on three registers, of which it may ignore the last two. */
interface Instruction {
  readonly operation: string;
  readonly apply: (a: number, b: number, c: number) => number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly result: number;
}

export function functionOf(expression: Expression): PointFunction {
  if (typeof expression === 'number') return () => expression;
  const { initial, instructions, outputs } = flatten([expression]);
  const registers = Float64Array.from(initial);
  return (x, y, z) => {
    registers[0] = x;
    registers[1] = y;
    registers[2] = z;
    for (const { apply, a, b, c, result } of instructions)
      registers[result] = apply(registers[a], registers[b], registers[c]);
    return registers[outputs[0]];
  };
}

/**
 * For many points at once. What the expressions have in common is computed once: a formula and its
 * derivatives share most of their costly parts.
 */
export function evaluatorOf(expressions: readonly Expression[]): Evaluator {
  const { initial, instructions, outputs } = flatten(expressions);
  const byCount: Float64Array[][] = [];
  return (points) => {
    const count = points[0].length;
    const registers = (byCount[count] ??= initial.map((value) =>
      new Float64Array(count).fill(value),
    ));
    for (let d = 0; d < 3; d++) registers[d] = points[d];
    for (const { operation, apply, a, b, c, result } of instructions) {
      // prettier-ignore
      const p = registers[a], q = registers[b], r = registers[c], out = registers[result];
      // Most instructions are arithmetic, and a call costs several times what they do.
      if (operation === '*') for (let k = 0; k < count; k++) out[k] = p[k] * q[k];
      else if (operation === '+') for (let k = 0; k < count; k++) out[k] = p[k] + q[k];
      else if (operation === '-') for (let k = 0; k < count; k++) out[k] = p[k] - q[k];
      else if (operation === '/') for (let k = 0; k < count; k++) out[k] = p[k] / q[k];
      else if (operation === 'chain') for (let k = 0; k < count; k++) out[k] = product(p[k], q[k]);
      else for (let k = 0; k < count; k++) out[k] = apply(p[k], q[k], r[k]);
    }
    return outputs.map((output) => registers[output]);
  };
}

/** Gives each distinct number and subexpression a register. The first three are x, y and z. */
function flatten(expressions: readonly Expression[]): {
  initial: number[];
  instructions: Instruction[];
  outputs: number[];
} {
  const initial = [0, 0, 0];
  const instructions: Instruction[] = [];
  /** By number, by node, and by the text of an instruction. */
  const known = new Map<Expression | string, number>();
  const once = (key: Expression | string, make: () => number): number => {
    if (!known.has(key)) known.set(key, make());
    return known.get(key)!;
  };
  const registerOf = (expression: Expression): number =>
    once(expression, () => {
      if (typeof expression === 'number') return initial.push(expression) - 1;
      if ('coordinate' in expression) return expression.coordinate;
      const { operation, operands } = expression;
      const [a, b = 0, c = 0] = operands.map(registerOf);
      return once(`${operation} ${a} ${b} ${c}`, () => {
        const result = initial.push(0) - 1;
        instructions.push({ operation, apply: OPERATIONS[operation].apply, a, b, c, result });
        return result;
      });
    });
  return { initial, instructions, outputs: expressions.map(registerOf) };
}
