// Reading .iga, BEXT and extraction JSON, whoever wrote them.
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CountedFromOne } from '../../src/formats/readers/extraction/checks';
import { ForeignMesh } from '../../src/kernel/bezier/foreignMesh';
import { Model } from '../../src/kernel/document/model';
import { caseDocument } from '../support/cases';
import { STRIP_BEXT, STRIP_IGA, STRIP_JSON } from './fixtures';
import { edit, extractionOf, hasSamples, load, refusal, sample, written } from './support';

const STRIPS = Object.entries({ '.iga': STRIP_IGA, BEXT: STRIP_BEXT, JSON: STRIP_JSON });

describe.each(STRIPS)('%s', (_, text) => {
  it('gives elements of mixed degrees, with their functions, surface and neighbours', () => {
    const mesh = new ForeignMesh(extractionOf(text).data);
    const { degree, count, functions, operator, net } = mesh.element(1);
    expect([mesh.elementCount, mesh.functionCount, degree, count]).toEqual([2, 6, [2, 1], 4]);
    expect([...functions]).toEqual([1, 2, 4, 5]);
    expect([...operator.subarray(0, 6)]).toEqual([1, 0.5, 0, 0, 0, 0]);
    expect([...net.subarray(0, 3), ...net.subarray(18, 21)]).toEqual([1, 3.5, 6, 1, 1.5, 2]);
    expect(mesh.faces('inner')).toEqual([
      [
        { element: 0, side: 1, range: [0, 1] },
        { element: 1, side: 0, range: [0, 1] },
      ],
    ]);
  });

  it('reads the same however it was saved', () => {
    const forms = [
      gzipSync(text),
      text.toUpperCase(),
      text.toLowerCase(),
      `\uFEFF\n${text.replaceAll('\n', ' \r\n\r\n')}`,
      Buffer.from(text, 'utf16le'),
    ];
    for (const form of forms) expect(extractionOf(form).data).toEqual(extractionOf(text).data);
  });

  it('is refused by line wherever it is cut', () => {
    for (let end = 60; end < text.trimEnd().length - 2; end += 7) {
      expect(refusal(() => extractionOf(text.slice(0, end)))).toMatch(/line \d+/i);
    }
  });

  it('says why it gives no document', () => {
    expect(refusal(() => load(text))).toMatch(/Bézier extraction.*needs a T-mesh/);
  });
});

it.each([
  [
    edit(STRIP_IGA, 'nodeN 6', 'nodeN 7'),
    /^Line 10: line 2 announces 7 nodes, but after 6 comes "belem"/,
  ],
  [
    edit(STRIP_IGA, 'elemN 2', 'elemN 1'),
    /^Line 16: line 3 announces 1 element, but there are more/,
  ],
  [edit(STRIP_IGA, '1 2 4 5', '1 2 4 6'), /^Line 17: function 6 is out of the range 0 to 5\.$/],
  [edit(STRIP_IGA, 'belem 4 2 1', 'belem 4 2 2'), /^Line 18: expected 9 numbers/],
  [edit(STRIP_IGA, 'belem 4 2 1', 'belem 4 8 1'), /^Line 16: .*limit of 7/],
  [edit(STRIP_IGA, 'elemN 2', 'elemN 3000000'), /^Line 3: .*limit of 2,000,000 elements/],
  [edit(STRIP_IGA, 'plane', 'volume'), /^Line 1: the type is "volume"/],
  [`${STRIP_IGA}0 0 0 0 0 1`, /^Line 22: .*more rows/],
  [edit(STRIP_BEXT, '2 3 5 6', '2 3 5 0'), /^Line 15: function 0 is out of the range 1 to 6/],
  [edit(STRIP_BEXT, '5 6 7 8', '5 6 7 9'), /^Line 16: vector 9 is out of the range/],
  [
    edit(STRIP_BEXT, '5 6 7 8', '5 6 7 1'),
    /^Line 16: vector 1 has 4 numbers, but the degrees need 6/,
  ],
  [edit(STRIP_BEXT, '1 6 2 8 1', '1 6 3 8 1'), /^Line 12: .*2 elements, but line 3 announces 3/],
  [edit(STRIP_BEXT, '4 4 2 1', '4 4 2 1 1'), /^Line 12: .*volume/],
  [edit(STRIP_JSON, '[1,2,4,5]', '[1,2,4,9]'), /^Line 4, element 1: function 9 is out/],
  [
    edit(STRIP_JSON, '[1,2,4,5]', '[1,2,4]'),
    /^Line 4, element 1: operator: expected 3 values, but found 4/,
  ],
  [gzipSync(STRIP_BEXT).subarray(0, 60), /gzipped file is damaged or cut short/],
  [Buffer.concat(Array(193).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))), /limit of 192 MB/],
])('refuses a faulty file (%#)', (content, message) => {
  expect(refusal(() => extractionOf(content))).toMatch(message);
});

it('names counting from 1, and has the extraction that was meant', () => {
  const text = edit(edit(STRIP_IGA, '1 2 4 5', '2 3 5 6'), '0 1 3 4', '1 2 4 5');
  expect(() => extractionOf(text)).toThrow(CountedFromOne);
  expect(() => extractionOf(text)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('counted from 1'),
      data: extractionOf(STRIP_IGA).data,
    }),
  );
});

it('tells of what it ignores', () => {
  expect(extractionOf(`${STRIP_IGA}set 1 side a 0 LEFT\n`).warnings).toEqual([
    expect.stringContaining('"set"'),
  ]);
  expect(extractionOf(edit(STRIP_JSON, '"operator"', '"colour":1,"operator"')).warnings).toEqual([
    expect.stringContaining('"colour"'),
  ]);
  const { data, warnings } = extractionOf(edit(STRIP_BEXT, '1 6 2 8 1', '1 6 2 8 0'));
  expect([data.nodes![2], warnings]).toEqual([[3, 0, 0, 1], [expect.stringContaining('weights')]]);
});

it('takes the least JSON that can be compared, and says that it is no more', () => {
  const knots = { s: [0, 0, 1], t: [0, 1, 1] };
  const { data } = extractionOf(
    JSON.stringify({
      degree: [1, 1],
      functions: [{ level: 2, knots }],
      elements: [{ level: 1, box: [0, 1, 0, 2] }],
    }),
  );
  expect(data).toMatchObject({
    origins: [{ level: 1, parts: [{ patch: 0, knots: [knots.s, knots.t] }] }],
    elements: [{ level: 0, box: [0, 1, 0, 2] }],
  });
  expect(refusal(() => new ForeignMesh(data))).toMatch(/Element 0 has no .*"operator"/);
});

describe("the rounding of a file's operators", () => {
  const roundingOf = (text: string) => extractionOf(text).data.rounding.coefficient;
  const full = written('.iga', new Model(caseDocument('p33-uneven'))).toString();

  it.each([
    [(x: number) => x.toFixed(8), 1e-8],
    [(x: number) => x.toExponential(5), 1e-6],
    [(x: number) => `${Math.fround(x)}`, 2 ** -23],
    [(x: number) => x.toPrecision(17), 0],
  ])('is their last place (%#)', (write, place) => {
    const found = roundingOf(full.replace(/\d\.\d+(e-\d+)?/g, (number) => write(Number(number))));
    expect(Math.abs(found - place)).toBeLessThanOrEqual(0.2 * place);
  });

  it('is none where they are exact, even with a small fault among them', () => {
    const halves = written(
      '.iga',
      new Model({ ...caseDocument('p11-uniform'), basis: 'truncated' }),
    ).toString();
    expect([halves, edit(STRIP_IGA, '1 0.5 0 0', '1 0.500001 0 0')].map(roundingOf)).toEqual([
      0, 0,
    ]);
  });
});

it.skipIf(!hasSamples).each([
  ['iga/arch_nurbs.iga', 49, 16, 16],
  ['iga/arch_tsplines.iga', 119, 80, 36],
  ['iga/square_structured.iga', 25, 4, 8],
  ['bext/25_quad.bxt.gz', 49, 25, 20],
  ['bext/PlateWithHole_Patch8.bxt.gz', 17, 4, 8],
  ['bext/PressurizedCyl_Patch6_256Elem.bxt', 324, 256, 64],
])('%s has %i functions, %i elements and %i edges on its boundary', (name, ...counts) => {
  const mesh = new ForeignMesh(extractionOf(sample(name)).data);
  expect([mesh.functionCount, mesh.elementCount, mesh.faces('boundary').length]).toEqual(counts);
});
