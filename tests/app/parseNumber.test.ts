import { expect, it } from 'vitest';
import { parseNumber } from '../../src/app/controls/parseNumber';

it.each([
  ['1/3', 1 / 3],
  [' 0,25 ', 0.25],
  ['1,5 / 2', 0.75],
  ['−.5', -0.5],
  ['2.5E-1', 0.25],
])('reads %j', (text, value) => expect(parseNumber(text)).toBe(value));

it.each(['', '1/0', '1/2/3', '0x10', '1,000.5', 'NaN', 'Infinity', '1e999', '1 2'])(
  'refuses %j',
  (text) => expect(parseNumber(text)).toBeUndefined(),
);
