import { expect, it } from 'vitest';
import { readSurfaces } from '../../src/formats/read';
import { igesFile, ringEntity } from './fixtures';
import { load, open, refusal } from './support';

/** The ring is entity 1, and the others follow as 3, 5, 7 and so on. */
const withRing = (...others: (string | number)[][]) =>
  igesFile([ringEntity(), ...others.map((parameters) => ({ parameters }))]);
const told = (text: string, patch = 1) =>
  load(text, patch)
    .warnings.filter((warning) => !warning.includes('rescaled'))
    .join('\n');

/** A polygon in parameter space, as a B-spline curve. The ring's is [0, 1] x [0, 2]. */
const polygon = (...corners: number[][]) => {
  const n = corners.length;
  const knots = [0, ...Array(n + 1).keys(), n];
  const points = [...corners, corners[0]].flatMap((corner) => [...corner, 0]);
  return [126, n, 1, 1, 1, 1, 0, ...knots, ...Array(n + 1).fill(1), ...points, 0, n];
};
const WHOLE = polygon([0, 0], [1, 0], [1, 2], [0, 2]);
const HALF = polygon([0, 0], [1, 0], [1, 2]);
/** The ring's outline in space, with its outer arc at this radius. */
const outline = (radius: number) => [
  [110, 2, 0, 0, radius, 0, 0],
  [100, 0, 0, 0, radius, 0, 0, radius],
  [110, 0, radius, 0, 0, 2, 0],
  [100, 0, 0, 0, 2, 0, 0, 2],
];

const FACES: Record<string, (isWhole: boolean) => string> = {
  '144 in parameter space': (isWhole) =>
    withRing([144, 1, 1, 0, 5], [142, 0, 1, 7, 0, 1], isWhole ? WHOLE : HALF),
  '144 in space': (isWhole) =>
    withRing(
      [144, 1, 1, 0, 5],
      [142, 0, 1, 0, 7, 2],
      [102, 4, 9, 11, 13, 15],
      ...outline(isWhole ? 5 : 4.99),
    ),
  '144 with its own border, and a hole': (isWhole) =>
    isWhole
      ? withRing([144, 1, 0, 0, 0])
      : withRing([144, 1, 0, 1, 0, 5], [142, 0, 1, 7, 0, 1], [100, 0, 0.5, 1, 0.6, 1, 0.6, 1]),
  143: (isWhole) =>
    withRing(
      [143, 0, 1, 1, 5],
      [141, 0, 1, 1, 4, ...[7, 9, 11, 13].flatMap((curve) => [curve, 1, 0])],
      ...outline(isWhole ? 5 : 4),
    ),
  510: (isWhole) =>
    withRing(
      [510, 1, 1, 1, 5],
      [508, 1, 0, 7, 1, 1, 0],
      [504, 1, 11, 9, 1, 9, 2],
      [502, 2, 5, 0, 0, ...(isWhole ? [0, 5] : [-5, 0]), 0],
      [100, 0, 0, 0, 5, 0, 5, 0],
    ),
};

it.each(Object.keys(FACES))('a face of kind %s is called trimmed only if it is', (kind) => {
  expect(told(FACES[kind](true))).toBe('');
  expect(told(FACES[kind](false))).toMatch(/^Trimming is dropped[^\n]*$/);
});

it('a boundary that cannot be read is not taken for the whole', () => {
  expect(told(withRing([144, 1, 1, 0, 5], [142, 0, 1, 7, 0, 1], [104, 1]))).toMatch(
    /cannot be read/,
  );
});

it('two faces on one surface are two', () => {
  const text = withRing([144, 1, 1, 0, 7], [144, 1, 0, 0, 0], [142, 0, 1, 9, 0, 1], HALF);
  expect(readSurfaces(Buffer.from(text)).surfaces).toHaveLength(2);
  expect(told(text, 1)).toMatch(/2 faces[^]*Trimming/);
  expect(told(text, 2)).toMatch(/^[^\n]*2 faces[^\n]*$/);
});

it('a subfigure stands at each of its instances', () => {
  const text = withRing(
    [308, 0, '5Ha,b;c', 1, 1],
    [408, 3, 10, 0, 0, 2],
    [308, 1, '1Hb', 1, 5],
    [408, 7, 0, 0, 1, 1],
    [408, 7, 0, 0, 2],
  );
  expect([1, 2].map((patch) => open(text, patch).patches[0].pointAt([1, 0]))).toEqual([
    [20, 0, 1],
    [20, 0, 2],
  ]);
  expect(refusal(() => load(withRing([308, 0, '1Ha', 2, 1, 5], [408, 3])))).toMatch(/circle/);
});

it('other surfaces and loose curves are counted', () => {
  expect(told(withRing([120], [120], [190], WHOLE))).toMatch(
    /2 revolved surfaces \(entity 120\) and 1 plane.*\nCurves.*has 1\.$/,
  );
});
