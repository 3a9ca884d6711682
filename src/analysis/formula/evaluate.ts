import type { Expression } from './expression';
import { OPERATIONS } from './operations';

export type Field = (x: number, y: number) => number;

/** An expression as nested closures, so that the tree is walked once and not at every point. */
export function fieldOf(expression: Expression): Field {
  if (typeof expression === 'number') return () => expression;
  if ('coordinate' in expression) return expression.coordinate === 0 ? (x) => x : (_, y) => y;
  const { apply } = OPERATIONS[expression.operation];
  const [a, b, c] = expression.operands.map(fieldOf);
  if (c) return (x, y) => apply(a(x, y), b(x, y), c(x, y));
  if (!b) return (x, y) => apply(a(x, y), 0, 0);
  // Most nodes are products, and a call saved on each is felt.
  if (expression.operation === '*') return (x, y) => a(x, y) * b(x, y);
  return (x, y) => apply(a(x, y), b(x, y), 0);
}
