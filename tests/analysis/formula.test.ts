import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { differentiate } from '../../src/analysis/formula/differentiate';
import { functionOf } from '../../src/analysis/formula/evaluate';
import { FUNCTIONS } from '../../src/analysis/formula/operations';
import { checkFormula, parseFormula } from '../../src/analysis/formula/parse';

describe('values at x = 2, y = 3', () => {
  test.each([
    ['1 + x*y - 4/x', 5],
    ['x - y - 1', -2],
    ['12/x/y', 2],
    ['-x^2', -4],
    ['x^y^2', 512],
    ['x^-1 + x**3', 8.5],
    ['x*-y − +1', -7],
    ['1e-1 + .5 + 2. + 1E+1', 12.6],
    ['cos(pi) + log(e) + sin(π/2)', 1],
    ['(x < y) + 2*(x >= y) + 4*(x <= 2) + 8*(x > 2)', 5],
    ['1 < y < 2', 0],
    ['1 < x < y', 1],
    ['x + 2 > y', 1],
    ['step(x - 2) + step(x - y)', 1],
    ['if(x > y, sqrt(-x), max(x, y))', 3],
    ['atan2(y - 2, x - 2)', Math.PI / 2],
  ])('%s', (text, value) => {
    expect(functionOf(parseFormula(text))(2, 3, 0)).toBeCloseTo(value, 13);
  });

  test('an undefined operand does not vanish in a comparison', () => {
    expect(functionOf(parseFormula('if(sqrt(-x) > 1, 1, 0)'))(2, 3, 0)).toBeNaN();
  });
});

describe('mistakes', () => {
  test.each([
    [' ', 0, /empty/],
    ['1 +', 3, /ends where a value/],
    ['2x', 1, /operator such as \* is missing before "x"/],
    ['3*(x + 1', 2, /never closed/],
    ['x + 1)', 5, /never opened/],
    ['x * / y', 4, /value should stand here/],
    ['x + t', 4, /"t" is not known\. Use x, y/],
    ['sine(x)', 0, /"sine" is not known\. The functions are sin,/],
    ['1 + sin x', 4, /needs brackets/],
    ['atan2(x)', 0, /takes 2 arguments, not 1/],
    ['x = 1', 2, /"=" has no meaning/],
    ['0,5', 1, /"," has no meaning/],
    ['x + 1/0', 5, /finite/],
    ['1e999', 0, /too large/],
    ['constructor(x)', 0, /not known/],
    ['('.repeat(999), 999, /ends where a value/],
    ['x+'.repeat(600), 1000, /at most 1,000 characters/],
  ])('%#: is pointed at', (text, position, message) => {
    expect(checkFormula(text)).toEqual({ position, message: expect.stringMatching(message) });
  });

  test('any text is either evaluated or pointed into', () => {
    const pieces = fc.constantFrom(...'xy12.e+-*/^(),<=> $', 'sin', 'if(', 'max(');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 10 }), (parts) => {
        const text = parts.join('');
        const mistake = checkFormula(text);
        if (mistake) expect(mistake.position).toBeLessThanOrEqual(text.length);
        else expect(functionOf(parseFormula(text))(1, 2, 0)).toBeTypeOf('number');
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('derivatives agree with difference quotients', () => {
  const operands = ['x*y + 0.1', 'x/(1 + y)', 'x^y'];
  const calls = Object.entries(FUNCTIONS).map(
    ([name, { partials }]) => `${name}(${operands.slice(0, partials.length).join(', ')})`,
  );
  const others = [
    '(x - 2)^3 - y',
    'x^y',
    '2^(x*y)',
    'x*(x < y)',
    'if(x > 2, log(x - 2), x*y)',
    'sqrt(max(0, x - 2))',
  ];
  test.each([...calls, ...others])('%s', (text) => {
    const expression = parseFormula(text);
    const value = functionOf(expression);
    const [x, y, h] = [0.4, 0.7, 1e-6];
    const quotients = [
      value(x + h, y, 0) - value(x - h, y, 0),
      value(x, y + h, 0) - value(x, y - h, 0),
    ];
    for (const axis of [0, 1] as const) {
      const slope = functionOf(differentiate(expression, axis))(x, y, 0);
      expect(slope).toBeCloseTo(quotients[axis] / (2 * h), 7);
    }
  });
});
