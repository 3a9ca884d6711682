import { expect, it } from 'vitest';
import { openModel } from '../../src/formats/open';
import { readSurfaces } from '../../src/formats/read';
import { assertNear } from '../support/checks';
import { plainBSpline } from '../support/plainSplines';
import { Random } from '../support/random';
import { edit, load, open, refusal } from './support';

const halve = (knots: number[]) =>
  knots.flatMap((knot, k) => (knots[k + 1] > knot ? [knot, (knot + knots[k + 1]) / 2] : [knot]));

/** A random hierarchy with its active functions, found by looking at every finest cell. */
function randomHierarchy(random: Random, corner?: number[]) {
  const degree = [random.integer(1, 3), random.integer(1, 3)];
  const first = degree.map((p) => [
    ...Array(p + 1).fill(0),
    0.2,
    ...Array(random.integer(1, p)).fill(0.5),
    0.75,
    ...Array(p + 1).fill(1),
  ]);
  const boxes = [1, 2, random.integer(1, 2)].map((level) => {
    const [i, j] = corner ?? [0, 1].map(() => random.integer(0, 2 << level));
    return { level, corners: [i, j, i + random.integer(2, 9), j + random.integer(2, 9)] };
  });
  const depthAt = (x: number, y: number) =>
    Math.max(
      0,
      ...boxes
        .filter(({ level, corners }) =>
          [x, y].every(
            (at, k) => corners[k] <= at >> (2 - level) && at >> (2 - level) < corners[2 + k],
          ),
        )
        .map(({ level }) => level),
    );
  const levels = [first, first.map(halve), first.map(halve).map(halve)];
  const lines = levels[2].map((knots) => [...new Set(knots)]);
  const active = levels.flatMap((knots, level) => {
    const [columns, rows] = knots.map((own, axis) =>
      own.slice(degree[axis] + 1).map((_, k) => own.slice(k, k + degree[axis] + 2)),
    );
    const cells = (local: number[], axis: number) =>
      [...lines[axis].keys()].filter(
        (k) => local[0] <= lines[axis][k] && lines[axis][k] < local.at(-1)!,
      );
    return rows
      .flatMap((t) => columns.map((s) => [s, t]))
      .filter(
        ([s, t]) =>
          Math.min(...cells(s, 0).flatMap((x) => cells(t, 1).map((y) => depthAt(x, y)))) === level,
      );
  });
  const file = (
    kind: string,
    points: number[][],
  ) => `<xml><Geometry type="${kind}Spline2"><Basis><Basis>
${first.map((knots, axis) => `<Basis><KnotVector degree="${degree[axis]}">${knots.join(' ')}</KnotVector></Basis>`).join('')}</Basis>
${boxes.map(({ level, corners }) => `<box level="${level}">${corners.join(' ')}</box>`).join('')}
</Basis><coefs geoDim="3">${points.flat().join(' ')}</coefs></Geometry></xml>`;
  return { active, file };
}

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

it.each(SEEDS)('an HB surface is the sum of its terms (%i)', (seed) => {
  const random = new Random(seed);
  const { active, file } = randomHierarchy(random);
  const points = active.map(() => [0, 1, 2].map(() => random.between(-1, 1)));
  const [patch] = open(file('HB', points)).patches;
  for (let trial = 0; trial < 30; trial++) {
    const at = [random.between(0, 1), random.between(0, 1)] as const;
    const values = active.map(([s, t]) => plainBSpline(s, at[0]) * plainBSpline(t, at[1]));
    patch.pointAt(at).forEach((value, k) =>
      assertNear(
        value,
        values.reduce((sum, share, id) => sum + share * points[id][k], 0),
      ),
    );
  }
});

// The truncated basis keeps a polynomial's coefficients: here those of (s, t, s t).
it.each(SEEDS)('a THB surface that level 1 can hold needs no details (%i)', (seed) => {
  const { active, file } = randomHierarchy(new Random(seed));
  const greville = (knots: number[]) =>
    knots.slice(1, -1).reduce((a, b) => a + b) / (knots.length - 2);
  const model = open(
    file(
      'THB',
      active.map((own) => own.map(greville)).map(([s, t]) => [s, t, s * t]),
    ),
  );
  expect(model.document).toMatchObject({ version: 1, basis: 'truncated' });
  expect(model.dofs.count).toBeGreaterThanOrEqual(active.length);
  model.patches[0]
    .pointAt([0.4, 0.7])
    .forEach((value, k) => assertNear(value, [0.4, 0.7, 0.28][k]));
});

it.each([1, 2, 3])(
  'two surfaces that meet along a refined side are joined with their levels (%i)',
  (seed) => {
    const random = new Random(seed);
    const { active, file } = randomHierarchy(random, [0, 0]);
    const points = active.map(([s, t]) => [
      t[1] + t.at(-2),
      s.at(-2) > 0 ? random.between(1, 2) : 0,
      random.between(0, 1),
    ]);
    const halves = [1, -1].map((sign) =>
      file(
        'THB',
        points.map(([x, y, z]) => [x, sign * y, z]),
      ),
    );
    const { model, warnings } = openModel(
      readSurfaces(Buffer.from(halves.join('').replace('</xml><xml>', ''))),
      'all',
    );
    expect(model.joins.sideCount).toBe(2);
    expect(model.patches.map(({ fields }) => fields.details?.length)).toEqual(
      halves.map((half) => open(half).patches[0].fields.details!.length),
    );
    expect(warnings.join()).not.toMatch(/details/);
  },
);

const bilinear = (
  box: string,
  count: number,
) => `<xml><Geometry type="THBSpline2"><Basis levels="9"><Basis>
${'<Basis><KnotVector degree="1">0 0 0.5 1 1</KnotVector></Basis>'.repeat(2)}</Basis>${box}</Basis>
<coefs geoDim="2">${'1 2 '.repeat(count)}</coefs></Geometry></xml>`;

it('says so where it enlarges a box, and only there', () => {
  expect(load(bilinear('<box level="1">0 0 2 2</box>', 12))).toMatchObject({
    document: { refined: [[[0, 0.5, 0, 0.5]]] },
    warnings: [],
  });
  expect(load(bilinear('<box level="1">0 0 3 2</box>', 14))).toMatchObject({
    document: { refined: [[[0, 1, 0, 0.5]]] },
    warnings: [expect.stringContaining('enlarged')],
  });
});

it.each([
  [bilinear('<box level="1">0 0 2 2</box>', 9), /need 12 control points, but there are 9/],
  [bilinear('<box level="1">0 0 2</box>', 9), /<box> 1: .*4 whole numbers/],
  [bilinear('<box level="40">0 0 2 2</box>', 9), /limit of 32 levels/],
  [bilinear('<box level="15">0 0 60000 60000</box>', 9), /limit of 2,000,000 elements/],
  [
    edit(bilinear('<box level="1">0 0 2 2</box>', 12), 'levels="9"', 'manualLevels="true"'),
    /knots of their own/,
  ],
])('refuses faulty levels (%#)', (text, message) => {
  expect(refusal(() => load(text))).toMatch(message);
});
