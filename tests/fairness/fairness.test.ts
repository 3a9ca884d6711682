import { describe, expect, it } from 'vitest';
import { writeSections } from '../../src/formats/write';
import type { HastsDocument } from '../../src/kernel/document/document';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { shapeFinder } from '../../src/kernel/fairness/curvature';
import { joinAngles } from '../../src/kernel/fairness/joinAngles';
import { combTips, sectionsOf, type Stations } from '../../src/kernel/fairness/sections';
import { enclosureOf } from '../../src/kernel/fairness/volume';
import { distance, type ControlPoint, type Point3 } from '../../src/kernel/space/surface';
import { segmentCounts } from '../../src/kernel/tessellation/density';
import { tessellate } from '../../src/kernel/tessellation/tessellate';
import { refusal, written } from '../formats/support';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { BRICK, CYLINDER, SPHERE, TORUS } from '../support/solids';

const SHARES = [0, 1e-12, 1e-7, 1e-4, 0.13, 0.25, 0.5, 0.77, 1 - 1e-6, 1];
const PLACES = SHARES.flatMap((s) => SHARES.map((t) => [s, t] as const));
const moved = (document: HastsDocument, move: (point: ControlPoint, k: number) => ControlPoint) =>
  new Model({ ...document, controlPoints: document.controlPoints!.map(move) });
const shapesOf = ({ patches }: Model) => PLACES.map(shapeFinder(patches[0]));

describe('normals and curvatures have their closed forms', () => {
  it.each([1, 1e-3, 250])('on a sphere of radius %d, at the poles too', (r) => {
    const centre = [r / 3, -r, 2 * r];
    const sphere = moved(SPHERE, ([x, y, z, w]) => [
      r * x + centre[0],
      r * y + centre[1],
      r * z + centre[2],
      w,
    ]);
    for (const { point, normal, gaussian, mean } of shapesOf(sphere)) {
      assertNear(gaussian! * r * r, 1, 1e-9);
      assertNear(mean! * r, -1, 1e-9);
      normal!.forEach((x, k) => assertNear(x, (point[k] - centre[k]) / r, 1e-9));
    }
  });

  it('on a cylinder and a torus', () => {
    for (const { gaussian, mean } of shapesOf(new Model(CYLINDER))) {
      assertNear(gaussian!, 0, 1e-9);
      assertNear(mean!, -1 / 4, 1e-9);
    }
    for (const { point, gaussian, mean } of shapesOf(new Model(TORUS))) {
      const around = 1 - 2 / Math.hypot(point[0], point[1]);
      assertNear(gaussian!, around, 1e-9);
      assertNear(mean!, -(1 + around) / 2, 1e-9);
    }
  });

  it('at the pole of an ellipsoid, from every direction', () => {
    const shapeAt = shapeFinder(
      moved(SPHERE, ([x, y, z, w]) => [2 * x, 3 * y, 5 * z, w]).patches[0],
    );
    for (const s of SHARES) {
      assertNear(shapeAt([s, 1]).gaussian!, 25 / 36, 1e-9);
      assertNear(shapeAt([s, 1]).mean!, -(5 / 4 + 5 / 9) / 2, 1e-9);
    }
  });

  it("or none: at a cone's tip, and on a surface that is a line", () => {
    const cone = moved(CYLINDER, ([x, y, z, w]) => [(x * z) / 2, (y * z) / 2, z, w]);
    expect(shapeFinder(cone.patches[0])([0.1, 0])).toMatchObject({
      mean: null,
      gaussian: expect.closeTo(0, 3),
    });
    const line = moved(CYLINDER, ([, , z, w]) => [0, 0, z, w]);
    expect(shapeFinder(line.patches[0])([0.1, 0.5])).toMatchObject({
      normal: null,
      gaussian: null,
      mean: null,
    });
  });
});

it('curvatures agree with differences of normals, details included', () => {
  const [patch] = new Model(caseDocument('version-2/details-p33')).patches;
  const shapeAt = shapeFinder(patch);
  for (const [s, t] of [
    [0.328, 0.887],
    [0.413, 0.806],
    [0.354, 0.681],
  ]) {
    const slope = (of: 'point' | 'normal', i: number, j: number) => {
      const [a, b] = [1e-6, -1e-6].map((h) => shapeAt([s + i * h, t + j * h])[of]!);
      return a.map((x, k) => x - b[k]);
    };
    const { normal, gaussian, mean } = shapeAt([s, t]);
    const turn = (a: number[], b: number[]) =>
      normal!.reduce(
        (sum, n, k) =>
          sum + n * (a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]),
        0,
      );
    const [ps, pt, ns, nt] = [
      slope('point', 1, 0),
      slope('point', 0, 1),
      slope('normal', 1, 0),
      slope('normal', 0, 1),
    ];
    assertNear(turn(ns, nt) / turn(ps, pt) / gaussian!, 1, 1e-5);
    assertNear(-(turn(ns, pt) + turn(ps, nt)) / (2 * turn(ps, pt)) / mean!, 1, 1e-5);
  }
});

it('closed shapes have their volumes, and others none', () => {
  const far = moved(SPHERE, ([x, y, z, w]) => [1e3 - x, y, z, w]);
  for (const [model, area, volume] of [
    [far, 4 * Math.PI, (4 * Math.PI) / 3],
    [new Model(TORUS), 8 * Math.PI ** 2, 4 * Math.PI ** 2],
    [new Model(BRICK), 22, 6],
  ] as const) {
    expect(enclosureOf(model)).toEqual({
      area: expect.closeTo(area, 7),
      volume: expect.closeTo(volume, 7),
    });
  }
  for (const open of [CYLINDER, caseDocument('version-2/moebius')])
    expect(enclosureOf(new Model(open)).volume).toBeNull();
});

describe('the angle across a join', () => {
  it.each([0, 30, 90, 170])(
    'of a sheet folded by %i degrees is that, however its halves lie',
    (degrees) => {
      const [x, z] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
      const half = (...corners: number[][]) => ({
        degree: [1, 1] as const,
        knots: gridDocument([1, 1], [1, 1]).knots,
        controlPoints: corners.map(([x, y, z]) => [x, y, z, 1] as const),
      });
      const first = half([-1, 0, 0], [0, 0, 0], [-1, 1, 0], [0, 1, 0]);
      for (const [second, side, reversed] of [
        [half([0, 0, 0], [x, 0, z], [0, 1, 0], [x, 1, z]), 'left', false],
        [half([0, 1, 0], [x, 1, z], [0, 0, 0], [x, 0, z]), 'left', true],
        [half([0, 0, 0], [0, 1, 0], [x, 0, z], [x, 1, z]), 'bottom', false],
      ] as const) {
        const joins = [
          {
            sides: [
              [1, 'right'],
              [2, side],
            ],
            reversed,
          },
        ] as const;
        const [{ angles }] = joinAngles(
          new Model({ format: 'hasts', version: 2, patches: [first, second], joins }),
        );
        expect(angles.length).toBeGreaterThan(20);
        for (const angle of angles) assertNear(angle, degrees, 1e-9);
      }
    },
  );
});

describe('sections', () => {
  const cut = (model: Model, stations: Stations) => {
    const mesh = model.surfaceMesh();
    return sectionsOf(
      mesh,
      tessellate(mesh, segmentCounts(mesh, { tolerance: 0.004 })),
      stations,
      true,
    );
  };

  it('of a sphere are closed circles with their curvature, across seams and through poles', () => {
    const curves = cut(new Model(SPHERE), [3, [0, 0.6], [-0.8, 0, 2]]);
    expect(curves.map(({ axis, value }) => [axis, value])).toEqual(
      [
        [0, -0.5],
        [0, 0],
        [0, 0.5],
        [1, 0],
        [1, 0.6],
        [2, -0.8],
        [2, 0],
      ].map((plane) => plane.map((x) => expect.closeTo(x, 9))),
    );
    curves.forEach(({ axis, value, points, teeth }) => {
      const radius = Math.sqrt(1 - value * value);
      expect(points.at(-1)).toBe(points[0]);
      assertNear(
        points.slice(1).reduce((sum, point, k) => sum + distance(point, points[k]), 0),
        2 * Math.PI * radius,
        0.01,
      );
      for (const point of points) assertNear(Math.hypot(...point), 1, 1e-8);
      expect(teeth.length).toBeGreaterThan(50);
      for (const { point, bend } of teeth)
        bend.forEach((x, k) => assertNear(x, k === axis ? 0 : -point[k] / radius ** 2, 1e-6));
    });
    expect(
      combTips(curves)
        .flat()
        .every((tip) => Math.hypot(...tip) > 1.05),
    ).toBe(true);
  });

  it('of a torus are two rings, and those through the ends of a cylinder are its rims', () => {
    const radii = (points: Point3[]) => [
      ...new Set(points.map(([x, y]) => Math.hypot(x, y).toFixed(6))),
    ];
    expect(
      cut(new Model(TORUS), [0, 0, [0.6]])
        .flatMap(({ points }) => radii(points))
        .sort(),
    ).toEqual(['1.200000', '2.800000']);
    expect(cut(new Model(CYLINDER), [0, 0, [0, 3]]).map(({ points }) => radii(points))).toEqual([
      ['2.000000'],
      ['2.000000'],
    ]);
  });

  it.each(['star5', 'turned', 'tube', 'torus'])('of %s end only on free sides', (name) => {
    const model = new Model(caseDocument(`version-2/${name}`));
    const mesh = model.surfaceMesh();
    const curves = cut(model, [2, 0, 0]);
    const open = curves.filter(({ points }) => points[0] !== points.at(-1));
    const triangles = tessellate(mesh, segmentCounts(mesh, { tolerance: 0.004 }));
    let ends = 0;
    for (const value of new Set(curves.map((curve) => curve.value))) {
      for (const [{ element, side }] of mesh.faces('boundary')) {
        const box = mesh.element(element).box;
        const along = [...triangles.elementOf.keys()]
          .filter(
            (k) =>
              triangles.elementOf[k] === element &&
              triangles.parameters[2 * k + (side >> 1)] === box[side],
          )
          .map((k) => triangles.positions[3 * k] < value);
        ends += along.filter((isBelow, k) => k > 0 && isBelow !== along[k - 1]).length;
      }
    }
    expect(2 * open.length).toBe(ends);
  });

  it('are written as SVG and DXF', () => {
    const model = new Model({ ...CYLINDER, units: 'in', title: 'a<b' });
    const text = (extension: '.svg' | '.dxf', stations: Stations) =>
      [...writeSections(extension, model, { stations, hasCombs: true }, () => {})].join('');
    const svg = text('.svg', [[1], 0, [1, 2]]);
    expect(svg.match(/<title>[^<]*/g)!.map((title) => title.slice(7))).toEqual([
      'a&#60;b',
      'x = 1 in',
      'x = 1 in',
      'z = 1 in',
      'z = 2 in',
    ]);
    const dxf = text('.dxf', [0, 0, [1]]);
    expect(dxf).toMatch(
      /\$INSUNITS\n70\n1\n.*POLYLINE\n8\nSECTIONS_Z.*?70\n9\n.*LINE\n8\nCOMBS_Z.*EOF\n$/s,
    );
    const vertices = [...dxf.matchAll(/VERTEX\n8\nSECTIONS_Z\n10\n(.*)\n20\n(.*)\n30\n1\n/g)];
    expect(vertices.length).toBeGreaterThan(100);
    for (const [, x, y] of vertices) assertNear(Math.hypot(Number(x), Number(y)), 2, 1e-8);
    expect(refusal(() => text('.dxf', [[9], 0, 0]))).toMatch(/None of the planes/);
    expect(
      written('plan.sections.svg', new Model(BRICK))
        .toString()
        .match(/<polyline/g),
    ).toHaveLength(33);
  });
});
