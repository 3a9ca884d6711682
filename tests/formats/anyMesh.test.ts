// Drawing and writing ask only for a Bézier mesh.
import { describe, expect, it } from 'vitest';
import { bextLines } from '../../src/formats/writers/bext';
import { extractionLines } from '../../src/formats/writers/extractionJson';
import { igaLines } from '../../src/formats/writers/iga';
import { objLines } from '../../src/formats/writers/obj';
import type { Subject } from '../../src/formats/writers/subject';
import { vtuLines } from '../../src/formats/writers/vtu';
import type { BezierElement } from '../../src/kernel/bezier/bezierMesh';
import { Model } from '../../src/kernel/document/model';
import { distance } from '../../src/kernel/space/surface';
import { tessellate, type Triangles } from '../../src/kernel/tessellation/tessellate';
import { patchTriangles } from '../../src/worker/patchDrawing';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { handMadeMesh } from '../support/handMadeMesh';
import { readObj, topologyOf } from '../support/triangles';
import { pointOn, readBext, readIga } from './solverFiles';

const named = ({ positions, indices }: Triangles) =>
  Array.from({ length: indices.length / 3 }, (_, k) =>
    Array.from(indices.subarray(3 * k, 3 * k + 3), (vertex) =>
      Array.from(positions.subarray(3 * vertex, 3 * vertex + 3), (x) =>
        Math.round(x * 1e7 + 0.123),
      ).join(),
    ),
  );

/** Rows of degree (2, 2) as rows of degree (3, 2). */
function raised(rows: Float64Array) {
  return Float64Array.from({ length: (4 * rows.length) / 3 }, (_, k) => {
    const [i, at] = [k % 4, 3 * (k >> 2)];
    return ((i > 0 ? i * rows[at + i - 1] : 0) + (i < 3 ? (3 - i) * rows[at + i] : 0)) / 3;
  });
}

describe('a star with hanging edges and mixed degrees, made by hand', () => {
  const star = handMadeMesh();
  const element = (position: number): BezierElement => {
    const own = star.element(position);
    if (position !== 1) return own;
    return { ...own, degree: [3, 2], operator: raised(own.operator), net: raised(own.net) };
  };
  const mesh = { ...star, element };
  const nodes = star.nodes.map(([x, y]) => [x, y, 0, 1] as const);
  const subject: Subject = {
    mesh,
    bounds: [
      [-2, -2, 0],
      [2, 2, 0],
    ],
    nodes: () => nodes,
  };
  const text = (lines: Iterable<string>) => [...lines].join('\n');
  const never = (message: string) => expect.unreachable(message);

  it('is drawn without a crack, whatever the segment counts', () => {
    const counts = new Int32Array(2 * mesh.elementCount).map((_, k) => 1 + ((k * k) % 5));
    expect(topologyOf(named(tessellate(mesh, counts)))).toMatchObject({ collapsed: 0, euler: 1 });
  });

  it('is written as triangles, with a field', () => {
    const { triangles, corners } = readObj(text(objLines(subject, never)));
    expect(topologyOf(triangles).euler).toBe(1);
    const twice = corners.reduce(
      (sum, [a, b, c]) => sum + (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]),
      0,
    );
    assertNear(twice / 2, 5 * Math.sin(0.4 * Math.PI));

    const field = { mesh, components: 1, coefficients: nodes.map(([x]) => x) };
    const solution = { field, estimates: new Float64Array(mesh.elementCount) };
    const vtu = text(vtuLines({ ...subject, solution }, never));
    const [values, points] = ['solution', 'Points'].map((name) =>
      vtu.match(`Name="${name}".*>([^<]*)`)![1].trim().split(/\s/).map(Number),
    );
    expect(values).toEqual(points.filter((_, k) => k % 3 === 0).map((x) => expect.closeTo(x, 12)));
  });

  it('is written for solvers', () => {
    const { elements } = JSON.parse(text(extractionLines(subject)));
    expect(elements[1].degree).toEqual([3, 2]);
    const iga = readIga(text(igaLines(subject)));
    expect(iga.sets.map((set) => set.slice(0, 4).join(' '))).toEqual(['set 12 side boundary']);
    for (const file of [iga, readBext(text(bextLines(subject, never)))]) {
      expect(file.elements).toHaveLength(8);
      for (const { nodes } of file.elements) expect(nodes).toEqual(nodes.toSorted((a, b) => a - b));
      const corners = file.elements.map((own) => pointOn(file, own, [1, 1]));
      for (const { points } of elements) {
        assertNear(Math.min(...corners.map((corner) => distance(corner, points.at(-1)))), 0);
      }
    }
  });
});

it.each([
  ['star5', 1],
  ['turned', 1],
  ['torus', 0],
  ['moebius', 0],
])('the patches of %s meet without a crack when each is drawn alone', (name, euler) => {
  const { patches } = new Model(caseDocument(`version-2/${name}`));
  const triangles = patches.flatMap((patch) =>
    named(patchTriangles(patch, ({ index }) => ({ tolerance: 0.03 / (1 + 4 * (index % 3)) }))),
  );
  expect(topologyOf(triangles)).toMatchObject({ collapsed: 0, euler });
});
