import { OPERATIONS } from './operations';

export const COORDINATES = [0, 1, 2];
export const COORDINATE_NAMES = ['x', 'y', 'z'];

/** A parsed formula. Whatever does not depend on x, y or z has been folded into a number. */
export type Expression =
  | number
  | { readonly coordinate: number }
  | { readonly operation: string; readonly operands: readonly Expression[] };

export function combine(operation: string, ...operands: Expression[]): Expression {
  if (!operands.every((operand) => typeof operand === 'number')) return { operation, operands };
  return OPERATIONS[operation].apply(operands[0], operands[1], operands[2]);
}
