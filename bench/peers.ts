// A million points of one NURBS surface, by this kernel and by two JavaScript libraries.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { Pair } from '../src/kernel/common/axis';
import type { HastsDocument } from '../src/kernel/document/document';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import { surfacePatches } from '../src/kernel/document/surfacePatches';
import type { ControlPoint } from '../src/kernel/space/surface';
import { tessellate } from '../src/kernel/tessellation/tessellate';
import { curved } from './documents';
import { benchmark, measure, type Benchmark, type Measurement } from './measure';

const SPANS = 20;
const POINTS_PER_SIDE = 1000;
const STEPS = POINTS_PER_SIDE - 1;

function nurbs(): HastsDocument {
  return curved(gridDocument([3, 3], [SPANS, SPANS]));
}

/** The control points as the libraries want them: one list for each position along s. */
function columns({ controlPoints }: HastsDocument): ControlPoint[][] {
  const count = SPANS + 3;
  return Array.from({ length: count }, (_, i) => controlPoints!.filter((_, k) => k % count === i));
}

function checkPoints(
  document: HastsDocument,
  count: number,
  sample: (vertex: number) => { at: Pair<number>; point: ArrayLike<number> },
): void {
  assert.equal(count, POINTS_PER_SIDE ** 2);
  const model = new Model(document);
  for (let vertex = 0; vertex < count; vertex += 997) {
    const { at, point } = sample(vertex);
    assert(model.pointAt(at).every((x, k) => Math.abs(x - point[k]) < 1e-12));
  }
}

function gridPosition(vertex: number): Pair<number> {
  return [vertex % POINTS_PER_SIDE, Math.floor(vertex / POINTS_PER_SIDE)];
}

async function measureThree(runs?: number): Promise<Measurement> {
  const { Vector3, Vector4 } = await import('three');
  const { NURBSSurface } = await import('three/examples/jsm/curves/NURBSSurface.js');
  const run = (document: HastsDocument): Float64Array => {
    const net = columns(document).map((column) => column.map((point) => new Vector4(...point)));
    const surface = new NURBSSurface(3, 3, [...document.knots.s], [...document.knots.t], net);
    const point = new Vector3();
    const positions = new Float64Array(3 * POINTS_PER_SIDE ** 2);
    for (let j = 0, at = 0; j <= STEPS; j++) {
      for (let i = 0; i <= STEPS; i++, at += 3) {
        surface.getPoint(i / STEPS, j / STEPS, point);
        point.toArray(positions, at);
      }
    }
    return positions;
  };
  const check = (positions: Float64Array, document: HastsDocument): void =>
    checkPoints(document, positions.length / 3, (vertex) => {
      const [i, j] = gridPosition(vertex);
      return { at: [i / STEPS, j / STEPS], point: positions.subarray(3 * vertex) };
    });
  return measure({ prepare: nurbs, run, check }, runs);
}

/** By its routine for regular grids, which shares basis values between points. */
function measureVerb(runs?: number): Measurement {
  // The library does not load without this global.
  Object.assign(globalThis, { window: globalThis });
  const verb = createRequire(import.meta.url)('verb-nurbs');
  const run = (document: HastsDocument): number[][][] => {
    const surface = verb.geom.NurbsSurface.byKnotsControlPointsWeights(
      ...document.degree,
      document.knots.s,
      document.knots.t,
      columns(document).map((column) => column.map((point) => point.slice(0, 3))),
      columns(document).map((column) => column.map((point) => point[3])),
    );
    return verb.eval.Eval.rationalSurfaceRegularSamplePoints(surface.asNurbs(), STEPS, STEPS);
  };
  const check = (points: number[][][], document: HastsDocument): void =>
    checkPoints(document, points.length * points[0].length, (vertex) => {
      const [i, j] = gridPosition(vertex);
      return { at: [i / STEPS, j / STEPS], point: points[i][j] };
    });
  return measure({ prepare: nurbs, run, check }, runs);
}

export const peerBenchmarks: Benchmark[] = [
  {
    name: 'points-three',
    work: "A million points of a bicubic NURBS surface, by three's NURBSSurface",
    runs: 3,
    measure: measureThree,
  },
  { name: 'points-verb', work: 'The same points, by verb-nurbs', runs: 3, measure: measureVerb },
  benchmark({
    name: 'tessellate',
    work: 'A million vertices of that surface, with normals and triangles',
    relative: { to: ['points-three', 'points-verb'], timesFaster: 10 },
    prepare: nurbs,
    run: (document) =>
      tessellate(
        surfacePatches(new Model(document)),
        new Int32Array(2 * SPANS ** 2).fill(POINTS_PER_SIDE / SPANS - 1),
      ),
    check: ({ positions, parameters }, document) =>
      checkPoints(document, positions.length / 3, (vertex) => ({
        at: [parameters[2 * vertex], parameters[2 * vertex + 1]],
        point: positions.subarray(3 * vertex),
      })),
  }),
];
