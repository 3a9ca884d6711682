// What other programs rely on in a written file, beyond its holding the surface.
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import type { ElementData } from '../../src/formats/writers/extractionData';
import { extract, write } from '../../src/index';
import type { HastsDocument } from '../../src/kernel/document/document';
import { Model } from '../../src/kernel/document/model';
import type { ControlPoint } from '../../src/kernel/space/surface';
import { caseDocument } from '../support/cases';
import { forRandom, randomModel } from '../support/random';
import * as solids from '../support/solids';
import { readObj, topologyOf } from '../support/triangles';
import { RING } from './fixtures';
import { readBext, readIga, type SolverFile } from './solverFiles';
import { refusal, warningsOf, written } from './support';

const fault = (name: string): HastsDocument =>
  JSON.parse(readFileSync(`tests/fixtures/faults/${name}.hasts.json`, 'utf8'));
const text = (extension: string, document: HastsDocument) =>
  written(extension, new Model(document)).toString();
const moved = (
  document: HastsDocument,
  move: (point: ControlPoint, k: number) => ControlPoint,
) => ({
  ...document,
  controlPoints: document.controlPoints!.map(move),
});
const inThrees = <T>(list: T[]) =>
  Array.from({ length: list.length / 3 }, (_, k) => list.slice(3 * k, 3 * k + 3));

function vtuArrays(document: HastsDocument) {
  const arrays = [...text('.vtu', document).matchAll(/Name="(\w+)"[^>]*>([^<]*)/g)];
  return Object.fromEntries(
    arrays.map(([, name, body]) => [name, body.trim().split(/\s+/).map(Number)]),
  );
}

/** Triangles whose corners are named as their readers tell them apart. */
const TRIANGLES = {
  '.stl': (document: HastsDocument) => {
    const file = written('.stl', new Model(document));
    expect(file.length).toBe(84 + 50 * file.readUInt32LE(80));
    return Array.from({ length: file.readUInt32LE(80) }, (_, facet) =>
      [1, 2, 3].map((corner) =>
        [0, 4, 8].map((at) => file.readFloatLE(84 + 50 * facet + 12 * corner + at)).join(),
      ),
    );
  },
  '.obj': (document: HastsDocument) => readObj(text('.obj', document)).triangles,
  '.vtu': (document: HastsDocument) => {
    const { Points, connectivity } = vtuArrays(document);
    const points = inThrees(Points).map(String);
    expect(new Set(connectivity).size).toBe(points.length);
    return inThrees(connectivity.map((point) => points[point]));
  },
};

/** Stretched on one side of its seam. */
const lopsided = (document: HastsDocument) =>
  moved(document, ([x, y, z, w]) => [x, y > 0 ? 3 * y : y, z, w]);
const [BALL, TORUS] = [solids.SPHERE, solids.TORUS].map(lopsided);
const atSeam = (document: HastsDocument): HastsDocument => ({
  ...document,
  refined: [
    [[0, 0.25, 0, 0.5]],
    ...[8, 16, 32, 64, 128].map((n) => [[0, 1 / n, 0, 2 / n]] as const),
  ],
});

/** Its sides meet in reverse, with uneven knots. */
const MOEBIUS: HastsDocument = {
  ...RING,
  degree: [1, 1],
  knots: { s: [0, 0, 0.3, 0.6, 1, 1], t: [0, 0, 0.3, 1, 1] },
  controlPoints: [-1, -0.4, 1].flatMap(
    (v) =>
      [
        [4, 0, v, 1],
        [-2 - v, 3, v / 2, 1],
        [-2 - v, -3, -v / 2, 1],
        [4, 0, -v, 1],
      ] as const,
  ),
};

describe.each(Object.entries(TRIANGLES))('the triangles of %s', (_, trianglesOf) => {
  it('keep three corners at a pole', () => {
    expect(topologyOf(trianglesOf(fault('pole')))).toEqual({
      collapsed: 0,
      isClosed: false,
      euler: 1,
    });
  });

  it('join sides that meet in reverse, and leave a slit open', () => {
    expect(topologyOf(trianglesOf(MOEBIUS)).euler).toBe(0);
    const slit = moved(MOEBIUS, ([x, y, z, w], k) => [x, k % 4 === 3 ? y - 1e-3 : y, z, w]);
    expect(topologyOf(trianglesOf(slit)).euler).toBe(1);
  });

  it('are refused where there are none', () => {
    expect(refusal(() => trianglesOf(moved(RING, () => [1, 2, 3, 1])))).toMatch(/no area/);
  });
});

it.each([
  [
    '.stl',
    'a lopsided ball whose seam is open by rounding',
    moved(atSeam(BALL), ([x, y, z, w], k) => [x, k % 9 === 8 ? y + 1e-6 * x : y, z, w]),
    2,
  ],
  ['.stl', 'a torus that is refined beside its seams', atSeam(TORUS), 0],
  [
    '.obj',
    'a ball far from the origin',
    moved(atSeam(BALL), ([x, y, z, w]) => [x + 5e5, y + 5e6, z, w]),
    2,
  ],
] as const)('%s closes %s', (extension, _, document, euler) => {
  expect(topologyOf(TRIANGLES[extension](document))).toEqual({
    collapsed: 0,
    isClosed: true,
    euler,
  });
});

describe('32-bit numbers in STL', () => {
  const far = fault('far-from-origin');
  const scaled = (factor: number) =>
    new Model(moved(RING, ([x, y, z, w]) => [factor * x, factor * y, z, w]));

  it('are named as the cause where they spoil the surface', () => {
    expect(warningsOf('.stl', new Model(far))).toEqual([
      expect.stringMatching(/far from the origin.*32-bit.*facets collapse.*Move it.*OBJ/),
    ]);
    expect(topologyOf(TRIANGLES['.stl'](far)).collapsed).toBe(0);
    expect(warningsOf('.stl', scaled(1e-44))[0]).toMatch(/too small.*Scale it up/);
    expect(refusal(() => written('.stl', scaled(1e39)))).toMatch(/too large/);
    expect(warningsOf('.stl', scaled(1e6))).toEqual([]);
  });

  it('lose the facets of a very thin element, and no more', () => {
    const knots = [0, 0, 0.5, 0.50000001, 1, 1];
    const thin = {
      ...RING,
      degree: [1, 1],
      knots: { s: knots, t: [0, 0, 1, 1] },
      controlPoints: undefined,
    } as const;
    expect(warningsOf('.stl', new Model(thin))[0]).toMatch(/^2 of 6 facets collapse/);
    expect(topologyOf(TRIANGLES['.stl'](thin))).toMatchObject({ collapsed: 0, euler: 1 });
  });

  it("are told to the library's caller, or else to the console", () => {
    const [onWarning, onConsole] = [vi.fn(), vi.spyOn(console, 'warn').mockReturnValue()];
    write(far, '.stl', { onWarning });
    expect([onWarning.mock.calls.length, onConsole.mock.calls.length]).toEqual([1, 0]);
    write(far, '.stl');
    expect(onConsole.mock.calls).toEqual(onWarning.mock.calls);
    onConsole.mockRestore();
  });
});

it('a VTU numbers the elements as the extraction does', () => {
  const document = { ...caseDocument('p23-uneven'), controlPoints: undefined };
  const { elements } = extract(document);
  const { parameters, connectivity, element } = vtuArrays(document);
  const strays = inThrees(connectivity).filter((corners, cell) => {
    const [s0, s1, t0, t1] = elements[element[cell]].box;
    const [s, t] = [0, 1].map((axis) =>
      corners.reduce((sum, k) => sum + parameters[2 * k + axis] / 3, 0),
    );
    return !(s0 < s && s < s1 && t0 < t && t < t1);
  });
  expect([strays.length, new Set(element).size]).toEqual([0, elements.length]);
});

describe('files for solvers', () => {
  /** Each element's Bézier points, named as libMesh names them: by their functions and coefficients. */
  const columnsOf = ({ elements }: SolverFile) =>
    elements.map(({ nodes, rows }) =>
      rows[0].map((_, column) =>
        rows.flatMap((row, k) => (row[column] ? [nodes[k], row[column]] : [])).join(),
      ),
    );

  it('give three by three quadratic elements 49 nodes', () => {
    expect(new Set(columnsOf(readBext(text('.bxt', fault('three-by-three')))).flat()).size).toBe(
      49,
    );
  });

  it('agree to the bit wherever elements share a corner or a whole side', () => {
    forRandom({ trials: 12, maxDegree: 4, maxSpans: 4 }, (recipe, random) => {
      const { document } = randomModel(recipe, random);
      const [p, q] = document.degree;
      const { elements } = extract(document, { basis: 'truncated' });
      const inBlocks = elements.toSorted((a, b) => a.functions.length - b.functions.length);
      // On a knot of full multiplicity the two sides have different functions.
      const placeOf = (axis: 0 | 1, { box }: ElementData, k: number) => {
        const [degree, knots] = [[p, q][axis], [document.knots.s, document.knots.t][axis]];
        const at = box[2 * axis + k / degree];
        const isShared = k % degree === 0 && knots.filter((knot) => knot === at).length <= degree;
        return isShared ? at : [box[2 * axis], box[2 * axis + 1], k];
      };
      for (const [file, listed] of [
        [readIga(text('.iga', document)), elements],
        [readBext(text('.bxt', document)), inBlocks],
      ] as const) {
        const seen = new Map<string, string>();
        columnsOf(file).forEach((columns, e) =>
          columns.forEach((column, k) => {
            const place = `${placeOf(0, listed[e], k % (p + 1))} ${placeOf(1, listed[e], Math.floor(k / (p + 1)))}`;
            if (seen.has(place)) expect(column).toBe(seen.get(place));
            seen.set(place, column);
          }),
        );
      }
    });
  });

  it('give every belem line of .iga one width', () => {
    const lines = text('.iga', caseDocument('p22-uneven')).match(/^belem .*/gm)!;
    expect(lines).toEqual(expect.arrayContaining(['belem 09 2 2', 'belem 10 2 2']));
    expect(new Set(lines.map((line) => line.length)).size).toBe(1);
    expect(text('.iga', fault('three-by-three'))).toContain('belem 9 2 2');
  });

  it('warn of what libMesh does to a rational surface', () => {
    expect(warningsOf('.bxt', new Model(fault('pole')))[0]).toMatch(/libMesh.*without the weights/);
    expect(warningsOf('.bxt', new Model(fault('three-by-three')))).toEqual([]);
  });
});

describe('IGES', () => {
  it.each([
    ['a ring', RING, '0,0'],
    ['a ball', BALL, '1,0'],
    ['a torus', TORUS, '1,1'],
    [
      'a torus with rescaled weights',
      moved(TORUS, ([x, y, z, w], k) => [x, y, z, k % 9 === 8 ? 2 * w : w]),
      '1,1',
    ],
    [
      'a torus with one other weight',
      moved(TORUS, ([x, y, z, w], k) => [x, y, z, k === 17 ? 2 * w : w]),
      '0,1',
    ],
    ['a Möbius band', MOEBIUS, '0,0'],
  ])('says in which directions %s is closed', (_, document, flags) => {
    expect(text('.igs', document).match(/^128,(?:\d+,){4}(\d,\d)/m)![1]).toBe(flags);
  });

  it('says that it leaves the levels out', () => {
    expect(warningsOf('.igs', new Model(atSeam(BALL)))[0]).toMatch(/not its levels/);
    expect(warningsOf('.igs', new Model(BALL))).toEqual([]);
  });
});

describe('the unit', () => {
  const hull = { ...caseDocument('hull-mesh'), refined: undefined };

  it.each([
    ['.igs', /,1,\s*(G +\d\n)?4HINCH,/],
    ['.tsm', /^units 0.0254 inches$/m],
    ['.extraction.json', /"units": "in"/],
    ['.hasts.json', /"units": "in"/],
    ['.obj', /^# units: in$/m],
    ['.vtu', /<!-- units: in -->/],
    ['.stl', /^HASTS Studio UNITS=in /],
  ])('is named in %s', (extension, pattern) => {
    expect(text(extension, { ...hull, units: 'in' })).toMatch(pattern);
    expect(text(extension, hull)).not.toMatch(pattern);
  });

  it('is not changed or dropped without a word', () => {
    expect(warningsOf('.igs', new Model({ ...hull, units: 'yd' }))[0]).toMatch(/in ft.*by 3\./);
    expect(warningsOf('.tsm', new Model({ ...hull, units: 'ell' }))[0]).toMatch(
      /"ell" is not known/,
    );
  });
});
