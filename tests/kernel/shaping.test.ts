import { describe, expect, test } from 'vitest';
import { shaped } from '../../src/examples/drafting';
import { hull } from '../../src/examples/hull';
import { applyChange, type Change } from '../../src/kernel/changes/change';
import {
  cross,
  dot,
  meanOf,
  minus,
  plus,
  pointIn,
  times,
  unit,
} from '../../src/kernel/common/points';
import { admitDocument } from '../../src/kernel/document/admit';
import { countDetails, freeSidesOf, pointOnSide } from '../../src/kernel/document/extent';
import { handleOf } from '../../src/kernel/document/handles';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { reflected, symmetryOf } from '../../src/kernel/document/symmetry';
import { normalsOf } from '../../src/kernel/shaping/handleNormals';
import { influenceOf } from '../../src/kernel/shaping/influence';
import { depthOf, handlesOn } from '../../src/kernel/shaping/levelHandles';
import { grown, linesThrough, shrunk } from '../../src/kernel/shaping/netWalks';
import { sharesAt, totalShare } from '../../src/kernel/shaping/sharesAt';
import { distance, type Point3 } from '../../src/kernel/space/surface';
import { Random } from '../support/random';
import { forLayouts, randomLayout } from '../support/randomLayout';

const after = (model: Model, ...changes: Change[]) =>
  changes.reduce((own, change) => applyChange(own, change).model, model);
const allOf = (model: Model, level: number) => [...handlesOn(model, level).net.functions.keys()];
const vector = (random: Random): Point3 => [
  0.1 * random.share(),
  0.1 * random.share() - 0.05,
  0.03,
];
const placeOn = (model: Model, random: Random) => ({
  patch: random.integer(0, model.patches.length - 1),
  at: random.point(),
});
const grid = (size: [number, number] = [4, 4]) => new Model(gridDocument([3, 3], size));

function expectMapped(before: Model, now: Model, random: Random, map = (point: Point3) => point) {
  for (let k = 0; k < 20; k++) {
    const { patch, at } = placeOn(before, random);
    const wanted = map(before.patches[patch].pointAt(at));
    expect(distance(now.patches[patch].pointAt(at), wanted)).toBeLessThan(1e-10);
  }
}

/** Its document opens again without a word, and its surface has no crack. */
function expectSound(model: Model, random: Random) {
  const warnings: string[] = [];
  admitDocument(JSON.parse(JSON.stringify(model.document)), (text) => warnings.push(text));
  expect(warnings).toEqual([]);
  for (const { sides, reversed } of model.joins.list) {
    const x = random.share();
    const [a, b] = sides.map(({ patch, side }, k) =>
      pointOnSide(model.patches[patch], side, k && reversed ? 1 - x : x),
    );
    expect(distance(a, b)).toBeLessThan(1e-10);
  }
}

function randomChange(model: Model, random: Random): Change {
  const levels = [...Array(depthOf(model)).keys()].filter((own) => allOf(model, own).length > 0);
  const level = random.pick(levels);
  const all = allOf(model, level);
  const choice = {
    level,
    handles: [...new Set([1, 2, 3, 4].map(() => random.pick(all)))],
    falloff: random.pick([0, 0.5]),
  };
  const [about, by] = [vector(random), vector(random)];
  return random.pick<Change>([
    { kind: 'moveHandles', ...choice, motion: { kind: 'shift', by } },
    { kind: 'moveHandles', ...choice, motion: { kind: 'normal', by: 0.05 } },
    { kind: 'moveHandles', ...choice, motion: { kind: 'turn', about, axis: by, by: 0.05 } },
    { kind: 'moveHandles', ...choice, motion: { kind: 'scale', about, by: [1.02, 0.97, 1.01] } },
    { kind: 'flatten', ...choice, plane: { axis: 2 } },
    { kind: 'smooth', ...choice },
    { kind: 'pull', level: 0, ...placeOn(model, random), by },
    { kind: 'addDetail', level: Math.min(level, 1), ...placeOn(model, random) },
    { kind: 'clearDetails', ...choice },
  ]);
}

describe('on any layout', () => {
  test('handles are the coefficients of their level, and every change keeps the joins', () => {
    forLayouts({ trials: 1 }, (start, random) => {
      let model = start;
      for (let step = 0; step < 4; step++) {
        const change = randomChange(model, random) as Change & { level: number };
        expectSound((model = after(model, change)), random);
        const { level } = change;
        const { net, points } = handlesOn(model, level);
        const gaps = allOf(model, level).flatMap((handle) =>
          net.partsOf(handle).map((part) => {
            const [x, y, z, w] = handleOf(model.patches[part.patch], part);
            return distance([x / w, y / w, z / w], pointIn(points, handle));
          }),
        );
        expect(Math.max(...gaps)).toBeLessThan(1e-10);
      }
    });
  });

  test('moving, turning and scaling all of level 1 does so to the surface, details and all', () => {
    forLayouts({ trials: 1 }, (model, random) => {
      const [about, by] = [vector(random), vector(random)];
      const all = { kind: 'moveHandles', level: 0, handles: allOf(model, 0) } as const;
      const shifted = after(model, { ...all, motion: { kind: 'shift', by } });
      expectMapped(model, shifted, random, (point) => plus(point, by));
      const turned = after(model, {
        ...all,
        motion: { kind: 'turn', about, axis: [0, 0, 2], by: Math.PI / 2 },
      });
      expectMapped(model, turned, random, ([x, y, z]) => [
        about[0] - (y - about[1]),
        about[1] + (x - about[0]),
        z,
      ]);
      const scaled = after(model, {
        ...all,
        motion: { kind: 'scale', about: [0, 0, 0], by: [2, -1, 3] },
      });
      expectMapped(model, scaled, random, ([x, y, z]) => [2 * x, -y, 3 * z]);
    });
  });

  test('added detail keeps the surface and has the point in hand; a pull then moves it exactly, by the least change', () => {
    forLayouts({ trials: 1 }, (model, random) => {
      const [place, by] = [placeOn(model, random), vector(random)];
      const added = applyChange(model, {
        kind: 'addDetail',
        level: random.integer(0, 2),
        ...place,
      });
      const { level } = added.report.handles!;
      const { points } = handlesOn(added.model, level);
      expectMapped(model, added.model, random);
      const shares = sharesAt(handlesOn(added.model, level), place);
      expect(totalShare(shares)).toBeCloseTo(1, 12);

      const pulled = applyChange(added.model, { kind: 'pull', level, ...place, by });
      const [from, to] = [model, pulled.model].map((own) =>
        own.patches[place.patch].pointAt(place.at),
      );
      expect(distance(plus(from, by), to)).toBeLessThan(1e-12);
      // By Cauchy and Schwarz no smaller change can do it.
      const size = Math.hypot(
        ...handlesOn(pulled.model, level).points.map((x, k) => x - points[k]),
      );
      expect(size).toBeCloseTo(Math.hypot(...by) / Math.hypot(...shares.values()), 10);
    });
  });

  test('clearing by level or by all coarse handles leaves level 1', () => {
    forLayouts({ trials: 1 }, (model) => {
      expect(
        countDetails(after(model, { kind: 'clearDetails', level: 0, handles: allOf(model, 0) })),
      ).toBe(0);
      const levels = (own: Model) =>
        own.patches.flatMap(({ details }) => details.map(({ level }) => level));
      expect(levels(after(model, { kind: 'clearDetails', level: 1 }))).toEqual(
        levels(model).filter((level) => level !== 1),
      );
    });
  });

  test('the mirror image, made real, is the mirror image, and stays so through any change', () => {
    forLayouts({ trials: 1, maxDegree: 3 }, (half, random) => {
      const plane = { axis: 0, at: -5, isHalf: true } as const;
      let model = after(half, { kind: 'symmetry', symmetry: plane }, { kind: 'joinMirrorImage' });
      expectMapped(half, model, random);
      for (let step = 0; step < 4; step++) model = after(model, randomChange(model, random));
      expectSound(model, random);
      for (let k = 0; k < 20; k++) {
        const { patch, at } = placeOn(half, random);
        const image = model.patches[patch + half.patches.length].pointAt([at[1], at[0]]);
        expect(distance(reflected(model.patches[patch].pointAt(at), plane), image)).toBeLessThan(
          1e-9,
        );
      }
    });
  });
});

describe('symmetry', () => {
  test('a half hull keeps keel, stem and stern on the plane, and closes with its image', () => {
    const random = new Random(5);
    let model = new Model(hull());
    for (let step = 0; step < 25; step++) model = after(model, randomChange(model, random));
    expect(countDetails(model)).toBeGreaterThan(0);
    for (const side of [0, 1, 2] as const)
      expect(pointOnSide(model.patches[0], side, random.share())[1]).toBe(0);
    const whole = after(model, { kind: 'joinMirrorImage' });
    expectSound(whole, random);
    expect(whole.patches.map(freeSidesOf)).toEqual([[3], [1]]);
    expect(whole.document.mirrored).toBeUndefined();
    const normal = normalsOf(handlesOn(whole, 0));
    const { twins } = handlesOn(whole, 0);
    for (const own of allOf(whole, 0))
      expect(distance(reflected(normal(own), { axis: 1, at: 0 }), normal(twins[own]))).toBeLessThan(
        1e-6,
      );
  });

  test('the plane is found from the model, and written as `mirrored` where that can say it', () => {
    const half = after(grid(), { kind: 'symmetry', symmetry: { axis: 1 } });
    expect(half.document).toEqual({ ...grid().document, mirrored: true });
    const whole = after(half, { kind: 'symmetry', symmetry: { axis: 0, isHalf: false } });
    expect(symmetryOf(admitDocument(whole.document))).toEqual({ axis: 0, at: 0.5, isHalf: false });
    const by: Point3 = [0.1, 0, 0.2];
    const pulled = after(whole, { kind: 'pull', level: 0, at: [0.2, 0.5], by }).patches[0];
    expect(distance(pulled.pointAt([0.2, 0.5]), [0.3, 0.5, 0.2])).toBeLessThan(1e-12);
    expect(distance(pulled.pointAt([0.8, 0.5]), [0.7, 0.5, 0.2])).toBeLessThan(1e-12);
    expect(after(whole, { kind: 'symmetry' }).document).toEqual(grid().document);
  });

  test('what is not symmetric is said', () => {
    const { model, report } = applyChange(grid(), {
      kind: 'symmetry',
      symmetry: { axis: 0, at: 0.41, isHalf: false },
    });
    expect(report.notes).toEqual([
      expect.stringMatching(/not symmetric about x = 0.41: 49 handles/),
    ]);
    expect(applyChange(model, { kind: 'smooth', level: 0, handles: [8] }).report.notes![0]).toMatch(
      /1 handle moved alone/,
    );
    const warnings: string[] = [];
    const foreign = { ...grid().document, symmetry: 'C4' };
    expect(admitDocument(foreign, (text) => warnings.push(text))).toEqual(foreign);
    expect(warnings).toEqual([expect.stringMatching(/^symmetry: it is kept/)]);
  });
});

describe('handles', () => {
  test('a pole is one handle, on finer levels too', () => {
    const cone = new Model(
      shaped(gridDocument([2, 2], [3, 3]), (s, t) => [t * Math.cos(s), t * Math.sin(s), t, 1 + s]),
    );
    expect(allOf(cone, 0)).toHaveLength(21);
    const fine = after(cone, { kind: 'refine', region: { kind: 'all' }, settings: {} });
    const moved = after(fine, {
      kind: 'moveHandles',
      level: 1,
      handles: [0],
      motion: { kind: 'shift', by: [0, 0, -1] },
    });
    for (const s of [0, 0.3, 1])
      expect(distance(moved.patches[0].pointAt([s, 0]), [0, 0, -1])).toBeLessThan(1e-12);
    const partly = after(cone, { kind: 'addDetail', level: 0, at: [0.01, 0.01] });
    for (const own of allOf(partly, 1))
      expect(handlesOn(partly, 1).pointOf(own)[2]).toBeGreaterThan(0);
  });

  test('rows and columns run on across joins, and a choice grows and shrinks', () => {
    const { links } = handlesOn(grid(), 0).net;
    expect(linesThrough(links, [24], 0).sort()).toEqual([21, 22, 23, 24, 25, 26, 27]);
    expect(linesThrough(links, [24], 1)).toHaveLength(7);
    expect(grown(links, [24]).sort()).toEqual([17, 23, 24, 25, 31]);
    expect(shrunk(links, grown(links, [24]))).toEqual([24]);
    const whole = after(
      grid(),
      { kind: 'symmetry', symmetry: { axis: 0 } },
      { kind: 'joinMirrorImage' },
    );
    const handles = handlesOn(whole, 0);
    const row = linesThrough(handles.net.links, [24], 0).map((own) => handles.pointOf(own));
    expect(row.map(([, y]) => y)).toEqual(Array(13).fill(0.5));
  });

  test('falloff fades with distance', () => {
    const handles = handlesOn(grid([8, 8]), 0);
    const influence = influenceOf(handles, { level: 0, handles: [60], falloff: 0.3 });
    for (const own of allOf(handles.model, 0)) {
      const gap = distance(handles.pointOf(own), handles.pointOf(60));
      expect(influence.get(own) ?? 0).toBeCloseTo(Math.max(0, 1 - (gap / 0.3) ** 2) ** 2, 12);
    }
  });

  test('normals face one way where patches do not', () => {
    const flipped = randomLayout('pair', new Random(3), { roughness: 0, details: false });
    const pair = after(flipped, { kind: 'unjoin', side: 1 }).withPatches(({ index, fields }) =>
      index === 0
        ? undefined
        : {
            controlPoints: fields.controlPoints!.map(([x, y, z, w]) => [3 - x, y, z, w]),
            refined: undefined,
          },
    );
    const model = after(pair, { kind: 'joinMeeting' });
    expect(model.joins.seams).toHaveLength(1);
    for (const own of allOf(model, 0))
      expect(normalsOf(handlesOn(model, 0))(own)[2]).toBeCloseTo(1, 9);
  });

  test('flattening finds the plane that fits best, and refuses a line', () => {
    const normal = unit([1, 2, 3]);
    const [u, v] = [unit(cross(normal, [0, 0, 1])), unit(cross(normal, cross(normal, [0, 0, 1])))];
    const wavy = new Model(
      shaped(gridDocument([1, 1], [3, 3]), (s, t) => [
        ...plus(plus(times(u, s), v, 2 * t), normal, 0.1 * (s - 0.5) * (t - 0.5)),
        1,
      ]),
    );
    const { points } = handlesOn(
      after(wavy, { kind: 'flatten', level: 0, handles: allOf(wavy, 0), plane: {} }),
      0,
    );
    for (const own of allOf(wavy, 0)) expect(dot(pointIn(points, own), normal)).toBeCloseTo(0, 12);
    expect(() => after(wavy, { kind: 'flatten', level: 0, handles: [0, 1, 2], plane: {} })).toThrow(
      /on a line/,
    );
  });

  test('smoothing takes out a bump, leaves a plane alone and hardly shrinks a tube', () => {
    const smooth = (model: Model) =>
      after(model, { kind: 'smooth', level: 0, handles: allOf(model, 0) });
    expectMapped(grid(), smooth(grid()), new Random(1));
    const bumped = after(grid(), {
      kind: 'moveHandles',
      level: 0,
      handles: [24],
      motion: { kind: 'shift', by: [0, 0, 1] },
    });
    expect(handlesOn(smooth(bumped), 0).pointOf(24)[2]).toBeLessThan(0.25);
    const arc = new Model(
      shaped(gridDocument([3, 3], [8, 2]), (s, t) => [Math.cos(3 * s), Math.sin(3 * s), t, 1]),
    );
    const centre = (model: Model) =>
      meanOf(allOf(model, 0).map((own) => handlesOn(model, 0).pointOf(own)));
    expect(Math.hypot(...minus(centre(smooth(arc)), centre(arc)))).toBeLessThan(0.02);
  });

  test('what cannot be done says why', () => {
    const shift = { kind: 'shift', by: [0, 0, NaN] } as const;
    expect(() =>
      after(grid(), { kind: 'moveHandles', level: 0, handles: [49], motion: shift }),
    ).toThrow('There is no handle 50: level 1 has 49.');
    expect(() =>
      after(grid(), { kind: 'moveHandles', level: 0, handles: [4], motion: shift }),
    ).toThrow(/below 1e50/);
    expect(() => after(grid(), { kind: 'pull', level: 1, at: [0.5, 0.5], by: [0, 0, 1] })).toThrow(
      /do not reach/,
    );
    expect(() => after(grid(), { kind: 'joinMirrorImage' })).toThrow(/no mirror image/);
  });
});
