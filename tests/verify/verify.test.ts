import { existsSync, readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import type { ExampleId } from '../../src/examples/catalogue';
import { onKnots, withPartialLines } from '../../src/examples/drafting';
import { readSurfaces } from '../../src/formats/read';
import { across } from '../../src/kernel/common/axis';
import { holdsPoint, overlaps } from '../../src/kernel/common/box';
import { gridDocument, meshOf } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { repairModel } from '../../src/kernel/changes/reshape';
import { Extraction, type ExtractedElement } from '../../src/kernel/extraction/extraction';
import { Truncation } from '../../src/kernel/extraction/truncation';
import * as levelRule from '../../src/kernel/hierarchy/nextLevel';
import { exactFactors, rankOfResidues } from '../../src/kernel/inspect/checks/modular';
import { verifyModel } from '../../src/kernel/inspect/verify';
import { buildMesh } from '../../src/kernel/tmesh/mesh';
import { caseDocument } from '../support/cases';
import { Random } from '../support/random';
import { forLayouts, randomLayout } from '../support/randomLayout';

const example = (id: ExampleId) => new Model(exampleDocument(id));
const outcomes = (model: Model, reference?: Model) =>
  verifyModel(model, reference).map(({ outcome }) => outcome);

const checkOf = (position: number) => (model: Model, reference?: Model) =>
  verifyModel(model, reference)[position];
const [checkBlendingSum, checkTruncatedSum, checkElementRank, checkBasisRank] = [0, 1, 2, 3].map(
  checkOf,
);
const [checkNesting, checkContinuity, checkExtractedSurface, checkSurfaceUnchanged] = [
  4, 5, 6, 7,
].map(checkOf);

/** Stands in for a faulty extraction: `spoil` gets a copy of each element that holds the point. */
function spoilExtraction(point: [number, number], spoil: (element: ExtractedElement) => void) {
  const sound = Extraction.prototype.element;
  vi.spyOn(Extraction.prototype, 'element').mockImplementation(function (this: Extraction, on) {
    const element = structuredClone(sound.call(this, on));
    if (holdsPoint(element.box, point)) spoil(element);
    return element;
  });
}

afterEach(() => vi.restoreAllMocks());

describe('verifyModel', () => {
  it.each(['hierarchical', 'truncated'] as const)('passes a sound hierarchy, %s', (basis) => {
    const model = example('welcome').with({ basis });
    expect(outcomes(model, model)).toEqual(new Array(8).fill('passed'));
  });

  it('passes whole models, across joins and with details, and counts the joins as C0', () => {
    forLayouts({ trials: 1, rounds: 1 }, (model, random) => {
      const checks = verifyModel(
        model.with({ basis: random.pick(['hierarchical', 'truncated'] as const) }),
        model,
      );
      expect(checks.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
      expect(checks[5].detail).toContain('C0 across');
    });
  });

  it('names the patch and the elements where a detail has moved the surface', () => {
    const opened = randomLayout('star3', new Random(5), { rounds: 3 });
    const { index, fields } = opened.patches.findLast((patch) => patch.fields.details)!;
    const [first, ...others] = fields.details!;
    const moved = opened.withPatches((patch) =>
      patch.index === index ? { details: [{ ...first, move: [0, 0, 1] }, ...others] } : undefined,
    );
    const { outcome, patch, place, elements } = checkSurfaceUnchanged(moved, opened);
    expect([outcome, patch]).toEqual(['failed', index + 1]);
    const { s, t } = first.knots;
    expect(overlaps(place!, [s[0], s.at(-1)!, t[0], t.at(-1)!])).toBe(true);
    const mesh = moved.bezierMesh();
    expect(mesh.element(mesh.fileOrder()[elements![0]]).box).toEqual(place);
  });

  it('tells its progress, and stops when that throws', () => {
    const shares: number[] = [];
    const onProgress = (_: string, share: number) => {
      if (shares.push(share) > 4) throw new Error('Stop');
    };
    expect(() => verifyModel(example('welcome'), undefined, { onProgress })).toThrow('Stop');
    expect(shares).toEqual(shares.toSorted());
  });

  it('skips what one level, one element and no reference leave nothing to check', () => {
    const checks = verifyModel(new Model(gridDocument([2, 2], [1, 1])));
    expect(checks.filter(({ outcome }) => outcome === 'skipped').map(({ name }) => name)).toEqual([
      'Nesting of the levels',
      'Continuity across edges',
      'Surface unchanged',
    ]);
  });

  it('fails an unsuitable mesh, and passes it once it is repaired', () => {
    const broken = example('violation');
    expect(outcomes(broken).slice(0, 3)).toEqual(['failed', 'skipped', 'failed']);
    expect(outcomes(repairModel(broken).model, broken)).not.toContain('failed');
  });

  const gearbox = new URL('../../../shared/samples/tsm/gearbox2-9.tsm', import.meta.url);
  it.skipIf(!existsSync(gearbox))('fails the sample gearbox2-9.tsm', () => {
    const { model } = readSurfaces(readFileSync(gearbox)).surfaces[0].load();
    const [sum, , rank] = verifyModel(model);
    expect(sum).toMatchObject({ outcome: 'failed', detail: expect.stringMatching(/up to 0\.5\d/) });
    expect(rank.outcome).toBe('failed');
    const { model: repaired } = repairModel(model);
    expect(outcomes(repaired, model)).not.toContain('failed');
  });
});

describe('partition of unity', () => {
  it('finds one violation in a large mesh', () => {
    const mesh = withPartialLines(gridDocument([3, 3], [40, 40]), {
      vertical: [[24, 1, 22]],
      horizontal: [[23, 1, 23]],
    });
    const { outcome, detail, place } = checkBlendingSum(new Model(mesh));
    expect(outcome).toBe('failed');
    expect(detail).toMatch(/up to 0\.11 on \d+ of 1,\d+ elements/);
    expect(overlaps(place!, [0.44, 0.56, 0.41, 0.53])).toBe(true);
  });

  it('fails a truncation that drops too little', () => {
    vi.spyOn(Truncation.prototype, 'listUnsupported').mockImplementation(function (this) {
      this.places.set([...this.places.keys()]);
      return (this.unsupportedCount = this.places.length);
    });
    const { outcome, place } = checkTruncatedSum(example('hierarchy'));
    expect(outcome).toBe('failed');
    expect(overlaps(place!, [1 / 3, 2 / 3, 1 / 3, 2 / 3])).toBe(true);
  });

  it('fails a negative function although the sum is 1', () => {
    spoilExtraction([0.1, 0.1], ({ operator }) => {
      operator[0] += 0.5;
      operator[16] -= 0.5;
    });
    expect(checkTruncatedSum(example('elements'))).toMatchObject({
      outcome: 'failed',
      place: [0, 0.25, 0, 0.25],
    });
  });
});

describe('rank on each element', () => {
  it('sees that a B-spline is a sum of two finer ones, and of no others', () => {
    const factorsOf = exactFactors();
    const rank = (...splines: number[][]) =>
      rankOfResidues(splines.map((knots) => [...factorsOf([knots, knots], [0.35, 0.35])[0]]));
    const [coarse, left] = [
      [0.1, 0.3, 0.7, 0.9],
      [0.1, 0.3, 0.45, 0.7],
    ];
    expect(rank(coarse, left, [0.3, 0.45, 0.7, 0.9])).toBe(2);
    expect(rank(coarse, left, [0.2, 0.45, 0.7, 0.9])).toBe(3);
  });

  it('is full on elements far finer than any function on them', () => {
    const refined = Array.from({ length: 12 }, (_, level) => {
      const side = 0.5 ** (level + 1);
      return [[0.5, 0.5 + side, 0.5, 0.5 + side] as const];
    });
    const model = new Model({ ...gridDocument([5, 5], [2, 2]), refined });
    expect(model.patches[0].hierarchy.levels.at(-1)!.active).toHaveLength(0);
    expect(checkElementRank(model).detail).toMatch(/full rank 36/);
  });

  it('counts a spare function where extensions cross', () => {
    expect(checkElementRank(example('violation')).detail).toMatch(/17 functions of rank 16/);
  });

  it('fails an element that lists one function twice', () => {
    spoilExtraction([0.1, 0.1], ({ functions }) => (functions[1] = functions[0]));
    expect(checkElementRank(example('elements'))).toMatchObject({
      outcome: 'failed',
      detail: expect.stringMatching(/In 1 of 15 .* 16 functions of rank 15/),
      place: [0, 0.25, 0, 0.25],
    });
  });
});

describe('rank and condition of the basis', () => {
  it('gives the known condition number of the bilinear element', () => {
    // In one variable the scaled mass matrix has the eigenvalues 1/2 and 3/2.
    expect(checkBasisRank(new Model(gridDocument([1, 1], [1, 1]))).detail).toMatch(/is 9\.$/);
  });

  it('fails when one function has taken the place of another', () => {
    spoilExtraction([0.5, 0.5], ({ functions }) => (functions[1] = functions[0]));
    expect(checkBasisRank(new Model(gridDocument([2, 2], [1, 1])))).toMatchObject({
      outcome: 'failed',
      detail: expect.stringMatching(/9 functions .* rank is 8/),
      place: [0, 1, 0, 1],
    });
  });

  it('does not take a badly conditioned basis for a dependent one', () => {
    const uneven = [0.02, 0.5];
    const model = new Model({
      ...onKnots([7, 7], [uneven, uneven]),
      refined: [
        [
          [0.02, 1, 0, 1],
          [0, 1, 0.02, 1],
        ],
      ],
    });
    expect(checkBasisRank(model)).toMatchObject({
      outcome: 'passed',
      detail: expect.stringMatching(/above 1e\+10/),
    });
  });

  it('has the condition of a large basis too', () => {
    expect(checkBasisRank(new Model(gridDocument([2, 2], [30, 30])))).toMatchObject({
      outcome: 'passed',
      detail: expect.stringMatching(/1,024 functions are independent.* is 5\d\.$/),
    });
  });
});

describe('nesting of the levels', () => {
  const coarse = () => new Model({ ...caseDocument('nesting-coarse'), refined: [[[0, 1, 0, 1]]] });

  it('holds for the level rule where extensions overlap', () => {
    expect(checkNesting(coarse()).outcome).toBe('passed');
  });

  it('fails a level that merely contains the extended mesh before it', () => {
    const fine = meshOf(caseDocument('nesting-fine'));
    const { knots } = levelRule.cutLevel(fine, fine);
    const ranks = fine.knots.map(levelRule.spanRanks);
    const faulty = buildMesh(fine.degree, knots, (axis, add) => {
      const [own, along] = [ranks[axis], ranks[across(axis)]];
      fine.lines[axis].forEach((line, from, to) =>
        add(line + own[line], from + along[from], to + along[to]),
      );
    });
    vi.spyOn(levelRule, 'cutLevel').mockReturnValue(faulty);
    const { outcome, place } = checkNesting(coarse());
    expect(outcome).toBe('failed');
    expect(overlaps(place!, [0.125, 0.75, 0, 1])).toBe(true);
  });
});

describe('continuity', () => {
  it('asks for less only along a crease', () => {
    expect(checkContinuity(example('local-crease'))).toMatchObject({
      outcome: 'passed',
      detail: expect.stringMatching(/C0 across \d+, C2 across \d+\.$/),
    });
  });

  it('fails a jump in the second derivative alone', () => {
    // Bernstein coefficient (1, 1) takes no part in values or slopes at the upper and right edges.
    spoilExtraction([0.1, 0.1], ({ operator }) => (operator[5] += 1e-6));
    const { outcome, place } = checkContinuity(example('elements'));
    expect(outcome).toBe('failed');
    expect(holdsPoint(place!, [0.1, 0.1])).toBe(true);
  });

  it('fails coarse functions that break off where a finer level starts', () => {
    vi.spyOn(Truncation.prototype, 'carry').mockReturnValue();
    expect(checkContinuity(example('hierarchy').with({ basis: 'truncated' })).outcome).toBe(
      'failed',
    );
  });
});

describe('the surface', () => {
  it.each([1e-9, NaN])('fails a Bézier point that is off by %s', (error) => {
    spoilExtraction([0.9, 0.9], ({ net }) => (net[5] += error));
    expect(checkExtractedSurface(example('elements'))).toMatchObject({
      outcome: 'failed',
      place: [0.75, 1, 0.75, 1],
    });
  });

  it('fails once a control point has moved', () => {
    const opened = example('elements');
    const [[x, y, z, w], ...others] = opened.document.controlPoints!;
    const moved = opened.with({ controlPoints: [[x, y, z + 1e-9, w], ...others] });
    expect(checkSurfaceUnchanged(moved, opened)).toMatchObject({
      outcome: 'failed',
      place: [0, 0.25, 0, 0.25],
    });
  });
});
