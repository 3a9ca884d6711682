import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { diff, extract, info, refine } from '../../src/index';
import type { HastsDocument } from '../../src/kernel/document/document';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { codeBlocks, workspace } from '../cli/support';
import { refusal, written } from '../formats/support';
import { caseDocument } from '../support/cases';
import { forRandom, randomModel } from '../support/random';
import { forLayouts } from '../support/randomLayout';

/** As from a file: it may hold anything. */
type Loose = ReturnType<typeof JSON.parse>;

const theirsOf = (document: object, basis?: 'truncated'): Loose =>
  structuredClone(extract(document as HastsDocument, { basis }));
const GRID = gridDocument([2, 2], [4, 4]);
const HALF = { ...GRID, refined: [[[0, 0.5, 0, 0.5]]] } as HastsDocument;
const WIDER = { ...GRID, refined: [[[0, 0.75, 0, 0.5]]] } as HastsDocument;
const UNEVEN = caseDocument('p23-uneven');

describe('a comparison', () => {
  it('finds the same in any order, with few digits, and with the least that is asked for', () => {
    const { degree, functions, elements } = theirsOf(UNEVEN);
    const turned = {
      degree,
      functions: functions.toReversed(),
      elements: elements.toReversed().map((own: Loose) => ({
        ...own,
        functions: own.functions.map((number: number) => functions.length - 1 - number).reverse(),
        operator: own.operator.toReversed(),
      })),
    };
    const least = {
      degree,
      functions,
      elements: elements.map(({ level, box }: Loose) => ({ level, box })),
    };
    const short = JSON.stringify(turned).replace(/\d\.\d+(e-\d+)?/g, (number) =>
      Number(number).toPrecision(7),
    );
    for (const theirs of [turned, least, short, theirsOf(UNEVEN, 'truncated')]) {
      expect(diff(UNEVEN, theirs)).toMatchObject({ same: true, operators: [], slips: [] });
    }
  });

  it('takes whole models', () => {
    forLayouts({ trials: 1, rounds: 1, details: false }, (model) => {
      const theirs = written('.extraction.json', model);
      expect(diff(model.document, theirs).same).toBe(true);
      const coarse = model.withPatches(() => ({ refined: undefined })).document;
      for (const { why } of diff(coarse, theirs).functions.onlyB)
        expect(why).toMatch(/^Its support leaves level 2's domain at the element/);
    });
  });

  it('says why each side has what the other lacks', () => {
    const more = diff(HALF, theirsOf(WIDER));
    expect([more.same, more.slips, more.elements.onlyA.length, more.elements.onlyB.length]).toEqual(
      [false, [], 2, 8],
    );
    expect(more.elements.onlyA[0]).toMatchObject({
      level: 1,
      box: [0.5, 0.75, 0, 0.25],
      why: expect.stringMatching(/the file has refined it/),
    });
    expect(more.elements.onlyB[0].why).toBe(
      "It lies outside level 2's domain: the document does not refine the element [0.5, 0.75, 0, 0.25] of level 1.",
    );
    expect(more.functions.onlyB[0]).toMatchObject({
      level: 2,
      knots: { s: [0.25, 0.375, 0.5, 0.625], t: [0, 0, 0, 0.125] },
      why: "Its support leaves level 2's domain at the element [0.5, 0.75, 0, 0.25] of level 1, so it is not active.",
    });
    expect(more.functions.onlyA[0].why).toMatch(
      /leaves level 2's at the element \[0.5, 0.75, 0, 0.25\].*all its support is refined/,
    );

    const less = diff(WIDER, theirsOf(HALF));
    expect(less.elements.onlyB[0].why).toMatch(/^The document refines it/);
    expect(less.functions.onlyB[0].why).toMatch(/lies wholly in level 2's domain/);
    expect(less.functions.onlyA[0].why).toMatch(/a coarser element lies under it/);
  });

  it.each<[RegExp, (theirs: Loose) => unknown]>([
    [/more than once/, ({ elements }) => elements.push(elements[0])],
    [
      /no such Bézier element: the one at its centre is \[0.5, 0.75, 0, 0.25\]/,
      ({ elements }) => (elements[0].box[1] = 0.7),
    ],
    [/has this box on level 2/, ({ elements }) => elements[0].level++],
    [/domain, which is empty/, ({ elements }) => (elements[0].level = 30)],
    [/no element of the file covers it/, ({ elements }) => elements.pop()],
    [
      /No anchor of level 1's mesh has these local knots/,
      ({ functions }) => (functions[0].knots.s[1] += 0.01),
    ],
    [/need 4 and 4 local knots/, ({ functions }) => functions[0].knots.s.pop()],
    [/has the row that belongs to its function/, ({ elements }) => elements[3].operator.reverse()],
    [
      /does not list it here/,
      ({ elements }) => (elements[3].functions.pop(), delete elements[3].operator),
    ],
  ])('says %s', (reason, spoil) => {
    const theirs = theirsOf(HALF);
    spoil(theirs);
    const { elements, functions, operators } = diff(HALF, theirs);
    const entries = [
      ...elements.onlyA,
      ...elements.onlyB,
      ...functions.onlyA,
      ...functions.onlyB,
      ...operators,
    ];
    expect(entries.map(({ why }) => why)).toContainEqual(expect.stringMatching(reason));
  });

  it('gives differing rows side by side', () => {
    const theirs = theirsOf(HALF);
    const rowA = [...theirs.elements[5].operator[2]];
    theirs.elements[5].operator[2][1] += 1e-6;
    const functionB = theirs.elements[5].functions[2];
    expect(diff(HALF, theirs).operators).toMatchObject([
      {
        position: 5,
        error: expect.closeTo(1e-6, 12),
        rows: [{ functionB, rowA, rowB: theirs.elements[5].operator[2] }],
      },
    ]);
  });

  const each = (list: Loose[], change: (entry: Loose) => unknown) => list.forEach(change);
  const transpose = ({ elements }: Loose) =>
    each(
      elements,
      (own) =>
        (own.operator = own.operator.map((row: number[]) =>
          row.map((_, k) => row[(k % 4) * 3 + Math.floor(k / 4)]),
        )),
    );
  const fromZero = ({ elements, functions }: Loose) =>
    each([...elements, ...functions], (own) => own.level--);

  it.each<[RegExp[], (theirs: Loose) => unknown]>([
    [[/Bernstein order is transposed.* explains every difference/], transpose],
    [[/levels from 0.* explains every/], fromZero],
    [
      [/levels from 0/, /transposed.* explains every/],
      (theirs) => (fromZero(theirs), transpose(theirs)),
    ],
    [
      [/count from 1/],
      ({ elements }) =>
        each(
          elements,
          (own) => (own.functions = own.functions.map((number: number) => number + 1)),
        ),
    ],
    [
      [/truncated basis, but the plain.* explains every/],
      (theirs) => Object.assign(theirs, theirsOf(UNEVEN, 'truncated'), { basis: undefined }),
    ],
    [
      [/plain hierarchical basis, but the truncated.* explains every/],
      (theirs) => (theirs.basis = 'truncated'),
    ],
    [
      [/parameters span \[0, 8, 0, 8\].* explains every/],
      ({ elements, functions }) =>
        each(
          [
            ...elements.map((own: Loose) => own.box),
            ...functions.flatMap((own: Loose) => Object.values(own.knots)),
          ],
          (list) => list.forEach((x: number, k: number) => (list[k] = 8 * x)),
        ),
    ],
    [
      [/s and t exchanged.* explains every/],
      (theirs) => {
        transpose(theirs);
        theirs.degree.reverse();
        each(theirs.elements, (own) => (own.box = [...own.box.slice(2), ...own.box.slice(0, 2)]));
        each(theirs.functions, (own) => (own.knots = { s: own.knots.t, t: own.knots.s }));
      },
    ],
  ])('names the slips %s', (slips, spoil) => {
    const theirs = theirsOf(UNEVEN);
    spoil(theirs);
    expect(diff(UNEVEN, theirs)).toMatchObject({
      same: false,
      slips: slips.map((words) => expect.stringMatching(words)),
    });
  });

  it('is a command whose exit status tells', async () => {
    const { hasts } = workspace({
      'half.json': HALF,
      'same.json': theirsOf(HALF),
      'other.json': theirsOf(WIDER),
      'a.iga': written('.iga', new Model(HALF)).toString(),
    });
    expect(await hasts('diff half.json same.json')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^The same/),
    });
    expect(await hasts('diff half.json other.json')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('8 elements only in the file:'),
    });
    expect(JSON.parse((await hasts('diff half.json other.json --json')).stdout)).toEqual(
      diff(HALF, theirsOf(WIDER)),
    );
    expect(await hasts('diff half.json a.iga')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a\.iga: .*only JSON holds/),
    });
  });
});

describe('refining to cells', () => {
  it('rebuilds any hierarchy from its elements, in any order', () => {
    forRandom({ trials: 15, maxDegree: 3 }, (recipe, random) => {
      const model = randomModel(recipe, random, 3);
      const theirs = theirsOf(model.document);
      const cells = theirs.elements
        .map(({ box, level }: Loose) => (random.chance(0.5) ? box : [...box, level]))
        .reverse();
      expect(
        diff(refine(model.with({ refined: undefined }).document, { cells }).document, theirs).same,
      ).toBe(true);
    });
  });

  it('refines no more than it must', () => {
    const { document, marked } = refine(GRID, { cells: [[0, 1 / 16, 0, 1 / 16]] });
    expect([marked, info(document).elements]).toEqual([2, 22]);
  });

  it.each<[number[][], RegExp]>([
    [
      [
        [0, 0.25, 0, 0.25],
        [0.25, 0.4, 0, 0.125],
        [2, 3, 0, 1],
      ],
      /^Row 2: \[0.25, 0.4, 0, 0.125\] cannot be .*No level has such a cell/,
    ],
    [[[0.5, 1, 0.5, 1]], /^Row 1: .*reaches beyond the element/],
    [[[2, 3, 0, 1]], /outside the parametric domain/],
    [[[0, 0.2501, 0, 0.25]], /reaches beyond/],
    [
      [
        [0.5, 0.75, 0, 0.25],
        [0.5, 0.625, 0, 0.125],
      ],
      /^Row 1: .*Row 2 has a smaller cell inside it/,
    ],
    [[[0, 0.125, 0, 0.125, 1]], /on level 2, not 1. Levels count from 1/],
    [[[0, 1e-12, 0, 1e-12]], /^Row 1: .*levels are too many/],
    [[[0, 0.25, 0]], /^Row 1: expected the numbers/],
    [[], /has 0 cells/],
  ])('refuses %j', (cells, message) => {
    expect(refusal(() => refine(GRID, { cells }))).toMatch(message);
  });

  it('refuses a cell that the document has refined', () => {
    expect(refusal(() => refine(HALF, { cells: [[0, 0.25, 0, 0.25]] }))).toMatch(
      /refined it already/,
    );
  });

  it("reads rows as scripts write them, and an extraction's elements", async () => {
    const { hasts, text } = workspace({
      'thirds.json': gridDocument([2, 2], [3, 3]),
      'grid.json': GRID,
      'cells.csv':
        '\uFEFFs0;s1;t0;t1\r\n\r\n0.333333, 0.5, 0.166667, 0.333333 # fine\r\n1/2\t2/3 5/6 1 2\r\n0.666667 0.833333 0 0.166667\r\n',
      'bad.txt': '# cells\n0 0.25 0 0.25\n0 0.3 0 0.3\n',
      'theirs.json': theirsOf(HALF),
    });
    expect((await hasts('refine thirds.json --cells cells.csv -o out.json')).stderr).toMatch(
      /heading[^]*3 cells .* Elements 9 -> 18/,
    );
    expect(await hasts('refine grid.json --cells bad.txt -o bad.json')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('bad.txt: Row 2 (line 3)'),
    });
    expect((await hasts('refine grid.json --cells bad.txt --all -o bad.json')).status).toBe(2);
    await hasts('refine grid.json --cells theirs.json -o half.hasts.json');
    expect(JSON.parse(text('half.hasts.json'))).toEqual(HALF);
  });
});

const hasPython = spawnSync('python3', ['--version']).status === 0;

it.skipIf(!hasPython)(
  "the manual's Python writes an extraction that is the same, and its commands run",
  async () => {
    const [document] = codeBlocks('checking.md', 'json');
    const { folder, hasts } = workspace({ 'start.hasts.json': document });
    const [input] = codeBlocks('checking.md', 'python');
    expect(spawnSync('python3', ['-'], { input, cwd: folder }).status).toBe(0);
    for (const step of codeBlocks('checking.md', 'console')
      .join('')
      .split(/^\$ hasts /m)
      .slice(1)) {
      const [line, ...shown] = step.trimEnd().split('\n');
      const { stdout, stderr } = await hasts(line);
      expect(stdout + stderr).toContain(shown.join('\n'));
    }
  },
);
