import { HastsError } from '../../kernel/common/errors';
import { formatNumber } from '../../kernel/common/words';
import { differentiate } from './differentiate';
import { evaluatorOf, functionOf, type Evaluator, type PointFunction } from './evaluate';
import { COORDINATES, type Expression } from './expression';
import { checkFormula, parseFormula } from './parse';

/** One of a problem's data, ready to evaluate. It refuses a point at which it is not a finite number. */
export interface Formula {
  readonly expression: Expression;
  readonly value: PointFunction;
  /** At many points: the values, and with `withGradient` also the derivatives by x, y and z. */
  readonly values: Evaluator;
  readonly withGradient: Evaluator;
  /** For points that are only looked at: it refuses none. */
  readonly unchecked: PointFunction;
}

/** `label` names it in messages. */
export function readFormula(label: string, text: string): Formula {
  const mistake = checkFormula(text);
  if (!mistake) return formulaOf(label, parseFormula(text));
  throw new HastsError(
    `The formula for the ${label} has a mistake at character ${mistake.position + 1}. ${mistake.message}`,
  );
}

export function formulaOf(label: string, expression: Expression): Formula {
  const unchecked = functionOf(expression);
  const checked = (expressionsOf: () => Expression[]): Evaluator => {
    let evaluate: Evaluator | undefined;
    return (points) => {
      const results = (evaluate ??= evaluatorOf(expressionsOf()))(points);
      for (let part = 0; part < results.length; part++) {
        const values = results[part];
        for (let k = 0; k < values.length; k++) {
          if (!Number.isFinite(values[k]))
            throw notFinite(
              part === 0 ? label : `slope of the ${label}`,
              points.map((own) => own[k]),
            );
        }
      }
      return results;
    };
  };
  return {
    expression,
    unchecked,
    value: (x, y, z) => {
      const value = unchecked(x, y, z);
      if (Number.isFinite(value)) return value;
      throw notFinite(label, [x, y, z]);
    },
    values: checked(() => [expression]),
    withGradient: checked(() => [
      expression,
      ...COORDINATES.map((by) => differentiate(expression, by)),
    ]),
  };
}

export function pointName([x, y, z = 0]: readonly number[]): string {
  return `(${(z === 0 ? [x, y] : [x, y, z]).map((value) => formatNumber(value, 4)).join(', ')})`;
}

function notFinite(label: string, point: readonly number[]): HastsError {
  return new HastsError(`The ${label} is not a finite number at ${pointName(point)}.`);
}
