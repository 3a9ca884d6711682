// A million points of one NURBS surface, by this kernel and by two JavaScript libraries.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { TypedArray } from 'three';
import type { Pair } from '../src/kernel/common/axis';
import type { HastsDocument } from '../src/kernel/document/document';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import type { ControlPoint } from '../src/kernel/space/surface';
import { tessellate } from '../src/kernel/tessellation/tessellate';
import { curved } from './documents';
import { benchmark, measure, type Benchmark, type Measurement } from './measure';

const SPANS = 20;
const POINTS_PER_SIDE = 1000;
const STEPS = POINTS_PER_SIDE - 1;

/** The libraries are timed twice: for the points alone, and for a mesh like the kernel's. */
type Product = 'points' | 'mesh';

function nurbs(): HastsDocument {
  return curved(gridDocument([3, 3], [SPANS, SPANS]));
}

/** The control points as the libraries want them: one list for each position along s. */
function columns({ controlPoints }: HastsDocument): ControlPoint[][] {
  const count = SPANS + 3;
  return Array.from({ length: count }, (_, i) => controlPoints!.filter((_, k) => k % count === i));
}

interface Sampled {
  readonly count: number;
  readonly sample: (vertex: number) => { at: Pair<number>; point: ArrayLike<number> };
}

function checkPoints({ count, sample }: Sampled, document: HastsDocument, tolerance = 1e-12): void {
  assert.equal(count, POINTS_PER_SIDE ** 2);
  const model = new Model(document);
  for (let vertex = 0; vertex < count; vertex += 997) {
    const { at, point } = sample(vertex);
    assert(model.patches[0].pointAt(at).every((x, k) => Math.abs(x - point[k]) < tolerance));
  }
}

/** A library's result on the regular grid; `pointAt` takes the positions along s and t. */
function onGrid(count: number, pointAt: (i: number, j: number) => ArrayLike<number>): Sampled {
  return {
    count,
    sample: (vertex) => {
      const [i, j] = [vertex % POINTS_PER_SIDE, Math.floor(vertex / POINTS_PER_SIDE)];
      return { at: [i / STEPS, j / STEPS], point: pointAt(i, j) };
    },
  };
}

async function measureThree(product: Product, runs?: number): Promise<Measurement> {
  const { Vector3, Vector4 } = await import('three');
  const { NURBSSurface } = await import('three/examples/jsm/curves/NURBSSurface.js');
  const { ParametricGeometry } =
    await import('three/examples/jsm/geometries/ParametricGeometry.js');
  const positionsOf = (surface: InstanceType<typeof NURBSSurface>): TypedArray => {
    if (product === 'mesh') {
      const geometry = new ParametricGeometry(surface.getPoint.bind(surface), STEPS, STEPS);
      return geometry.getAttribute('position').array;
    }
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
  const run = (document: HastsDocument): Sampled => {
    const net = columns(document).map((column) => column.map((point) => new Vector4(...point)));
    const { s, t } = document.knots;
    const positions = positionsOf(new NURBSSurface(3, 3, [...s], [...t], net));
    return onGrid(positions.length / 3, (i, j) =>
      positions.subarray(3 * (j * POINTS_PER_SIDE + i)),
    );
  };
  // Its meshes hold 32-bit numbers.
  const check = (result: Sampled, document: HastsDocument): void =>
    checkPoints(result, document, product === 'mesh' ? 1e-6 : undefined);
  return measure({ prepare: nurbs, run, check }, runs);
}

/** Points come from its routine for regular grids, which shares basis values between them. */
function measureVerb(product: Product, runs?: number): Measurement {
  // The library does not load without this global.
  Object.assign(globalThis, { window: globalThis });
  const verb = createRequire(import.meta.url)('verb-nurbs');
  const run = (document: HastsDocument): Sampled => {
    const surface = verb.geom.NurbsSurface.byKnotsControlPointsWeights(
      ...document.degree,
      document.knots.s,
      document.knots.t,
      columns(document).map((column) => column.map((point) => point.slice(0, 3))),
      columns(document).map((column) => column.map((point) => point[3])),
    ).asNurbs();
    if (product === 'mesh') {
      const { points } = verb.eval.Tess.rationalSurfaceNaive(surface, STEPS, STEPS);
      return onGrid(points.length, (i, j) => points[i * POINTS_PER_SIDE + j]);
    }
    const points = verb.eval.Eval.rationalSurfaceRegularSamplePoints(surface, STEPS, STEPS);
    return onGrid(points.length * points[0].length, (i, j) => points[i][j]);
  };
  return measure({ prepare: nurbs, run, check: checkPoints }, runs);
}

export const peerBenchmarks: Benchmark[] = [
  {
    name: 'points-three',
    work: "A million bare points of a bicubic NURBS surface, by three's `NURBSSurface`",
    runs: 5,
    measure: (runs) => measureThree('points', runs),
  },
  {
    name: 'points-verb',
    work: 'The same points, by verb-nurbs',
    runs: 3,
    measure: (runs) => measureVerb('points', runs),
  },
  {
    name: 'mesh-three',
    work: "The points with normals and triangles, by three's `ParametricGeometry`",
    runs: 1,
    measure: (runs) => measureThree('mesh', runs),
  },
  {
    name: 'mesh-verb',
    work: 'The same mesh, by verb-nurbs',
    runs: 1,
    measure: (runs) => measureVerb('mesh', runs),
  },
  benchmark({
    name: 'tessellate',
    work: 'A million points of that surface with normals and triangles, by this kernel',
    relative: [
      { to: ['mesh-three', 'mesh-verb'], timesFaster: 10 },
      { to: ['points-three', 'points-verb'], timesFaster: 10 },
    ],
    prepare: nurbs,
    run: (document) =>
      tessellate(
        new Model(document).surfaceMesh(),
        new Int32Array(2 * SPANS ** 2).fill(POINTS_PER_SIDE / SPANS - 1),
      ),
    check: ({ positions, parameters, indices }, document) => {
      assert.equal(indices.length, 6 * (POINTS_PER_SIDE - SPANS) ** 2);
      const sample: Sampled['sample'] = (vertex) => ({
        at: [parameters[2 * vertex], parameters[2 * vertex + 1]],
        point: positions.subarray(3 * vertex),
      });
      checkPoints({ count: positions.length / 3, sample }, document);
    },
  }),
];
