import { describe, expect, it } from 'vitest';
import { admitDocument, admitModel } from '../../src/kernel/document/admit';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { caseDocument } from '../support/cases';
import { refusal } from './support';

const knots = [0, 0, 0, 0.25, 1, 1, 1];
const greville = [0, 0.125, 0.625, 1];
const patchAt = (x: number) => ({
  degree: [2, 2],
  knots: { s: [...knots], t: [...knots] },
  controlPoints: greville.flatMap((t) => greville.map((s) => [x + s, t, 0, 1])),
  refined: [[[0, 1, 0, 1]]],
});
const detail = (s: number[], z = 1) => ({
  level: 2,
  knots: { s, t: [0, 0.125, 0.25, 0.625] },
  move: [0, 0, z],
});
const [AT_RIGHT, AT_LEFT, INSIDE] = [
  [0.625, 1, 1, 1],
  [0, 0, 0, 0.125],
  [0, 0.125, 0.25, 0.625],
];

/** As from a file: it may hold anything. */
type Loose = ReturnType<typeof JSON.parse>;

/** Two squares side by side, after a change. */
function pair(change: (a: Loose, b: Loose, top: Loose) => unknown) {
  const patches = [patchAt(0), patchAt(1)];
  const joins = [
    {
      sides: [
        [1, 'right'],
        [2, 'left'],
      ],
      reversed: false,
    },
  ];
  const document = { format: 'hasts', version: 2, patches, joins };
  change(patches[0], patches[1], document);
  return document;
}

function opened(value: object) {
  const warnings: string[] = [];
  const model = admitModel(value, (warning) => warnings.push(warning));
  return { document: model.document, patches: model.patches.map(({ fields }) => fields), warnings };
}

describe('a document of version 2', () => {
  it.each<[RegExp, Parameters<typeof pair>[0]]>([
    [/^patches: must have a patch/, (_a, _b, top) => (top.patches = [])],
    [
      /^patches: there are 20,001; the limit is 20,000/,
      (a, _b, top) => (top.patches = Array(20_001).fill(a)),
    ],
    [/^Patch 2: must be an object, but is null/, (_a, _b, top) => (top.patches[1] = null)],
    [/^Patch 2: degree: is missing/, (_a, b) => delete b.degree],
    [/^Patch 2: controlPoints, entry 3, entry 4: .*weight/, (_a, b) => (b.controlPoints[2][3] = 0)],
    [
      /at least 2,\d+,\d+ elements; the limit/,
      (_a, _b, top) => (top.patches = Array(300).fill(gridDocument([1, 1], [100, 100]))),
    ],
    [/^joins, entry 1: There is no patch 3/, (_a, _b, top) => (top.joins[0].sides[1][0] = 3)],
    [
      /^joins, entry 1.*must be "left".*"west"/,
      (_a, _b, top) => (top.joins[0].sides[1][1] = 'west'),
    ],
    [/right side of patch 1 to itself/, (_a, _b, top) => (top.joins[0].sides[1] = [1, 'right'])],
    [/both reversed and not/, (_a, _b, top) => top.joins.push({ ...top.joins[0], reversed: true })],
    [
      /^joins, entry 1: the right side of patch 1 and the left side of patch 2 differ in degree: 2 and 1/,
      (_a, b) => ((b.degree = [2, 1]), (b.knots.t = [0, 0, 0.2, 0.4, 1, 1])),
    ],
    [/number of knots: 7 and 6/, (_a, b) => (b.knots.t.splice(3, 1), b.controlPoints.splice(12))],
    [/at knot 4: 0.25 and 0.25000001/, (_a, b) => (b.knots.t[3] = 0.25000001)],
    [/at knot 4: 0.25 and 1 - 0.25/, (_a, _b, top) => (top.joins[0].reversed = true)],
    [
      /knot 4, 0.25: its line runs on to the border only on the right side of patch 1/,
      (_a, b) => ((b.segments = { vertical: [[4, 1, 7]] }), b.controlPoints.splice(12)),
    ],
    [
      /position 2 along them: control point 8 .* control point 5 /,
      (_a, b) => (b.controlPoints[4][2] = 1e-7),
    ],
    [/position 4 along/, (_a, b) => (b.controlPoints[12][3] = 1.000001)],
    [
      /match with "reversed": false/,
      (a, b, top) => ((a.knots.t[3] = b.knots.t[3] = 0.5), (top.joins[0].reversed = true)),
    ],
    [
      /^Patch 2: details, entry 1.move: must be \[x, y, z\]/,
      (_a, b) => (b.details = [{ ...detail(INSIDE), move: [1] }]),
    ],
    [
      /^Patch 2: details, entry 1.knots.s: must rise/,
      (_a, b) => (b.details = [detail([1, 0, 0, 0])]),
    ],
    [
      /^Patch 2: details, entry 1: degree 2 needs 4 knots in s, not 3/,
      (_a, b) => (b.details = [detail([0, 0, 1])]),
    ],
    [
      /^Patch 2: details, entry 2: no function of level 2/,
      (_a, b) => (b.details = [detail(INSIDE), detail([0, 0.13, 0.25, 0.625])]),
    ],
    [
      /is on level 9, but .* only to level 2/,
      (a) => (a.details = [{ ...detail(INSIDE), level: 9 }]),
    ],
    [
      /leaves level 2's domain\./,
      (a) => ((a.refined = [[[0.25, 1, 0, 1]]]), (a.details = [detail(INSIDE)])),
    ],
    [
      /leaves level 2's domain across a join/,
      (a, b) => (delete b.refined, (a.details = [detail(AT_RIGHT)])),
    ],
    [
      /^Patch 1: details, entry 1: .*patch 2 must list it too, with the knots \[0, 0, 0, 0.125\]/,
      (a) => (a.details = [detail(AT_RIGHT)]),
    ],
    [
      /detail 1 of patch 2 moves by \[0, 0, 2\]/,
      (a, b) => ((a.details = [detail(AT_RIGHT)]), (b.details = [detail(AT_LEFT, 2)])),
    ],
  ])('is refused: %s', (message, change) => {
    expect(refusal(() => admitDocument(pair(change)))).toMatch(message);
  });

  it('loses the rounding in shared points, moves and knots of details, and adds up repeats', () => {
    const { document, warnings } = opened(
      pair((a, b) => {
        b.controlPoints[4] = [1 + 1e-12, 0.125, -1e-13, 1 + 1e-15];
        a.details = [detail(AT_RIGHT, 0.75), detail([0.6250000001, 1, 1, 1], 0.25)];
        b.details = [detail([0, 0, 0, 0.12500000001], 1 + 1e-14)];
      }),
    );
    expect(document).toEqual(
      pair((a, b) => ((a.details = [detail(AT_RIGHT)]), (b.details = [detail(AT_LEFT)]))),
    );
    expect(warnings).toEqual([]);
  });

  it('keeps unknown fields everywhere, and names the patch of a warning', () => {
    const given = pair((a, b, top) => {
      a.name = 'bow';
      a.details = [{ ...detail(INSIDE), by: 'A' }];
      b.colour = 'red';
      b.refined.push([[2, 3, 0, 1]]);
      top.joins[0].reverse = true;
    });
    expect(opened(given)).toMatchObject({
      document: given,
      warnings: [
        expect.stringMatching(/^Patch 2: refined, level 2: box 1/),
        expect.stringMatching(
          /"by" in Patch 1: details, entry 1; "colour" in Patch 2; "reverse" in joins, entry 1/,
        ),
      ],
    });
  });

  it('counts the warnings of many patches', () => {
    const patches = Array(50).fill({ ...patchAt(0), refined: [[[2, 3, 0, 1]]] });
    const { warnings } = opened({ format: 'hasts', version: 2, patches });
    expect([warnings.length, warnings.at(-1)]).toEqual([
      9,
      expect.stringMatching(/50 patches in all/),
    ]);
  });

  it('keeps the details of an unsuitable model, and says that they are not shown', () => {
    const { format, version, ...unsuitable } = caseDocument('p22-unsuitable');
    const given = {
      format,
      version: version + 1,
      patches: [{ ...unsuitable, details: [detail([0, 0.3, 0.7])] }],
    };
    expect(opened(given)).toMatchObject({
      document: given,
      warnings: [expect.stringMatching(/1 detail kept, but not shown/)],
    });
    given.patches[0].details.push(detail(INSIDE));
    expect(refusal(() => opened(given))).toMatch(/entry 2: has another number of knots/);
  });

  it('becomes version 1 where that can hold it, and means the same', () => {
    const patch = { ...patchAt(0), name: 'bow', hidden: true };
    const { document, warnings } = opened({
      format: 'hasts',
      version: 2,
      patches: [patch],
      joins: [],
    });
    expect([document, warnings]).toEqual([{ format: 'hasts', version: 1, ...patch }, []]);
    expect(opened(document).warnings).toEqual([]);
    const misplaced = {
      format: 'hasts',
      version: 2,
      refined: patch.refined,
      patches: [{ ...patch, refined: undefined }],
    };
    expect(opened(misplaced).patches[0].refined).toBeUndefined();
  });

  it('is not read into version 1', () => {
    const given = {
      format: 'hasts',
      version: 1,
      ...patchAt(0),
      name: 7,
      details: [1],
      joins: 'none',
    };
    expect(opened(given)).toMatchObject({
      document: given,
      warnings: [expect.stringMatching(/"name"; "details"; "joins"/)],
    });
  });
});
