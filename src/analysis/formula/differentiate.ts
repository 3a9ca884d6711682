import { combine, type Expression } from './expression';
import { OPERATIONS } from './operations';
import { parseFormula } from './parse';

/** The derivative by x, y or z. A jump contributes nothing. */
export function differentiate(expression: Expression, by: number): Expression {
  if (typeof expression === 'number') return 0;
  if ('coordinate' in expression) return expression.coordinate === by ? 1 : 0;
  const { operation, operands } = expression;
  const inner = operands.map((operand) => differentiate(operand, by));
  const terms = OPERATIONS[operation].partials.flatMap((partial, k) => {
    const outer = substitute(parseFormula(partial), operands);
    if (outer === 0 || inner[k] === 0) return [];
    return [outer === 1 ? inner[k] : inner[k] === 1 ? outer : combine('chain', outer, inner[k])];
  });
  return terms.length === 0 ? 0 : terms.reduce((sum, term) => combine('+', sum, term));
}

/** The template with other expressions in place of x and y. */
export function substitute(template: Expression, values: readonly Expression[]): Expression {
  if (typeof template === 'number') return template;
  if ('coordinate' in template) return values[template.coordinate];
  return combine(template.operation, ...template.operands.map((part) => substitute(part, values)));
}
