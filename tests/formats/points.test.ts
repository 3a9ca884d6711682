import { describe, expect, it } from 'vitest';
import { readPoints } from '../../src/formats/readPoints';

const ROWS = [
  [0.5, -1.25, 3],
  [1234.5, 2, -0.125],
  [7, 8.75, 9],
  [0.25, 0.5, 6],
];
const FLAT = ROWS.flat();

function read(content: string | Uint8Array) {
  const warnings: string[] = [];
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { positions, parameters } = readPoints(bytes, (warning) => warnings.push(warning));
  return { positions: [...positions], parameters: parameters && [...parameters], warnings };
}

const lines = (line: (row: number[], k: number) => string) => ROWS.map(line).join('\n');
const table = (separator: string, spell: (x: number) => string = String) =>
  lines((row) => row.map(spell).join(separator));
const withComma = (x: number) => String(x).replace('.', ',');

describe('a table', () => {
  it.each(
    Object.entries({
      blanks: table('   '),
      commas: table(','),
      'commas and blanks': table(', '),
      semicolons: table(';'),
      tabs: table('\t'),
      'tabs that line up': lines((row, k) => row.join('\t'.repeat(1 + (k % 2)))),
      'decimal commas and semicolons': table(';', withComma),
      'decimal commas and blanks': table(' ', withComma),
      'decimal commas and tabs': table('\t', withComma),
      'quoted decimal commas': table(',', (x) => `"${withComma(x)}"`),
      'grouped thousands': table(';', (x) => x.toLocaleString('de-DE')),
      'quoted thousands': table(',', (x) => `"${x.toLocaleString('en-US')}"`),
      exponents: table(' ', (x) => x.toExponential().replace('e', 'D')),
      'a typeset minus': table(' ').replaceAll('-', '−'),
      'a header': `X [mm];Y [mm];Z [mm]\n${table(';', withComma)}`,
      'a header of other names': `length beam depth\n${table(' ')}`,
      'columns in another order': `z,x,y\n${lines(([x, y, z]) => [z, x, y].join())}`,
      'a header in a comment': `# z x y\n${lines(([x, y, z]) => [z, x, y].join(' '))}`,
      'a title and a count': `Scan in hall 3\n4\n${table(' ')}`,
      'what a spreadsheet leaves': `\uFEFFsep=;\r\nx;y;z;\r\n;;;\r\n${lines((row) => `${row.join(';')};\r\n\r`)}`,
    }),
  )('is read with %s', (_, text) => {
    expect(read(text)).toEqual({ positions: FLAT, parameters: undefined, warnings: [] });
  });

  it('has parameters first, unless its header says otherwise', () => {
    const expected = { positions: FLAT, parameters: [0, 5, 1, 5, 2, 5, 3, 5], warnings: [] };
    expect(read(lines((row, k) => [k, 5, ...row].join(' ')))).toEqual(expected);
    expect(read(`x,y,z,u,v\n${lines((row, k) => [...row, k, 5].join())}`)).toEqual(expected);
  });

  it.each([
    [lines((row, k) => [k + 1, ...row].join(' ')), /Column 1 is ignored; .* columns 2, 3 and 4/],
    [lines((row, k) => [`P${k}`, ...row].join()), /Column 1 is ignored/],
    [lines((row) => [...row, 0, 0, 1].join(' ')), /Columns 4, 5 and 6 are ignored/],
    [`id,x,y,z,grey\n${lines((row) => [9, ...row, 9].join())}`, /"id" and "grey" are ignored/],
    [`0,1,2\n${table(',')}`, /start on line 2/],
    [`Scan 12 of 30\n${table(' ')}`, /start on line 2/],
  ])('says what it ignores (%#)', (text, warning) => {
    expect(read(text)).toMatchObject({
      positions: FLAT,
      warnings: [expect.stringMatching(warning)],
    });
  });

  it.each([
    ['', /empty/],
    ['x,y\n1,2\n3,4', /rows have 2 numbers/],
    [`1 2 oops\n${table(' ')}`, /Line 1: "oops" is not/],
    [`x,y,z\nnan,nan,nan\n${table(',')}`, /Line 2: "nan" is not/],
    ['Dear reader', /holds no points/],
    ['{ "format": "hasts" }', /JSON/],
    [`${table(' ')}\n1 2`, /Line 5: "1 2" has 2 columns/],
    [`${table(',')}\n1,,2`, /Line 5: a coordinate is missing/],
    [`${table(',')}\n1,NaN,2`, /Line 5: "NaN" is not a finite number/],
    [`${table(',')}\n1,1e999,2`, /Line 5: "1e999" is not a finite number/],
    [`${table(';', withComma)}\n1.5;2;3`, /Line 5: "1.5" does not have the decimal comma/],
    ['1,5,2,5,3,5\n4,25,1,0,3,75', /between columns or before decimals/],
  ])('is refused with its cause (%#)', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

it('G+Smo matrices are read row by row, in either order', () => {
  const points = `<Matrix id="1" rows="3" cols="4">${[0, 1, 2].flatMap((axis) => ROWS.map((row) => row[axis])).join(' ')}</Matrix>`;
  const parameters = '<Matrix id="0" rows="2" cols="4">0 1 2 3\n4 5 6 7</Matrix>';
  for (const body of [points + parameters, parameters + points]) {
    expect(read(`<xml>${body}</xml>`)).toEqual({
      positions: FLAT,
      parameters: [0, 4, 1, 5, 2, 6, 3, 7],
      warnings: [],
    });
  }
  expect(() => read(`<xml>${parameters}</xml>`)).toThrow(/no <Matrix> with 3 rows/);
  expect(() => read(`<xml>${points.replace('"4"', '"5"')}</xml>`)).toThrow(/has 12 numbers/);
});

it('OBJ gives its vertices alone', () => {
  expect(
    read(`# part\no a\n${lines((row) => `v ${row.join(' ')} 1 0 0\nvn 0 0 1`)}\nf 1 2 3`).positions,
  ).toEqual(FLAT);
});

describe('PLY', () => {
  const header = (format: string) =>
    `ply\nformat ${format} 1.0\ncomment made here\nelement face 1\nproperty list uchar int vertex_indices\nelement vertex 4\nproperty uchar red\nproperty float z\nproperty double x\nproperty float32 y\nend_header\n`;

  it('is read as text', () => {
    const text = `${header('ascii')}3 0 1 2\n${lines(([x, y, z]) => `255 ${z} ${x} ${y}`)}`;
    expect(read(text.replaceAll('\n', '\r\n')).positions).toEqual(FLAT);
    expect(() => read(text.slice(0, -8))).toThrow(/cut short/);
  });

  it.each([true, false])('is read in binary (little endian: %s)', (isLittle) => {
    const body = new DataView(new ArrayBuffer(13 + 4 * 17));
    body.setUint8(0, 3);
    ROWS.forEach(([x, y, z], k) => {
      body.setFloat32(14 + 17 * k, z, isLittle);
      body.setFloat64(18 + 17 * k, x, isLittle);
      body.setFloat32(26 + 17 * k, y, isLittle);
    });
    const format = `binary_${isLittle ? 'little' : 'big'}_endian`;
    const bytes = Buffer.concat([Buffer.from(header(format)), Buffer.from(body.buffer)]);
    expect(read(bytes).positions).toEqual(FLAT);
    expect(() => read(bytes.subarray(0, -1))).toThrow(/cut short/);
  });

  it('is refused by its header when it has too many points', () => {
    expect(() => read(header('ascii').replace('vertex 4', 'vertex 5000001'))).toThrow(
      /limit of 5,000,000/,
    );
  });
});

it('STL gives each vertex once, as text and in binary', () => {
  const triangles = [ROWS.slice(0, 3), ROWS.slice(1)];
  const facets = triangles.map(
    (corners) =>
      `facet normal 0 0 1\nouter loop\n${corners.map((row) => `vertex ${row.join(' ')}\n`).join('')}endloop\nendfacet\n`,
  );
  expect(read(`solid a\n${facets.join('')}endsolid a`).positions).toEqual(FLAT);
  expect(() => read(`solid a\n${facets[0]}`)).toThrow(/cut short/);
  const bytes = Buffer.alloc(184);
  bytes.write('solid, though binary');
  bytes.writeUInt32LE(2, 80);
  triangles.forEach((corners, k) =>
    corners.flat().forEach((x, at) => bytes.writeFloatLE(x, 96 + 50 * k + 4 * at)),
  );
  expect(read(bytes).positions).toEqual(FLAT);
});
