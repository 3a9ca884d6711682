import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { project } from '../../src/fitting/feet';
import { FlatSurface } from '../../src/fitting/flatSurface';
import { fitRun, type FitSettings } from '../../src/fitting/fitRun';
import { readPoints } from '../../src/formats/readPoints';
import { fit, info } from '../../src/index';
import { admitModel } from '../../src/kernel/document/admit';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import type { PointCloud } from '../../src/kernel/space/pointCloud';
import { workspace } from '../cli/support';
import { cloudOf, threePeaks, type Shape } from '../support/clouds';
import { forRandom, randomModel } from '../support/random';

const DRAWN_PART = '../shared/samples/gismo/fitting_deepdrawingC.xml';

const wave: Shape = (u, v) => [u, v, 0.2 * Math.sin(4 * u) * Math.cos(3 * v)];
const sphere: Shape = (u, v) => {
  const [z, angle] = [2 * v - 1, 2 * Math.PI * u];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
};

/** The model is saved and opened again, so it is what a user gets. */
function run(cloud: PointCloud, settings: FitSettings) {
  const warnings: string[] = [];
  const steps = [...fitRun(cloud, settings, { warn: (warning) => warnings.push(warning) })];
  const { summary, errors, model } = steps.at(-1)!;
  const opened = () => admitModel(JSON.parse(JSON.stringify(model().document)));
  return {
    ...summary,
    errors,
    warnings,
    opened,
    counts: steps.map((step) => step.summary.functions),
  };
}

const bare = ({ positions }: PointCloud) => ({ positions });

function part({ positions, parameters }: PointCloud, keeps: (point: number) => boolean) {
  return {
    positions: positions.filter((_, at) => keeps(Math.floor(at / 3))),
    parameters: parameters!.filter((_, at) => keeps(at >> 1)),
  };
}

/** At the points' parameters, scaled as those of `fitted` were. */
function errorsOf(model: Model, cloud: PointCloud, fitted = cloud) {
  const ranges = [0, 1].map((axis) => {
    const values = fitted.parameters!.filter((_, at) => at % 2 === axis).sort();
    return [values[0], values.at(-1)!];
  });
  return Array.from({ length: cloud.positions.length / 3 }, (_, point) => {
    const [s, t] = ranges.map(([low, high], axis) =>
      Math.min(1, Math.max(0, (cloud.parameters![2 * point + axis] - low) / (high - low))),
    );
    const found = model.patches[0].pointAt([s, t]);
    return Math.hypot(...found.map((x, k) => x - cloud.positions[3 * point + k]));
  });
}

function shareOfRestWithin(cloud: PointCloud, tolerance: number) {
  const most = part(cloud, (point) => point % 10 !== 0);
  const rest = part(cloud, (point) => point % 10 === 0);
  const errors = errorsOf(run(most, { tolerance }).opened(), rest, most);
  return errors.filter((error) => error <= tolerance).length / errors.length;
}

function gridOn(model: Model) {
  return Array.from({ length: 121 }, (_, k) =>
    model.patches[0].pointAt([(k % 11) / 10, Math.floor(k / 11) / 10]),
  );
}

describe('points with parameters', () => {
  it.each([1, 2, 3, 5])('of a polynomial of degree %i are met at once', (degree) => {
    const cloud = cloudOf((u, v) => [u, 2 * v, (u * v) ** degree - v], 3000);
    expect(run(cloud, { tolerance: 1e-6, degree })).toMatchObject({
      within: 1,
      levels: 1,
      warnings: [],
    });
  });

  it('have the errors that are reported, from any starting mesh, weights and levels', () => {
    forRandom({ trials: 6, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
      const from = randomModel(recipe, random, 2);
      const cloud = cloudOf(wave, 400, random.integer(1, 99));
      const { opened, errors, counts, functions, rmsError } = run(cloud, { tolerance: 0.01, from });
      const model = opened();
      errorsOf(model, cloud).forEach((error, point) => expect(error).toBeCloseTo(errors[point], 9));
      expect(rmsError).toBeLessThan(0.01);
      expect(model.hierarchies.functionCount).toBe(functions);
      expect(counts.every((count, k) => k === 0 || count > counts[k - 1])).toBe(true);
    });
  });

  it('of three sharp peaks need few functions, and the fit is good between them', () => {
    const cloud = cloudOf(threePeaks, 20_000);
    const tolerance = 3e-4 * Math.hypot(2, 2, 0.67);
    const { within, functions } = run(cloud, { tolerance });
    expect(within).toBe(1);
    // Uniform refinement needs more than a grid that leaves points out.
    const grid = new Model(gridDocument([3, 3], [80, 80]));
    const [uniform] = fitRun(cloud, { tolerance, from: grid }, { warn: () => {} });
    expect(uniform.summary.within).toBeLessThan(1);
    expect(functions).toBeLessThan(uniform.summary.functions / 4);
    expect(shareOfRestWithin(cloud, tolerance)).toBeGreaterThan(0.97);
  });

  it.skipIf(!existsSync(DRAWN_PART))('of a deep-drawn part do too', () => {
    const cloud = readPoints(readFileSync(DRAWN_PART), () => {});
    for (const { within, functions } of [cloud, bare(cloud)].map((own) =>
      run(own, { tolerance: 0.5 }),
    )) {
      expect(within).toBeGreaterThan(0.99);
      expect(functions).toBeLessThanOrEqual(1100);
    }
    expect(shareOfRestWithin(cloud, 0.5)).toBeGreaterThan(0.97);
  });
});

describe('points without parameters', () => {
  it.each([1e-6, 1, 1e6])('are fitted wherever they lie, at scale %f', (scale) => {
    const { positions } = cloudOf((u, v) => {
      const [x, y, z] = wave(u, v);
      return [0.6 * x + 0.8 * z + 1000, y - 50, 0.6 * z - 0.8 * x].map((own) => own * scale);
    }, 1500);
    const { within, opened } = run({ positions }, { tolerance: 1e-4 * scale });
    expect(within).toBe(1);
    const gaps = gridOn(opened()).flatMap((point) => {
      const [a, b, c] = point.map((own, k) => own / scale - [1000, -50, 0][k]);
      const [x, y, z] = [0.6 * a - 0.8 * c, b, 0.8 * a + 0.6 * c];
      return Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.48
        ? Math.abs(z - wave(x, y)[2])
        : [];
    });
    expect(gaps.length).toBeGreaterThan(60);
    expect(Math.max(...gaps)).toBeLessThan(3e-4);
  });

  it('keep the outline of the surface near their own', () => {
    const peak = cloudOf(
      (u, v) => [u, v, 0.3 * Math.exp(-80 * ((u - 0.3) ** 2 + (v - 0.35) ** 2))],
      3000,
    );
    const points = gridOn(run(bare(peak), { tolerance: 1e-3 }).opened());
    expect(
      Math.max(...points.flatMap(([x, y]) => [x, y].map((own) => Math.abs(own - 0.5)))),
    ).toBeLessThan(0.51);
  });

  it('leave the surface tame over a hole and at empty corners', () => {
    const ring = cloudOf(
      (u, v) =>
        wave(0.5 + (0.2 + 0.3 * u) * Math.cos(6.3 * v), 0.5 + (0.2 + 0.3 * u) * Math.sin(6.3 * v)),
      2000,
    );
    const { within, opened } = run(bare(ring), { tolerance: 1e-4 });
    expect(within).toBe(1);
    expect(Math.max(...gridOn(opened()).map(([, , z]) => Math.abs(z)))).toBeLessThan(0.4);
  });

  it('of a trough deeper than it is wide are fitted over another plane than the best', () => {
    const trough = cloudOf((u, v) => [u, 3 * v, 6 * (u - 0.5) ** 2], 2000);
    expect(run(bare(trough), { tolerance: 1e-3 }).within).toBe(1);
  });

  it.each(['torus', 'tube', 'quarters', 'star5', 'details-p23'])(
    'move the whole model "%s"',
    (name) => {
      const from = admitModel(
        JSON.parse(readFileSync(`tests/fixtures/cases/version-2/${name}.hasts.json`, 'utf8')),
      );
      const lift = (x: number, y: number) => 0.05 * Math.sin(x + 0.3) * Math.cos(y);
      const lifted: Shape = (u, v) => {
        const along = u * from.patches.length;
        const [x, y, z] = from.patches[Math.floor(along)].pointAt([along % 1, v]);
        return [x, y, z + lift(x, y)];
      };
      const { within, opened } = run(bare(cloudOf(lifted, 1500)), { tolerance: 3e-3, from });
      expect(within).toBeGreaterThan(0.99);
      const model = opened();
      const { positions } = cloudOf(lifted, 40, 9);
      const { patches, parameters } = project(
        positions,
        new FlatSurface(model.surfaceMesh()),
        model.joins,
        () => {},
      );
      const gaps = Array.from(patches, (patch, k) => {
        const found = model.patches[patch].pointAt([parameters[2 * k], parameters[2 * k + 1]]);
        return Math.hypot(...found.map((x, axis) => x - positions[3 * k + axis]));
      });
      expect(gaps.filter((gap) => gap > 6e-3).length).toBeLessThan(2);
    },
  );

  it('on one part of a starting surface leave the far side where it was', () => {
    const from = new Model(gridDocument([3, 3], [8, 8]));
    const corner = cloudOf((u, v) => [0.3 * u, 0.3 * v, 0.05 + 0.1 * u], 500);
    const { within, opened } = run(bare(corner), { tolerance: 1e-3, from });
    expect(within).toBe(1);
    expect(Math.abs(opened().patches[0].pointAt([1, 1])[2])).toBeLessThan(5e-3);
  });
});

it.each([true, false])('noise is reported and not chased (parameters: %s)', (hasParameters) => {
  const cloud = cloudOf(wave, 5000, 2, 0.01);
  const { functions, warnings, opened } = run(hasParameters ? cloud : bare(cloud), {
    tolerance: 0.002,
  });
  expect(warnings).toEqual([expect.stringMatching(/not reached.* scatter by about 0\.0(09|1)/)]);
  expect(functions).toBeLessThan(130);
  const gaps = gridOn(opened()).map(([x, y, z]) => Math.abs(z - wave(x, y)[2]));
  expect(Math.hypot(...gaps) / Math.sqrt(gaps.length)).toBeLessThan(0.004);
});

it('few points are not given more functions than they can determine', () => {
  const { functions, warnings } = run(cloudOf(threePeaks, 80), { tolerance: 1e-12 });
  expect(warnings).toEqual([expect.stringMatching(/too few/)]);
  expect(functions).toBeLessThan(4 * 80);
});

const square = new Model(gridDocument([3, 3], [2, 2]));

it.each<[string, PointCloud, Partial<FitSettings>, RegExp]>([
  ['too few', cloudOf(wave, 15), {}, /Too few points: 15 points.* takes 16/],
  ['in one place', bare(cloudOf(() => [0.1, 2, 3], 50)), {}, /in one place/],
  [
    'in a line',
    bare(cloudOf((u) => [u, 2 * u, 1 - u], 50, 1, 1e-6)),
    {},
    /points all lie on one line/,
  ],
  [
    'with parameters in a line',
    { ...cloudOf(wave, 50), parameters: new Float64Array(100).map((_, k) => k) },
    {},
    /parameters .* one line/,
  ],
  ['on a sphere', bare(cloudOf(sphere, 300)), {}, /no height field over a plane/],
  [
    'on a tube',
    bare(cloudOf((u, v) => [Math.cos(6.3 * u), Math.sin(6.3 * u), v], 3000)),
    {},
    /no height field over a plane/,
  ],
  [
    'in two layers',
    bare(cloudOf((u, v) => [u, (2 * v) % 1, v < 0.5 ? 0 : 0.4], 2000)),
    { from: square },
    /no height field over the starting/,
  ],
  [
    'beside the start',
    bare(cloudOf((u, v) => [u + 5, v, 0], 2000)),
    { from: square },
    /beyond its sides/,
  ],
  ['not finite', cloudOf((u, v) => [u, v, NaN], 50), {}, /Point 1 has the coordinate NaN/],
  ['with another degree', cloudOf(wave, 50), { from: square, degree: 2 }, /cannot change/],
  ['with no tolerance', cloudOf(wave, 50), { tolerance: 0 }, /above 0/],
])('points %s are refused with the cause', (_, cloud, settings, message) => {
  expect(() => run(cloud, { tolerance: 0.01, ...settings })).toThrow(message);
});

it('the command and the library agree, and a tolerance out of reach is only a warning', async () => {
  const { positions } = cloudOf(wave, 1000, 3, 1e-4);
  const rows = Array.from({ length: 1000 }, (_, k) => [...positions.subarray(3 * k, 3 * k + 3)]);
  const table = `x;y;z\n${rows.map((row) => row.join(';').replaceAll('.', ',')).join('\n')}`;
  const { hasts, text } = workspace({
    'scan.csv': table,
    'line.txt': rows.map(([x]) => `${x} 0 0`).join('\n'),
  });
  const { status, stdout, stderr } = await hasts(
    'fit scan.csv -o out.hasts.json --tolerance 1e-5 --json',
  );
  const { document, steps, warnings } = fit(rows, { tolerance: 1e-5 });
  expect([status, stderr]).toEqual([0, `warning: ${warnings[0]}\n`]);
  expect(JSON.parse(stdout).steps).toEqual(steps);
  expect(JSON.parse(text('out.hasts.json'))).toEqual(document);
  expect(fit(table, { tolerance: 1e-5 }).steps).toEqual(steps);
  expect(info(document).functions).toBe(steps.at(-1)!.functions);

  const again = await hasts(
    'fit scan.csv --from out.hasts.json -o again.hasts.json --tolerance 0.001',
  );
  expect(again.stdout).toMatch(/within\n +0 .* 100.00%\n$/);
  expect(await hasts('fit line.txt -o no.json --tolerance 1')).toMatchObject({
    status: 1,
    stdout: '',
  });
  expect(await hasts('fit scan.csv -o no.json --tolerance 0')).toMatchObject({ status: 2 });
  expect(() => fit([...rows, [1, 2]], { tolerance: 1 })).toThrow(
    /points\[1000\] must be 3 numbers/,
  );
  expect(() => fit(rows, {} as never)).toThrow(/options.tolerance must be/);
});
