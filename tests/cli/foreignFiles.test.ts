// Whole models and other programs' extractions, through the command line and the library.
import { expect, it } from 'vitest';
import { evaluate, info, read, write } from '../../src/index';
import { STRIP_BEXT, STRIP_IGA, STRIP_JSON } from '../formats/fixtures';
import { extractionOf } from '../formats/support';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { workspace } from './support';

/** Unit squares in a row, each with its right side at this x. */
const squares = (...ends: [string, string][]) =>
  ends
    .map(
      ([left, right]) =>
        `200 1 0 0\n2 0\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n${left} 0\n${right} 0\n${left} 1\n${right} 1\n`,
    )
    .join('');
const ROW = squares(['0', '1.333333'], ['1.333334', '2'], ['2.001', '3']);

it('--patch all joins the sides that meet to the digits of the file, and no others', async () => {
  const { hasts } = workspace({ 'row.g2': ROW });
  expect((await hasts('info row.g2')).stderr).toMatch(/3 surfaces.*--patch all/);
  expect(await hasts('convert row.g2 row.hasts.json --patch all')).toMatchObject({ status: 0 });
  const counts = async (more: string) =>
    JSON.parse((await hasts(`info row.hasts.json --json ${more}`)).stdout);
  expect(await counts('')).toMatchObject({ patches: 3, joinedSides: 2, freeSides: 10 });
  expect(await counts('--patch 2')).toMatchObject({ patches: 1, joinedSides: 0 });
  expect(await hasts('info row.hasts.json --patch 4')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no patch 4'),
  });
  expect((await hasts('info row.g2 --patch some')).status).toBe(2);
});

it('the library reads a file whole, and takes a patch out of a document with its details', () => {
  const { document, surfaces } = read(ROW, { patch: 'all' });
  expect([document.version, surfaces]).toEqual([2, ['Surface 1', 'Surface 2', 'Surface 3']]);
  const refined = [[[0, 1, 0, 1]]];
  const details = [{ level: 2, knots: { s: [0, 0.5, 1], t: [0, 0.5, 1] }, move: [0, 0, 7] }];
  const text = JSON.stringify({
    ...document,
    patches: document.patches.with(2, { ...document.patches[2], refined, details }),
  });
  expect(read(text).surfaces).toEqual(surfaces);
  expect(evaluate(read(text, { patch: 3 }).document, [[0.5, 0.5]])[0][2]).toBe(7);
});

it('info and convert take an extraction, and what needs a T-mesh says so', async () => {
  const { hasts, text } = workspace({ 'a.iga': STRIP_IGA, 'a.json': STRIP_JSON });
  const summary = JSON.parse((await hasts('info a.iga --json')).stdout);
  expect(summary).toMatchObject({
    degrees: [
      [1, 1],
      [2, 1],
    ],
    elements: 2,
    functions: 6,
    innerEdges: 1,
    boundaryEdges: 6,
  });
  assertNear(summary.area, 3, 1e-6);
  expect((await hasts('info a.iga')).stdout).toMatch(/Degree +1 x 1, 2 x 1\n/);
  expect(info(STRIP_BEXT)).toEqual(summary);

  for (const name of ['b.iga', 'b.bxt', 'b.extraction.json']) {
    for (const from of ['a.iga', 'a.json']) {
      expect((await hasts(`convert ${from} ${name}`)).status).toBe(0);
      const again = info(text(name));
      expect(again).toMatchObject({ ...summary, area: expect.closeTo(summary.area, 10) });
    }
  }
  expect((await hasts('convert a.iga b.igs')).stderr).toMatch(
    /each element is written as a surface/,
  );
  expect(info(text('b.igs'))).toMatchObject({ patches: 2, area: expect.closeTo(3, 5) });
  expect((await hasts('convert a.iga b.stl')).status).toBe(0);
  for (const line of [
    'convert a.iga b.hasts.json',
    'refine a.iga --all -o b',
    'eval a.iga 0,0',
    'info a.iga --patch 1',
  ]) {
    expect(await hasts(line)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('needs a T-mesh'),
    });
  }
});

it('the nodes that JSON lacks are found in the truncated basis, and refused in the plain one', () => {
  const document = caseDocument('p23-uneven');
  const json = (basis) => write({ ...document, basis }, '.extraction.json');
  const [found, known] = [json('truncated'), document].map((source) =>
    extractionOf(write(source, '.iga')).data.nodes!.flat(),
  );
  expect(found).toHaveLength(known.length);
  found.forEach((value, k) => assertNear(value, known[k], 1e-10));
  expect(() => write(json('hierarchical'), '.iga')).toThrow(/no weight.*not truncated/);
});
