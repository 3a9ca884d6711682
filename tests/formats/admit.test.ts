import { describe, expect, it } from 'vitest';
import { documentText } from '../../src/formats/documentText';
import { admitDocument } from '../../src/kernel/document/admit';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { uniformKnots } from '../../src/kernel/tmesh/mesh';
import { caseDocument } from '../support/cases';
import { forRandom, randomModel, randomPlainMesh, randomSurface } from '../support/random';
import { RING } from './fixtures';
import { load, refusal } from './support';

const SQUARE = gridDocument([3, 3], [2, 2]);
const TEE = { vertical: [[5, 1, 5]], horizontal: [[5, 1, 9]] };
const points = (count: number) => Array(count).fill([0, 0, 0, 1]);
const repeated = (levels: number, box: number[]) => Array(levels).fill([box]);

describe('admitting a document', () => {
  it('gives back any valid document through its text', () => {
    forRandom({ trials: 30 }, (recipe, random) => {
      const unsuitable = randomSurface(randomPlainMesh(recipe).toMesh(), random);
      for (const { document } of [randomModel(recipe, random), unsuitable]) {
        expect(load(documentText(document)).document).toEqual(document);
      }
    });
  });

  it('keeps fields that it does not know, and any title', () => {
    const text = `{"__proto__": {"a": 1}, "notes": [null, {"b": []}, {}], "title": "<b>\\n\\"é", ${JSON.stringify(RING).slice(1)}`;
    expect(JSON.parse(documentText(load(text).document))).toEqual(JSON.parse(text));
  });

  it('writes one row a line', () => {
    expect(documentText(RING)).toContain('\n    "t": [0, 0, 0, 1, 1, 1]\n');
    expect(documentText(RING)).toContain('\n    [5, 0, 0, 1],\n');
  });

  it('takes a kept shape that lies within the mesh', () => {
    const keptShape = { segments: TEE, controlPoints: points(23) };
    expect(admitDocument({ ...SQUARE, controlPoints: points(25), keptShape }).keptShape).toEqual(
      keptShape,
    );
  });

  it.each<[object, RegExp]>([
    [{ format: 'other' }, /not a HASTS document/],
    [{ version: 3 }, /version 3, newer/],
    [{ version: '1' }, /^version: must be 1 or 2, but is "1"/],
    [{ degree: [8, 3] }, /degree in s is 8/],
    [{ degree: 3 }, /^degree: must be \[p, q\]/],
    [{ knots: undefined }, /^knots: is missing/],
    [
      { knots: { s: [0, 0, 0, 0, 0.6, 0.4, 1, 1, 1, 1], t: SQUARE.knots.t } },
      /^knots.s: the knots fall.* knot 6/,
    ],
    [
      { knots: { s: SQUARE.knots.s, t: [0, 0, 0, 0, 0, 1, 1, 1, 1] } },
      /^knots.t: the multiplicity/,
    ],
    [{ knots: { s: [0, NaN], t: [] } }, /^knots.s, entry 2: must be a finite number, but is NaN/],
    [{ segments: { vertical: [[5, 1, 5]] } }, /^segments.vertical: \[5, 1, 5\] has a loose end/],
    [{ segments: { vertical: [[10, 1, 9]] } }, /^segments.vertical, entry 1: .* line from 1 to 9/],
    [{ segments: { horizontal: [[5, 9, 1]] } }, /^segments.horizontal, entry 1: .*from < to/],
    [{ segments: { horizontal: [[5, 1.5, 9]] } }, /must be a whole number, but is 1.5/],
    [{ segments: { verticle: [] } }, /^segments: .*only the lists/],
    [{ controlPoints: points(24) }, /^controlPoints: the mesh has 25 anchors.* 24/],
    [
      { controlPoints: [...points(24), [0, 0, 0, 0]] },
      /^controlPoints, entry 25.*weight.*positive/,
    ],
    [
      { controlPoints: [...points(24), [0, 0, 0]] },
      /^controlPoints, entry 25: must be \[x, y, z, w\]/,
    ],
    [{ controlPoints: [...points(24), [1e308, 0, 0, 9]] }, /^controlPoints, entry 25.*at most/],
    [{ refined: [[0, 1, 0, 1]] }, /^refined, entry 1, entry 1: must be \[s0, s1, t0, t1\]/],
    [{ refined: [[[1, 0, 0, 1]]] }, /s0 <= s1/],
    [{ basis: 'plain' }, /^basis: must be/],
    [{ mirrored: 'yes' }, /^mirrored: must be true or false/],
    [{ title: 7 }, /^title: must be text/],
    [{ problem: { diffusivity: 1 } }, /^problem.diffusivity: must be text/],
    [
      { keptShape: { segments: TEE, controlPoints: points(25) } },
      /^keptShape.controlPoints: .*23 anchors/,
    ],
    [
      { keptShape: { segments: { vertical: [[5, 1, 5]] }, controlPoints: [] } },
      /^keptShape.segments.*loose end/,
    ],
    [
      { segments: TEE, keptShape: { segments: { vertical: [[5, 1, 9]] }, controlPoints: [] } },
      /\[5, 5, 9\] is not part of/,
    ],
    [{ notes: JSON.parse('['.repeat(9000) + ']'.repeat(9000)) }, /"notes": is nested/],
  ])('refuses bad field %#', (fields, message) => {
    expect(refusal(() => admitDocument({ ...SQUARE, ...fields }))).toMatch(message);
  });

  it.each([[null], [7], ['hasts'], [[]]])('refuses %j', (value) => {
    expect(refusal(() => admitDocument(value))).toMatch(/not a HASTS document/);
  });
});

describe('the limits', () => {
  const grid = (size: number) => ({
    ...SQUARE,
    knots: { s: uniformKnots(3, size), t: uniformKnots(3, size) },
  });

  it.each<[string, object, RegExp]>([
    [
      'fifteen whole levels',
      { ...SQUARE, refined: repeated(15, [0, 1, 0, 1]) },
      /elements; the limit is 2,000,000/,
    ],
    [
      'a small box on 19 levels',
      { ...SQUARE, refined: repeated(19, [0.05, 0.3, 0.05, 0.3]) },
      /elements; the limit/,
    ],
    [
      'deep levels on a T-mesh',
      { ...caseDocument('off-centre'), refined: repeated(15, [0.1, 0.9, 0.1, 0.9]) },
      /elements; the limit/,
    ],
    [
      'deep levels on an unsuitable mesh',
      { ...caseDocument('p33-unsuitable'), refined: repeated(15, [0, 1, 0, 1]) },
      /elements; the limit/,
    ],
    [
      'ever thinner strips',
      { ...SQUARE, refined: Array.from({ length: 20 }, (_, k) => [[0, 1, 0, 2 ** -(k + 1)]]) },
      /elements; the limit/,
    ],
    [
      'forty levels',
      { ...SQUARE, refined: repeated(40, [0, 0, 0, 0]) },
      /41 levels; the limit is 32/,
    ],
    ['a grid of 2000 x 2000', grid(2000), /2,007 x 2,007 knots/],
    ['a grid of 1900 x 1900', grid(1900), /3,610,000 elements/],
  ])('refuse %s at once', (_, document, message) => {
    const start = performance.now();
    expect(refusal(() => admitDocument(document))).toMatch(message);
    expect(performance.now() - start).toBeLessThan(2000);
  });

  it('let pass what is deep but small', () => {
    const corner = Array.from({ length: 15 }, (_, k) => [[0, 2 ** -k, 0, 2 ** -k]]);
    expect(
      new Model(admitDocument({ ...SQUARE, refined: corner })).patches[0].hierarchy.levels,
    ).toHaveLength(16);
    const apart = [[[0, 0.5, 0, 1]], ...repeated(15, [0.5, 1, 0, 1])];
    expect(
      new Model(admitDocument({ ...SQUARE, refined: apart })).patches[0].hierarchy.elementCount,
    ).toBe(10);
  });
});
