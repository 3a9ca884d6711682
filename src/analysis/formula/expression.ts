import type { Axis } from '../../kernel/common/axis';
import { OPERATIONS } from './operations';

/** A parsed formula. Whatever does not depend on x or y has been folded into a number. */
export type Expression =
  | number
  | { readonly coordinate: Axis }
  | { readonly operation: string; readonly operands: readonly Expression[] };

export function combine(operation: string, ...operands: Expression[]): Expression {
  if (!operands.every((operand) => typeof operand === 'number')) return { operation, operands };
  return OPERATIONS[operation].apply(operands[0], operands[1], operands[2]);
}
