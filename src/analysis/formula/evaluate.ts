import type { Expression } from './expression';
import { OPERATIONS } from './operations';

export type Field = (x: number, y: number) => number;

/** One operation on three registers, of which it may ignore the last two. */
interface Instruction {
  readonly operation: string;
  readonly apply: (a: number, b: number, c: number) => number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly result: number;
}

export function fieldOf(expression: Expression): Field {
  if (typeof expression === 'number') return () => expression;
  const evaluate = evaluatorOf([expression]);
  return (x, y) => evaluate(x, y)[0];
}

/**
 * Evaluates several expressions at a point, into an array that is reused. What they have in
 * common is computed once: a formula and its derivatives share most of their costly parts.
 */
export function evaluatorOf(
  expressions: readonly Expression[],
): (x: number, y: number) => Float64Array {
  const { initial, instructions, outputs } = flatten(expressions);
  const registers = Float64Array.from(initial);
  const results = new Float64Array(outputs.length);
  return (x, y) => {
    registers[0] = x;
    registers[1] = y;
    for (let k = 0; k < instructions.length; k++) {
      const { operation, apply, a, b, c, result } = instructions[k];
      // Most instructions are products and sums, and a call costs several times what they do.
      if (operation === '*') registers[result] = registers[a] * registers[b];
      else if (operation === '+') registers[result] = registers[a] + registers[b];
      else registers[result] = apply(registers[a], registers[b], registers[c]);
    }
    for (let k = 0; k < outputs.length; k++) results[k] = registers[outputs[k]];
    return results;
  };
}

/** Gives each distinct number and subexpression a register. The first two are x and y. */
function flatten(expressions: readonly Expression[]): {
  initial: number[];
  instructions: Instruction[];
  outputs: number[];
} {
  const initial = [0, 0];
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
