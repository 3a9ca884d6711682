import { describe, expect, it } from 'vitest';
import { readSurfaces } from '../../src/formats/read';
import { distance } from '../../src/kernel/space/surface';
import { assertNear } from '../support/checks';
import { plainBSpline } from '../support/plainSplines';
import { Random } from '../support/random';
import {
  igesFile,
  PATCH_POINTS,
  PATCH_TSM,
  RING,
  RING_G2,
  RING_GEOPDES,
  RING_GISMO,
  RING_IGES,
  ringEntity,
  tsmOfSquares,
} from './fixtures';
import { edit, GRID, load, open, refusal } from './support';

function expectRefusals(cases: [name: string, text: string, message: RegExp][]) {
  it.each(cases)('refuses %s', (_, text, message) => {
    expect(refusal(() => load(text))).toMatch(message);
  });
}

it.each([
  ['GeoPDEs geometry', RING_GEOPDES],
  ['G+Smo XML', RING_GISMO],
  ['GoTools (.g2)', RING_G2],
  ['IGES', RING_IGES],
])('%s gives exact arcs, on knots from 0 to 1', (format, text) => {
  expect(readSurfaces(Buffer.from(text)).format).toBe(format);
  const model = open(text);
  expect(model.document.knots).toEqual(RING.knots);
  for (const at of GRID)
    assertNear(Math.hypot(...model.patches[0].pointAt(at)), 2 + 3 * at[0], 1e-14);
  expect(model.patches[0].pointAt([1, 0])).toEqual([5, 0, 0]);
});

describe('any file', () => {
  expectRefusals([
    ['nothing', '', /empty/],
    ['only blanks', '\uFEFF \n\t\n', /empty/],
    ['prose', 'Dear reader', /not recognised.*IGES/],
    ['binary data', 'PNG\0\0\x01abc', /binary/],
    ['a zip archive', 'PK\x03\x04', /Unpack/],
    ['triangles', 'solid a\nfacet normal 0 0 1\n', /STL.*not opened/],
    ['JSON that is cut short', '{\n"format": "hasts",\n"degree": [3,', /^Line 3: .*cut short/],
    ['JSON that is cut in a name', '{\n"form', /^Line 2: .*cut short/],
    ['NaN in JSON', '{\n"a": [1,\n NaN]\n}', /^Line 3: "NaN" is not valid JSON/],
    ['a comma too many', '{"a": [\n1,\n]\n}', /^Line 3: "]"/],
    ['a comment in JSON', '// mine\n{"format": "hasts"\n// too\n}', /^Line 3: .*not valid JSON/],
    ['too many lines', `#TS0200${'\nl'.repeat(3_000_001)}`, /limit of 3,000,000 lines/],
    ['too many tags', `<xml>${'<a/>'.repeat(500_000)}</xml>`, /limit of 500,000 tags/],
    ['too many values', `[${'0,'.repeat(10_000_001)}0]`, /limit is 10,000,000/],
    ['a fault after many rows', `[${'[1, 2.5e-1],\n'.repeat(2000)}[01]]`, /^Line 2001: "01"/],
    ['a comma too few', '{"a": {}\n"b": 1}', /^Line 2/],
  ]);

  it('is refused past the size limit', () => {
    expect(refusal(() => readSurfaces(new Uint8Array(192 * 2 ** 20 + 1)))).toMatch(
      /limit of 192 MB/,
    );
  });
});

describe('GeoPDEs', () => {
  const patch = RING_GEOPDES.slice(RING_GEOPDES.indexOf('PATCH'));

  it('loads one patch although another is refused', () => {
    const text = `2 2 2\n${edit(patch, '3.0 3.0 7.0', '3.0 8.0 7.0')}${patch}INTERFACE 1\n1 2\n`;
    expect(refusal(() => load(text, 1))).toMatch(/^Patch 1 \(line 2\).*knots fall from 8 to 7/);
    expect(load(text, 2).document).toEqual(load(RING_GEOPDES).document);
  });

  it('reads the older header', () => {
    expect(load(`# nurbs mesh v.0.7\n2 1\n${patch}`)).toEqual(load(RING_GEOPDES));
  });

  it('clamps unclamped knots without moving the surface', () => {
    const random = new Random(3);
    const [s, t] = [
      [-3, -1, 0, 1, 2.5, 2.5, 4, 5, 7, 8],
      [0, 1, 2, 3, 3, 4, 6],
    ];
    const [x, y, z, w] = [0, 1, 2, 3].map(() =>
      Array.from({ length: 24 }, () => random.between(0.5, 2)),
    );
    const rows = [
      '2 3 1',
      'PATCH 1',
      '3 2',
      '6 4',
      ...[s, t, x, y, z, w].map((row) => row.join(' ')),
    ];
    const model = open(rows.join('\n'));
    expect(model.document.knots).toEqual({
      s: [0, 0, 0, 0, 0.5, 0.5, 1, 1, 1, 1],
      t: [0, 0, 0, 1, 1, 1],
    });
    for (const [u, v] of GRID) {
      const value = (k: number) =>
        plainBSpline(
          s.slice(k % 6, (k % 6) + 5).map((knot) => knot + 10),
          11 + 3 * u,
        ) * plainBSpline(t.slice(Math.floor(k / 6), Math.floor(k / 6) + 4), 2 + v);
      const sum = (row: number[]) => row.reduce((total, entry, k) => total + entry * value(k), 0);
      assertNear(
        distance(model.patches[0].pointAt([u, v]), [
          sum(x) / sum(w),
          sum(y) / sum(w),
          sum(z) / sum(w),
        ]),
        0,
      );
    }
  });

  expectRefusals([
    ['a volume', edit(RING_GEOPDES, '2 2 1 0 0', '3 3 1'), /^Line 3: .*volume/],
    ['a missing patch', edit(RING_GEOPDES, '2 2 1 0 0', '2 2 2'), /cut short.*line 11.*patch 2/],
    ['a patch too many', RING_GEOPDES + patch, /^Line 12: there is more/],
    ['a wrong count', edit(RING_GEOPDES, '\n2 3\n', '\n2 4\n'), /^Line 8: expected 7 numbers/],
    ['NaN', edit(RING_GEOPDES, '7.0 7.0', '7.0 NaN'), /^Line 7: "NaN" is not a finite number/],
    ['a decimal comma', edit(RING_GEOPDES, '7.0 7.0', '7,0 7,0'), /^Line 7: .*decimal point/],
    ['a weight of 0', edit(RING_GEOPDES, /1 1\n$/, '1 0\n'), /weight of control point 6 is 0/],
    [
      'too high a multiplicity',
      edit(RING_GEOPDES, '0 0 0 0.5', '0 0 0 0'),
      /second direction, the multiplicity/,
    ],
  ]);
});

describe('G+Smo', () => {
  const hierarchical = edit(RING_GISMO, /<weights>.*<\/weights>/, '<!-- boxes -->').replaceAll(
    'TensorNurbs',
    'THBSpline',
  );

  it('opens a hierarchical surface without boxes as a plain one', () => {
    expect(load(hierarchical).document.controlPoints![3]).toEqual([5, 5, 0, 1]);
  });

  it('tells of geometry that it leaves out', () => {
    const { warnings } = load(edit(RING_GISMO, '</xml>', '<Geometry type="BSpline"/></xml>'));
    expect(warnings).toContainEqual(expect.stringContaining('a curve'));
  });

  const withEntity = (definition: string) =>
    edit(
      edit(RING_GISMO, '<xml>', `<!DOCTYPE xml [<!ENTITY five ${definition}>]><xml>`),
      '2 2 5 5',
      '2 2 5 &five;',
    );

  expectRefusals([
    ['a volume', RING_GISMO.replaceAll('TensorNurbs2', 'TensorNurbs3'), /a volume/],
    ['other XML', '<svg></svg>', /not from G\+Smo/],
    ['a cut', RING_GISMO.slice(0, RING_GISMO.indexOf('4 4 4')), /^Line 8: .*cut short/],
    ['crossed tags', edit(RING_GISMO, '</weights>', '</coefs>'), /^Line 10: .*not well formed/],
    [
      'a missing weight',
      edit(RING_GISMO, '<weights>1 ', '<weights>'),
      /<weights>: there are 5 for 6/,
    ],
    [
      'a wrong count',
      edit(RING_GISMO, '-1 -1 1', '-1 -1 0 1'),
      /need 3 x 3 = 9 control points, but there are 6/,
    ],
    [
      'a negative weight',
      edit(RING_GISMO, '<weights>1', '<weights>-1'),
      /weight of control point 1 is -1/,
    ],
    [
      'an entity, which it does not expand',
      withEntity('"5"'),
      /<coefs>: "&five;" is not a finite number/,
    ],
    ['an external entity', withEntity('SYSTEM "five.txt"'), /&five;|External entit/],
  ]);
});

describe('IGES', () => {
  const turn = { parameters: [124, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0] };
  const shift = { parameters: [124, 1, 0, 0, 10, 0, 1, 0, 0, 0, 0, 1, '3.0D0'] };

  it('applies a chain of transformations in order', () => {
    const model = open(
      igesFile([{ ...ringEntity(), transformation: 1 }, { ...turn, transformation: 2 }, shift]),
    );
    expect(model.patches[0].pointAt([1, 0])).toEqual([10, 5, 3]);
  });

  it("applies the trimmed surface's transformation", () => {
    const text = igesFile([
      ringEntity(),
      { parameters: [144, 1, 0, 0, 0], transformation: 2 },
      shift,
      ringEntity(),
    ]);
    expect(open(text).patches[0].pointAt([1, 0])).toEqual([15, 0, 3]);
    expect(open(text, 2).patches[0].pointAt([1, 0])).toEqual([5, 0, 0]);
  });

  it('keeps only the parameter range', () => {
    const [whole, part] = [open(RING_IGES), open(igesFile([ringEntity([0.25, 1, 0.4, 1.4])]))];
    for (const [s, t] of GRID) {
      assertNear(
        distance(
          part.patches[0].pointAt([s, t]),
          whole.patches[0].pointAt([0.25 + 0.75 * s, 0.2 + 0.5 * t]),
        ),
        0,
      );
    }
  });

  it('takes other delimiters', () => {
    expect(load(igesFile([ringEntity()], '/!'))).toEqual(load(RING_IGES));
  });

  expectRefusals([
    ['a cut between lines', RING_IGES.slice(0, 81 * 9), /cut short.*line 9/],
    ['a cut in a line', RING_IGES.slice(0, 81 * 9 + 30), /^Line 10: .*cut short/],
    [
      'a lost line',
      edit(RING_IGES, /^.*P {6}5\n/m, ''),
      /section P should have 16 lines, but has 15/,
    ],
    ['a wrong count', edit(RING_IGES, '128,1,2,', '128,1,9,'), /^Line \d+: entity 128 needs/],
    ['an empty range', igesFile([ringEntity([3, 4, 0, 2])]), /parameter range 3 to 4/],
    ['other surfaces', igesFile([{ parameters: [120, 1, 3] }]), /no B-spline surface.*entity 120/],
    [
      'a circle of transformations',
      igesFile([
        { ...ringEntity(), transformation: 1 },
        { ...turn, transformation: 1 },
      ]),
      /circle/,
    ],
  ]);
});

describe('.tsm', () => {
  it('follows vertex frames, skips deleted entries and divides by the weights', () => {
    expect(load(PATCH_TSM).document.controlPoints).toEqual(PATCH_POINTS);
  });

  it("takes Fusion's clamped borders", () => {
    expect(
      load(edit(PATCH_TSM, 'force-bezier-end-conditions 1', 'end-conditions MULTIPLE_KNOTS'))
        .document,
    ).toEqual(load(PATCH_TSM).document);
  });

  const squares = (width: number, corners: number[]) =>
    tsmOfSquares(corners.map((k) => [k, k + 1, k + width + 1, k + width]));

  expectRefusals([
    [
      'a star point',
      tsmOfSquares([
        [0, 1, 2, 3],
        [0, 3, 4, 5],
        [0, 5, 6, 1],
      ]),
      /1 star point \(first at vertex 0\)/,
    ],
    ['a hole', squares(4, [0, 1, 2, 4, 6, 8, 9, 10]), /1 hole/],
    ['a notch', squares(3, [0, 1, 3]), /not four-sided/],
    [
      'a tube',
      tsmOfSquares([
        [0, 1, 4, 3],
        [1, 2, 5, 4],
        [2, 0, 3, 5],
      ]),
      /periodic/,
    ],
    [
      'two pieces',
      tsmOfSquares([
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ]),
      /separate pieces/,
    ],
    ['a crease', `${squares(3, [0, 1])}\n100edges 1`, /marked as a crease \(first edge 1\)/],
    ['borders without secondary grips', squares(3, [0, 1]), /subdivision borders/],
    [
      'end conditions that are not known',
      edit(PATCH_TSM, 'force-bezier-end-conditions 1', 'end-conditions OTHER'),
      /^Line 7: .*"OTHER" are not known/,
    ],
    ['another degree', edit(PATCH_TSM, 'degree 3', 'degree 5'), /^Line 3: the degree is 5/],
    [
      'a broken loop',
      edit(PATCH_TSM, 'l 3 1 5', 'l 3 2 5'),
      /^Line 17: the half-edge loop is broken/,
    ],
    [
      'a deleted link in use',
      edit(PATCH_TSM, 'l 3 1 5', 'l 3 1 4'),
      /^Line 17: .*link 4, which does not exist/,
    ],
    [
      'intervals that do not close',
      edit(PATCH_TSM, 'e 2 2.5', 'e 2 2'),
      /opposite sides of face 0/,
    ],
    ['a negative interval', edit(PATCH_TSM, 'e 2 2.5', 'e 2 -2'), /^Line 11: .*negative/],
    ['a weight of 0', edit(PATCH_TSM, '0g 1 0 1 1', '0g 1 0 1 0'), /^Line 51: the weight is 0/],
    [
      'a cut among the grips',
      PATCH_TSM.slice(0, PATCH_TSM.lastIndexOf('\n0g')),
      /needs grip 16.*cut short/,
    ],
    ['a cut among the links', PATCH_TSM.slice(0, PATCH_TSM.indexOf('l 6 8')), /cut short.*line 21/],
  ]);
});
