// The writers, checked by readers that other people wrote.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BufferGeometry, Mesh } from 'three';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { describe, expect, it, onTestFinished } from 'vitest';
import { truncatedControlPoints } from '../../src/kernel/document/handles';
import { Model } from '../../src/kernel/document/model';
import { distance } from '../../src/kernel/space/surface';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { RING } from './fixtures';
import { written } from './support';

const ring = new Model({
  ...RING,
  title: 'Ring; 1H,',
  refined: [[[0, 1, 0, 1]], [[0, 0.5, 0, 1]], [[0, 0.5, 0, 0.5]], [[0.25, 0.5, 0.25, 0.5]]],
});
const RING_AREA = (Math.PI * (25 - 4)) / 4;

function inRows(values: ArrayLike<number>, width: number) {
  return Array.from({ length: values.length / width }, (_, row) =>
    Array.from({ length: width }, (_, k) => values[row * width + k]),
  );
}

function flatArea(triangles: number[][][]) {
  return triangles.reduce(
    (sum, [a, b, c]) => sum + ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2,
    0,
  );
}

/** V - E + F, with corners told apart by their exact coordinates: 1 for a disc, less with cracks. */
function eulerCharacteristic(geometry: BufferGeometry) {
  const corners = inRows(geometry.getAttribute('position').array, 3).map(String);
  const edges = corners.map((corner, k) =>
    [corner, corners[k % 3 === 2 ? k - 2 : k + 1]].sort().join(),
  );
  return new Set(corners).size - new Set(edges).size + corners.length / 3;
}

describe.each([
  ['.obj', (file: Buffer) => (new OBJLoader().parse(file.toString()).children[0] as Mesh).geometry],
  ['.stl', (file: Buffer) => new STLLoader().parse(new Uint8Array(file).buffer)],
])("three's loader of %s", (extension, parse) => {
  it('finds the area and the normals of a ring', () => {
    const geometry = parse(written(extension, ring));
    const triangles = inRows(geometry.getAttribute('position').array, 9).map((row) =>
      inRows(row, 3),
    );
    assertNear(flatArea(triangles), RING_AREA, 0.02);
    for (const normal of inRows(geometry.getAttribute('normal').array, 3))
      assertNear(normal[2], 1, 1e-6);
  });

  it.each(['p23-uneven', 'off-centre', 'p22-unsuitable'])('finds no crack in %s', (name) => {
    expect(eulerCharacteristic(parse(written(extension, new Model(caseDocument(name)))))).toBe(1);
  });

  it('finds a torn surface in two pieces', () => {
    const controlPoints = [0, 1].flatMap((y) => [0, 1, 2, 3].map((x) => [x, y, 0, 1] as const));
    const torn = new Model({
      ...RING,
      degree: [1, 1],
      knots: { s: [0, 0, 0.5, 0.5, 1, 1], t: [0, 0, 1, 1] },
      controlPoints,
    });
    expect(eulerCharacteristic(parse(written(extension, torn)))).toBe(2);
  });
});

const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import meshio']).status === 0,
);

const READ_WITH_MESHIO = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
data = {**mesh.point_data, **{name: blocks[0] for name, blocks in mesh.cell_data.items()}}
data.update(points=mesh.points, triangles=mesh.cells_dict['triangle'])
print(json.dumps({name: values.tolist() for name, values in data.items()}))`;

describe('.vtu', () => {
  // The coefficients w x make the rational field x.
  const coefficients = Float64Array.from(truncatedControlPoints(ring), ([x, , , w]) => w * x);
  const estimates = new Float64Array(ring.patches[0].hierarchy.elementCount).map(
    (_, position) => position / 8,
  );
  const file = written('.vtu', ring, { basis: 'truncated', coefficients, estimates });

  const expectFields = (mesh: Record<string, number[]>) => {
    const [points, parameters] = [inRows(mesh.points, 3), inRows(mesh.parameters, 2)];
    points.forEach(([x, y, z], k) => {
      assertNear(mesh.solution[k], x);
      assertNear(
        distance([x, y, z], ring.patches[0].pointAt([parameters[k][0], parameters[k][1]])),
        0,
      );
    });
    inRows(mesh.triangles, 3).forEach((corners, cell) => {
      const [s, t] = [0, 1].map((axis) =>
        corners.reduce((sum, k) => sum + parameters[k][axis] / 3, 0),
      );
      const element = ring.patches[0].hierarchy.locate([s, t]);
      expect(mesh.level[cell]).toBe(element.level + 1);
      expect(ring.patches[0].hierarchy.element(8 * mesh.estimator[cell])).toEqual(element);
    });
    assertNear(
      flatArea(inRows(mesh.triangles, 3).map((row) => row.map((k) => points[k]))),
      RING_AREA,
      0.02,
    );
  };

  it('holds the solution, the levels and the estimator', () => {
    const arrays = [...file.toString().matchAll(/Name="(\w+)"[^>]*>([^<]*)/g)];
    const mesh = Object.fromEntries(
      arrays.map(([, name, body]) => [name, body.trim().split(/\s+/).map(Number)]),
    );
    expectFields({ ...mesh, points: mesh.Points, triangles: mesh.connectivity });
  });

  it.skipIf(!python)('is read by meshio', () => {
    const folder = mkdtempSync(join(tmpdir(), 'hasts-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'ring.vtu');
    writeFileSync(path, file);
    const mesh: Record<string, number[]> = JSON.parse(
      execFileSync(python!, ['-c', READ_WITH_MESHIO, path], { maxBuffer: 2 ** 26 }).toString(),
    );
    expectFields(
      Object.fromEntries(Object.entries(mesh).map(([name, values]) => [name, values.flat()])),
    );
  });
});
