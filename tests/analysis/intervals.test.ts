import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enclose } from '../../src/analysis/formula/enclose';
import { functionOf } from '../../src/analysis/formula/evaluate';
import { combine } from '../../src/analysis/formula/expression';
import { OPERATIONS } from '../../src/analysis/formula/operations';
import { parseFormula } from '../../src/analysis/formula/parse';

const operands = ['x', 'y', 'x*y'].map(parseFormula);
const formulas = [
  ...Object.entries(OPERATIONS).map(
    ([name, { partials }]) => [name, combine(name, ...operands.slice(0, partials.length))] as const,
  ),
  ...['x^2', 'x^3', 'x^-2', 'x^-1', 'x^0.5', 'x^-1.5', '2^x', 'if(x < y, x, 1/y)'].map(
    (text) => [text, parseFormula(text)] as const,
  ),
];

test.each(formulas)('the bounds of %s hold its values', (_, formula) => {
  const field = functionOf(formula);
  const three = fc.array(fc.integer({ min: -80, max: 80 }), { minLength: 3, maxLength: 3 });
  const ordered = three.map((list) => list.map((k) => k / 16).sort((a, b) => a - b));
  const holds = fc.property(ordered, ordered, ([left, x, right], [bottom, y, top]) => {
    const { low, high } = enclose(formula, { box: [left, right, bottom, top] });
    const value = field(x, y, 0);
    const slack = 1e-12 * Math.abs(value);
    return !Number.isFinite(value) || (low - slack <= value && value <= high + slack);
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});

test.each<[string, number]>([
  ['100*sin(pi*x)*exp(y) + x - x', 0],
  ['(x < 0.1) + abs(y)', 0],
  ['100*x + 3*(0.3 < x < 0.31)', 3],
  ['y + 2*exp(-1e6*(x - 0.3)^2)', 2],
  ['y + 2*e^(-1e6*(x - 0.3)^2)', 2],
  ['sin(x*pi/0.6)^5000', 1],
  ['max(0, 1 - 1000*abs(x - 0.3))', 1],
  ['1/(x - 0.3)', Infinity],
])('samples may miss of %s: %f', (text, abrupt) => {
  const found = enclose(parseFormula(text), { box: [0.25, 0.5, 0.25, 0.5] });
  expect(found.abrupt).toBeCloseTo(abrupt, 9);
});
