import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { EXAMPLES } from '../../src/examples/catalogue';
import { documentText } from '../../src/formats/documentText';
import { packLink, unpackLink } from '../../src/formats/shareLink';
import { coarsen, evaluate, info, refine, repair, solve } from '../../src/index';
import { centreOf, holdsPoint } from '../../src/kernel/common/box';
import type { HastsDocument } from '../../src/kernel/document/document';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { idleBoxes } from '../../src/kernel/hierarchy/refinedBoxes';
import { applyChange, type Change } from '../../src/kernel/changes/change';
import { workspace } from '../cli/support';
import { caseDocument } from '../support/cases';
import { forRandom, randomModel } from '../support/random';
import { GRID, load, refusal } from './support';

const fault = (name: string) =>
  JSON.parse(
    readFileSync(new URL(`../fixtures/faults/${name}.hasts.json`, import.meta.url), 'utf8'),
  );
const opened = (document: object) => load(documentText(document as HastsDocument));
const SQUARE = gridDocument([2, 2], [4, 4]);
const onKnots = (t: number[]) => ({ ...SQUARE, knots: { s: SQUARE.knots.s, t } });
const withInner = (...inner: number[]) => onKnots([0, 0, 0, ...inner, 1, 1, 1]);

describe('knots that are equal but for rounding', () => {
  it('are one double knot, to refine and to solve on', () => {
    const given = fault('knots-equal-but-for-rounding');
    const { document, warnings } = opened(given);
    expect(document.knots.s.slice(4, 7)).toEqual([0.3, 0.3, 0.8]);
    expect(warnings).toEqual([
      expect.stringMatching(/^knots.s: 0.3 and 0.30000000000000004 .*one repeated/),
    ]);
    expect(info(refine(given, 'all').document)).toMatchObject({ elements: 36, functions: 90 });
    expect(solve('poisson-sine', { document: given }).steps[0].errorL2).toBeLessThan(0.01);
  });

  it.each([
    [
      [0, 0, 0, 0.1 + 0.2, 0.3, 1, 1, 1],
      [0, 0, 0, 0.3, 0.3, 1, 1, 1],
    ],
    [
      [0, 0, 0, 0.7 - 0.4, 0.3, 0.1 + 0.2, 1, 1, 1],
      [0, 0, 0, 0.3, 0.3, 0.3, 1, 1, 1],
    ],
    [
      [-1e-17, 0, 5e-17, 0.5, 1 - 1e-16, 1, 1 + 3e-16],
      [0, 0, 0, 0.5, 1, 1, 1],
    ],
    [
      [0, 0, 0, 0.33333333333333, 1 / 3, 1, 1, 1],
      [0, 0, 0, 0.33333333333333, 0.33333333333333, 1, 1, 1],
    ],
  ])('%j', (given, meant) => {
    const { document, warnings } = opened(onKnots(given));
    expect(document.knots.t).toEqual(meant);
    expect(warnings).toEqual([expect.stringMatching(/^knots.t: /)]);
    expect(opened(document).warnings).toEqual([]);
  });

  it.each([
    [[0.4999, 0.5001]],
    [[0.5, 0.5 + 1e-12]],
    [[1 - 1e-10]],
    [Array.from({ length: 60 }, (_, k) => 2 ** (k - 60))],
  ])('are not those that are close, or graded: %#', (inner) => {
    expect(opened(withInner(...inner))).toEqual({ document: withInner(...inner), warnings: [] });
  });

  it('stay apart where a strip of the surface lies between them', () => {
    for (const given of [withInner(1 - 1e-16), withInner(0.3, 0.3, 0.3, 0.1 + 0.2)]) {
      expect(opened(given)).toEqual({
        document: given,
        warnings: [expect.stringMatching(/stay apart/)],
      });
    }
  });

  it('keep the surface of any mesh', () => {
    forRandom({ trials: 20, maxDegree: 4 }, (recipe, random) => {
      const { document } = randomModel({ ...recipe, repeats: true }, random, 0);
      const [s, t] = Object.values(document.knots).map((knots) =>
        knots.map((x, k) => (x === knots[k - 1] && x > 0 && x < 1 ? x * (1 + k * 3e-16) : x)),
      );
      const blurred = new Model({ ...document, knots: { s, t } });
      const joined = opened(blurred.document).document;
      const { area, ...counts } = info(document);
      expect(info(joined)).toEqual({ ...counts, area: expect.closeTo(area, 9) });
      const points = [random.point(), random.point()];
      evaluate(joined, points).forEach((point, k) =>
        point.forEach((x, c) => expect(x).toBeCloseTo(blurred.patches[0].pointAt(points[k])[c], 9)),
      );
    });
  });

  it('are not made by drawing', () => {
    const edit = { kind: 'draw', axis: 1, line: 3, from: 0, to: 9, newKnot: 0.1 + 0.2 } as const;
    const { model } = applyChange(new Model(withInner(0.3)), {
      kind: 'edit',
      edit,
      lengthen: true,
    });
    expect(model.document.knots).toEqual(withInner(0.3, 0.3).knots);
  });
});

describe('boxes that refine nothing', () => {
  const given = fault('box-outside-its-level');
  const named = /refined, level 2: box 1, \[0.75, 0.875, 0.75, 0.875\], refines nothing/;

  it('are named in a file, a link, the library and the command line', async () => {
    expect(opened(given)).toEqual({ document: given, warnings: [expect.stringMatching(named)] });
    const warnings: string[] = [];
    unpackLink(packLink({ document: given }), (warning) => warnings.push(warning));
    for (const said of [
      warnings,
      ...[repair(given), refine(given, 'all'), coarsen(given, 'all')].map(
        (result) => result.warnings,
      ),
    ]) {
      expect(said).toEqual([expect.stringMatching(named)]);
    }
    const { status, stdout, stderr } = await workspace({ 'a.json': given }).hasts(
      'info a.json --json',
    );
    expect([status, JSON.parse(stdout).elements]).toEqual([0, 76]);
    expect(stderr).toMatch(named);
  });

  it('are just those that hold no centre in their domain', () => {
    forRandom({ trials: 25, maxDegree: 3 }, (recipe, random) => {
      const refined = [0, 1, 2].map(() =>
        Array.from({ length: random.pick([0, 3, 40, 40]) }, () => random.box(0.3)),
      );
      const { hierarchy } = randomModel(recipe, random).with({ refined }).patches[0];
      const { sequence, domains } = hierarchy;
      const idle = refined.map((boxes, level) => {
        const centres = Array.from(domains[level]?.domain ?? [], (id) => {
          const centre = centreOf(sequence.level(level).box(id));
          expect(hierarchy.isRefined(level, id)).toBe(boxes.some((box) => holdsPoint(box, centre)));
          return centre;
        });
        return [...boxes.keys()].filter((k) => !centres.some((at) => holdsPoint(boxes[k], at)));
      });
      expect(idleBoxes(sequence, refined)).toEqual(idle);
    });
  });

  it('are counted when they are many', () => {
    const { warnings } = opened({ ...SQUARE, refined: [Array(50).fill([2, 3, 0, 1])] });
    expect(warnings).toEqual([
      expect.stringMatching(/box 8, \[2, 3, 0, 1\]; and 42 more, refine nothing/),
    ]);
  });

  it('are not those that repeat others', () => {
    const refined = [Array(5000).fill([0, 1, 0, 0.02])];
    const { document, warnings } = opened({ ...gridDocument([2, 2], [40, 40]), refined });
    expect([info(document).elements, warnings]).toEqual([1720, []]);
  });

  it('are in no example, and left by no change', () => {
    for (const { id } of EXAMPLES) expect(opened(exampleDocument(id)).warnings).toEqual([]);
    const start = new Model(refine(SQUARE, { box: [0.25, 0.5, 0.25, 0.5] }).document);
    const erase = { kind: 'erase', axis: 0, line: 4, from: 0, to: 8 } as const;
    const deep = new Model({
      ...SQUARE,
      refined: [[[0.3, 0.4, 0.3, 0.4]], [[0.3, 0.32, 0.3, 0.32]]],
    });
    for (const model of [start, deep]) {
      for (const change of [
        { kind: 'edit', edit: erase, lengthen: true },
        { kind: 'singleLevel', region: { kind: 'all' }, rings: 0 },
      ] satisfies Change[]) {
        expect(opened(applyChange(model, change).model.document).warnings).toEqual([]);
      }
    }
  });
});

describe('unknown fields and units', () => {
  const side = { kind: 'dirichlet', value: '0' };
  const tee = caseDocument('p22-unsuitable');
  const annotated = {
    ...tee,
    controlPoints: Array.from({ length: info(tee).controlPoints }, (_, k) => [k, k % 7, k % 3, 1]),
    units: 'm',
    author: 'A',
    knots: { ...tee.knots, from: 'B' },
    segments: { ...tee.segments, note: ['C'] },
    problem: {
      diffusivity: '1',
      velocity: ['0', '0'],
      source: '1',
      tag: { d: 1 },
      sides: { left: { ...side, name: 'inlet' }, right: side, bottom: side, top: side, why: null },
    },
  } as unknown as HastsDocument;
  const { units, problem } = annotated;
  const additions = {
    units,
    problem,
    author: 'A',
    knots: { from: 'B' },
    segments: { note: ['C'] },
  };

  it('are named, with the field that may be meant', () => {
    expect(opened({ ...SQUARE, refine: [] }).warnings).toEqual([
      'The unknown field "refine" (is "refined" meant?) is kept, but has no effect.',
    ]);
    const { document, warnings } = opened(annotated);
    expect(document).toEqual(annotated);
    for (const name of [
      '"author"',
      '"from" in knots',
      '"note" in segments',
      '"tag" in problem',
      '"why" in problem.sides',
      '"name" in problem.sides.left',
    ]) {
      expect(warnings).toEqual([expect.stringContaining(name)]);
    }
    expect(refusal(() => opened({ ...SQUARE, segments: { horisontal: [] } }))).toMatch(
      /"horisontal"/,
    );
  });

  it.each([['cubit'], [{ length: 'mm' }]])('keeps the unit %j, with a warning', (units) => {
    const { document, warnings } = opened({ ...SQUARE, units });
    expect([document.units, warnings]).toEqual([
      units,
      [expect.stringMatching(/^units: .*not a known/)],
    ]);
  });

  it('outlast every change', () => {
    let model = new Model(opened(annotated).document);
    const region = { kind: 'all' } as const;
    for (const change of [
      { kind: 'repair', smallest: false },
      { kind: 'refine', region, settings: {} },
      { kind: 'coarsen', region },
      { kind: 'singleLevel', region: { kind: 'curve', points: [GRID[6]] }, rings: 0 },
      { kind: 'point', id: 0, point: [0, 0, 1, 1] },
      { kind: 'edit', edit: { kind: 'degree', degree: [1, 2] }, lengthen: true },
    ] satisfies Change[]) {
      const before = model.document;
      ({ model } = applyChange(model, change));
      expect(model.document).not.toEqual(before);
      expect(opened(model.document).document).toMatchObject(additions);
    }
  });

  it('outlast every command that saves', async () => {
    const { hasts, text } = workspace({ 'a.json': { ...annotated, controlPoints: undefined } });
    for (const line of [
      'repair a.json -o',
      'refine out.hasts.json --box 0,0.2,0,0.2 --method single-level -o',
      'solve out.hasts.json --problem document --steps 1 -o',
      'coarsen out.hasts.json --all -o',
      'convert out.hasts.json',
    ]) {
      expect((await hasts(`${line} out.hasts.json`)).status).toBe(0);
      expect(JSON.parse(text('out.hasts.json'))).toMatchObject(additions);
    }
  });
});
