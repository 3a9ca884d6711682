// Every writer, given joined patches and details.
import { describe, expect, it } from 'vitest';
import { readSurfaces } from '../../src/formats/read';
import { startRhino } from '../../src/formats/rhinoLibrary';
import { extract, refine } from '../../src/index';
import { coneVolume } from '../../src/kernel/common/orientation';
import { METRES_PER_UNIT } from '../../src/kernel/common/units';
import { withMoves } from '../../src/kernel/document/handles';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { tensorSurfaces } from '../../src/kernel/document/tensorSurfaces';
import { distance, type Point3 } from '../../src/kernel/space/surface';
import { caseDocument, readCaseFile } from '../support/cases';
import { assertNear } from '../support/checks';
import { pointIn } from '../support/plainSplines';
import { forLayouts } from '../support/randomLayout';
import { BRICK, SPHERE } from '../support/solids';
import { readObj, topologyOf } from '../support/triangles';
import { RING } from './fixtures';
import { pointOn, readIga } from './solverFiles';
import { GRID, refusal, warningsOf, written } from './support';

const whole = (name: string) => new Model(caseDocument(`version-2/${name}`));
const text = (extension: string, model: Model) => written(extension, model).toString();
const readBack = (extension: string, model: Model) =>
  readSurfaces(written(extension, model))
    .loadAll()
    .surfaces.map(({ document }) => new Model(document));

function expectSameSurface(extension: string, model: Model) {
  const again = readBack(extension, model);
  expect(again).toHaveLength(model.patches.length);
  for (const patch of model.patches) {
    for (const at of GRID)
      assertNear(distance(again[patch.index].patches[0].pointAt(at), patch.pointAt(at)), 0, 1e-9);
  }
}

describe.each(['.igs', '.step', '.3dm', '.g2', '.xml'])('a round trip through %s', (extension) => {
  it('moves no surface, on any layout', () => {
    forLayouts({ trials: 1, rounds: 1, maxDegree: extension === '.3dm' ? 2 : 3 }, (model) =>
      expectSameSurface(extension, model),
    );
  });

  it('keeps the unit, or says that it does not', () => {
    const hasUnit = !['.g2', '.xml'].includes(extension);
    for (const units of ['in', 'm']) {
      const model = new Model({ ...RING, units });
      if (hasUnit) expect(readBack(extension, model)[0].document.units).toBe(units);
      else expect(warningsOf(extension, model)[0]).toContain(`are in ${units}`);
    }
  });
});

it('STEP keeps every unit, and names as text', () => {
  for (const units of Object.keys(METRES_PER_UNIT)) {
    expect(readBack('.step', new Model({ ...RING, units }))[0].document.units).toBe(units);
  }
  const name = "Bug'); \\ü😀";
  const file = written('.step', new Model({ ...RING, name }));
  expect(file.toString()).toMatch(/^[ -~\n]+$/);
  expect(readSurfaces(file).surfaces[0].name).toContain(name);
});

it('STEP sews what closes, and no more than two faces to an edge', () => {
  const count = (model: Model, type: string) => text('.step', model).split(`=${type}(`).length - 1;
  const counts = (model: Model) =>
    ['CLOSED_SHELL', 'OPEN_SHELL', 'EDGE_CURVE', 'VERTEX_POINT'].map((type) => count(model, type));
  expect(counts(new Model(BRICK))).toEqual([1, 0, 12, 8]);
  expect(counts(new Model(SPHERE))).toEqual([1, 0, 1, 2]);
  expect(counts(whole('star5'))).toEqual([0, 1, 15, 11]);
});

it("Rhino's own library finds valid surfaces with the same points", () => {
  const model = whole('star3').withPatches(({ index }) => ({ name: `Flügel ${index}` }));
  const objects = startRhino().File3dm.fromByteArray(written('.3dm', model)).objects();
  for (const patch of model.patches) {
    const object = objects.get(patch.index);
    const surface = object.geometry() as unknown as {
      isValid: boolean;
      pointAt(s: number, t: number): Point3;
    };
    expect([surface.isValid, object.attributes().name]).toEqual([true, patch.fields.name]);
    assertNear(distance(surface.pointAt(0.3, 0.6), patch.pointAt([0.3, 0.6])), 0);
  }
});

describe('formats without levels', () => {
  it('get one surface for a patch with a few details', () => {
    expect(tensorSurfaces(whole('details-p33').patches[0], 'few')).toHaveLength(1);
  });

  it('get fine details along a diagonal in pieces, exactly and with far fewer points', () => {
    const line = {
      curve: [
        [0, 0],
        [1, 1],
      ],
    } as const;
    const model = new Model(
      refine(gridDocument([2, 2], [4, 4]), line, { times: 6, rings: 1 }).document,
    );
    const { hierarchy, sequence } = model.patches[0];
    const details = Array.from(hierarchy.levels[6].active, (id) => {
      const [s, t] = sequence.level(6).functions.localKnots(id);
      return { level: 7, knots: { s, t }, move: [0, 0, Math.sin(id)] as const };
    });
    const shaped = model.with({ details });
    const [patch] = shaped.patches;
    const pieces = tensorSurfaces(patch, 'few');
    expect(pieces.length).toBeLessThan(20);
    expect(pieces.reduce((sum, { points }) => sum + points.length, 0)).toBeLessThan(258 ** 2 / 2);
    expect(warningsOf('.g2', shaped)[1]).toContain(`${pieces.length} surfaces in place of 1`);
    readBack('.g2', shaped).forEach((again, k) => {
      const [s, t] = pieces[k].knots;
      for (const at of GRID) {
        const wanted = patch.pointAt(pointIn([s[0], s.at(-1)!, t[0], t.at(-1)!], at));
        assertNear(distance(again.patches[0].pointAt(at), wanted), 0, 1e-9);
      }
    });
  });

  it.each(['.step', '.3dm'])('get a torn surface in two, in %s', (extension) => {
    const controlPoints = [0, 1].flatMap((y) => [0, 1, 2, 3].map((x) => [x, y, 0, 1] as const));
    const torn = new Model({
      ...RING,
      degree: [1, 1],
      knots: { s: [0, 0, 0.5, 0.5, 1, 1], t: [0, 0, 1, 1] },
      controlPoints,
    });
    expect(readBack(extension, torn).map(({ patches }) => patches[0].pointAt([1, 0])[0])).toEqual([
      1, 3,
    ]);
  });
});

describe('G+Smo XML', () => {
  it('has levels as THB over a grid', () => {
    const model = new Model({ ...gridDocument([2, 2], [4, 4]), refined: [[[0, 0.5, 0.25, 1]]] });
    const file = text('.xml', model);
    expect(file).toMatch(/"THBSpline2".*<box level="1">0 2 4 8<\/box>/s);
    expect(
      file
        .match(/geoDim="2">([^<]*)/)![1]
        .trim()
        .split('\n'),
    ).toHaveLength(model.dofs.count);
    expect(warningsOf('.xml', model)).toEqual([]);
    expect(warningsOf('.xml', new Model({ ...RING, refined: [[[0, 1, 0, 1]]] }))[0]).toMatch(
      /not its levels/,
    );
  });

  it('keeps details as THB, also where they cross joins', () => {
    const model = whole('quarters');
    const moves = Array.from({ length: model.dofs.count }, (_, number) => ({
      ...model.hierarchies.function(number)[0],
      move: [0, 0, Math.sin(number) / 20] as const,
    }));
    const shaped = withMoves(model, moves);
    expect(shaped.patches.filter(({ details }) => details.length > 0).length).toBeGreaterThan(1);
    expect(text('.xml', shaped).match(/"THBSpline2"/g)).toHaveLength(4);
    expectSameSurface('.xml', shaped);
  });

  it('lists interfaces and free sides', () => {
    const { patches } = BRICK as Extract<typeof BRICK, { version: 2 }>;
    const joins = [
      {
        sides: [
          [1, 'bottom'],
          [3, 'left'],
        ],
        reversed: true,
      },
      {
        sides: [
          [1, 'top'],
          [2, 'bottom'],
        ],
      },
    ] as const;
    const file = text('.xml', new Model({ format: 'hasts', version: 2, patches, joins }));
    expect(file).toContain('<interfaces>\n1 3 3 1 1 0 0 0\n1 4 2 3 0 1 1 1\n');
    expect(file).toContain('<boundary>\n1 1\n1 2\n2 1\n2 2\n2 4\n3 2\n');
  });
});

describe('files for solvers', () => {
  it('number shared functions once, and hold the surface with its details', () => {
    forLayouts({ trials: 1 }, (model, random) => {
      const file = readIga(text('.iga', model));
      const { elements } = JSON.parse(text('.extraction.json', model.with({ basis: 'truncated' })));
      expect(file.nodes).toHaveLength(model.dofs.count);
      file.elements.forEach((element, k) => {
        const [{ patch = 1, box }, local] = [elements[k], random.point()];
        const wanted = model.patches[patch - 1].pointAt(pointIn(box, local));
        assertNear(distance(pointOn(file, element, local), wanted), 0, 1e-9);
      });
    });
  });

  it('say which patch each element and function is in', () => {
    const model = whole('star5');
    const data = extract(model.document);
    expect(JSON.parse(text('.extraction.json', model))).toEqual(data);
    expect(data.functions).toHaveLength(readCaseFile('version-2/expected.json').star5.functions);
    expect(new Set(data.functions.map(({ parts }) => parts!.length))).toEqual(new Set([1, 2, 5]));
    expect(data.elements.at(-1)).toMatchObject({ patch: expect.any(Number), degree: data.degree });
    expect(readIga(text('.iga', model)).sets.map((set) => set[3])).toEqual(
      Array(10).fill(expect.stringMatching(/^patch\d_/)),
    );
    expect(Object.keys(extract(RING).elements[0])).toEqual([
      'level',
      'box',
      'functions',
      'operator',
      'points',
    ]);
  });
});

describe('triangles', () => {
  const isOneWay = (triangles: string[][]) =>
    new Set(triangles.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`])).size ===
    3 * triangles.length;

  it.each([
    ['turned', 1],
    ['star3', 1],
    ['tube', 0],
  ])('of %s have no crack, and face one way', (name, euler) => {
    const { triangles } = readObj(text('.obj', whole(name)));
    expect([topologyOf(triangles).euler, isOneWay(triangles)]).toEqual([euler, true]);
  });

  it('face outward where they close', () => {
    const { triangles, corners } = readObj(text('.obj', new Model(BRICK)));
    expect([topologyOf(triangles).isClosed, isOneWay(triangles)]).toEqual([true, true]);
    assertNear(
      corners.reduce((sum, own) => sum + coneVolume([0, 0, 0], ...own), 0),
      6,
    );
  });

  it('cannot face one way on a Möbius band, which is said', () => {
    expect(warningsOf('.stl', whole('moebius'))).toEqual([expect.stringMatching(/one-sided/)]);
  });
});

it('formats of one mesh say what they cannot hold', () => {
  expect(refusal(() => written('.tsm', whole('star3')))).toMatch(
    /only one patch, and this model has 3/,
  );
  expect(warningsOf('.svg', whole('star3'))[0]).toMatch(/patch 1 of 3/);
});
