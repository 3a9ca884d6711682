// Verify on extractions that have no model behind them.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { diff, extract, verify, type Check } from '../../src/index';
import type { HastsDocument } from '../../src/kernel/document/document';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { filePositions, verifyMesh } from '../../src/kernel/inspect/verify';
import { workspace } from '../cli/support';
import { hasSamples, sample, SAMPLES, written } from '../formats/support';
import { caseDocument } from '../support/cases';
import { handMadeMesh } from '../support/handMadeMesh';
import { forRandom, randomModel, type Random } from '../support/random';
import { forLayouts } from '../support/randomLayout';

interface Element {
  level: number;
  box: number[];
  functions: number[];
  operator: number[][];
  points: number[][];
}
type Extraction = { degree: number[]; functions: object[]; elements: Element[] };

const failures = (checks: Check[]) => checks.filter(({ outcome }) => outcome === 'failed');
const failed = (given: Parameters<typeof verify>[0]) =>
  Object.fromEntries(failures(verify(given)).map((check) => [check.name, check]));
const extractionOf = (document: object, basis: 'hierarchical' | 'truncated' = 'truncated') =>
  structuredClone(extract(document as HastsDocument, { basis })) as unknown as Extraction;
const rounded = (text: string, write: (x: number) => string) =>
  text.replace(/\d+\.\d+(e-\d+)?/g, (number) => write(Number(number)));

/** The model's own nodes, with these elements: no knots, boxes or levels. */
function asIga(model: Model, { degree, elements }: Extraction) {
  const nodes = written('.iga', model)
    .toString()
    .match(/^node .*/gm)!;
  const blocks = elements.flatMap(({ functions, operator }) => [
    `belem ${functions.length} ${degree.join(' ')}`,
    ...[functions, ...operator].map((row) => row.join(' ')),
  ]);
  return [
    'type surface',
    `nodeN ${nodes.length}`,
    `elemN ${elements.length}`,
    ...nodes,
    ...blocks,
  ].join('\n');
}

describe('a sound extraction passes', () => {
  it.each([3, 5])('made by hand, with a star point of %i and hanging edges', (arms) => {
    const orders: number[] = [];
    const checks = verifyMesh(handMadeMesh(arms), { onEdge: (_, order) => orders.push(order) });
    expect(checks.filter(({ outcome }) => outcome !== 'passed').map(({ name }) => name)).toEqual([
      'Rows and knots',
    ]);
    expect([0, 1].map((order) => orders.filter((own) => own === order).length)).toEqual([
      arms + 2,
      4,
    ]);
  });

  const files = hasSamples
    ? ['iga', 'bext'].flatMap((folder) =>
        readdirSync(SAMPLES + folder).map((name) => `${folder}/${name}`),
      )
    : ['samples'];
  it.skipIf(!hasSamples).each(files)('in %s', (name) => {
    expect(failed(sample(name))).toEqual({});
  });

  it.each(['p22-repeated', 'local-crease'])(
    'exported from %s, in full or with few digits',
    (name) => {
      const model = new Model(caseDocument(name));
      const [iga, json] = [
        written('.iga', model).toString(),
        JSON.stringify(extractionOf(model.document, 'hierarchical')),
      ];
      for (const text of [
        iga,
        written('.bxt', model),
        json,
        rounded(iga, (x) => x.toFixed(7)),
        rounded(json, (x) => x.toPrecision(6)),
      ]) {
        expect(failed(text)).toEqual({});
      }
    },
  );

  it('exported from whole models', () => {
    forLayouts(
      { trials: 1, rounds: 1, roughness: 0, details: false, maxDegree: 2 },
      (model, random) => {
        const boxes = model.patches[0].topology.unrefined.boxes();
        // One or two elements round a tube make a flat ribbon, which does lie on itself.
        const isRibbon =
          model.patches.length === 1 &&
          boxes.some((end, k) => k % 2 === 1 && end - boxes[k - 1] >= 0.5);
        const names = Object.keys(
          failed(written(!isRibbon && random.chance(0.5) ? '.iga' : '.extraction.json', model)),
        );
        expect(names.filter((name) => !isRibbon || !/Folded|Gaps/.test(name))).toEqual([]);
      },
    );
  });

  it('in the plain basis, which it is said to be', () => {
    const plain = { ...extractionOf(caseDocument('p22-uneven'), 'hierarchical'), basis: undefined };
    const checks = verify(plain);
    expect([failures(checks), checks[1].detail]).toEqual([
      [],
      expect.stringMatching(/looks like a plain hierarchical/),
    ]);
  });
});

it('lets the sum be slightly off on the raised elements round a star point, and on no others', () => {
  const sumOf = (degrees: number[], excess: number) => {
    const elements = degrees.map((degree, k) => {
      const functions = [...Array((degree + 1) ** 2).keys()];
      const operator = functions.map((row) =>
        functions.map((column) => (row === column ? 1 + (k > 0 ? excess : 0) : 0)),
      );
      return { degree: [degree, degree], box: [k, k + 1, 0, 1], functions, operator };
    });
    return verify({ functions: Array(25).fill({}), elements })[1].outcome;
  };
  const outcomes = [
    sumOf([3, 4, 4, 4], 2 ** -8),
    sumOf([3, 4, 4, 4], 2 ** -4),
    sumOf([3, 3, 3, 3], 2 ** -8),
  ];
  expect(outcomes).toEqual(['passed', 'failed', 'failed']);
});

describe('a fault is named', () => {
  const model = new Model(gridDocument([2, 2], [5, 5]));
  const spoilt = (spoil: (extraction: Extraction) => unknown) => {
    const extraction = extractionOf(model.document);
    spoil(extraction);
    return [failed(extraction), failed(asIga(model, extraction))];
  };

  it.each<[string, (extraction: Extraction) => unknown, object]>([
    [
      'Rows of zeros',
      ({ elements }) => (
        elements[7].functions.push(0),
        elements[7].operator.push(Array(9).fill(0))
      ),
      { elements: [7], functions: [0] },
    ],
    [
      'Negative values',
      ({ elements }) => ((elements[0].operator[0][8] -= 0.1), (elements[0].operator[1][8] += 0.1)),
      { elements: [0], functions: [0] },
    ],
    ['Unused functions', ({ elements }) => elements.pop(), { functions: [48] }],
    [
      'Rank on each element',
      ({ elements }) => (elements[12].operator[1] = elements[12].operator[0]),
      { elements: [12] },
    ],
    [
      'Gaps in the surface',
      ({ elements }) => elements.push(elements[12]),
      { detail: expect.stringMatching(/lie on each other/) },
    ],
  ])('%s', (name, spoil, expected) => {
    for (const checks of spoilt(spoil)) expect(checks[name]).toMatchObject(expected);
  });

  it('of a function that an element omits, but not of a stray entry, which looks alike on one edge', () => {
    const omitted = spoilt(({ elements }) => {
      for (const list of [elements[12].functions, elements[12].operator]) list.splice(0, 1);
    });
    for (const checks of omitted)
      expect(checks['Continuity across edges'].detail).toMatch(
        /^Element 12 omits function 16, which its neighbour (7|11) has non-zero on their common edge. The/,
      );
    for (const checks of spoilt(({ elements }) => (elements[12].operator[0][5] += 0.1)))
      expect(checks['Continuity across edges'].detail).not.toMatch(/omits/);
  });

  it('of two functions that are the same', () => {
    const extraction = extractionOf(model.document);
    for (const { functions, operator } of extraction.elements.filter((own) =>
      own.functions.includes(24),
    )) {
      const row = functions.indexOf(24);
      operator.push((operator[row] = operator[row].map((entry) => entry / 2)));
      functions.push(49);
    }
    const checks = failed({ ...extraction, functions: Array(50).fill({}) });
    expect(Object.keys(checks)).toEqual(['Rank and condition of the basis']);
    const { detail, functions, elements } = checks['Rank and condition of the basis'];
    expect([detail, functions!.toSorted(), elements!.length]).toEqual([
      expect.stringMatching(/rank is 49/),
      [24, 49],
      9,
    ]);
  });

  it('of a node that folds the surface, and of Bézier points that tear it', () => {
    const lines = written('.iga', model).toString().split('\n');
    const folded = failed(lines.with(3 + 24, 'node 1.2 0.5 0 1').join('\n'));
    expect(Object.keys(folded)).toEqual(['Folded elements']);
    expect(folded['Folded elements'].elements).toContain(13);
    const [torn] = spoilt(({ elements }) => (elements[12].points[1][2] += 1e-6));
    expect(Object.keys(torn)).toEqual(['Gaps in the surface']);
    expect(torn['Gaps in the surface'].elements).toEqual([7, 12]);
  });

  it('of an entry among numbers that are short but exact', () => {
    const knots = [0, 0, 0.37, 0.58, 1, 1];
    const extraction = extractionOf(
      { ...gridDocument([1, 1], [1, 1]), knots: { s: knots, t: knots }, refined: [[[0, 1, 0, 1]]] },
      'hierarchical',
    );
    extraction.elements[9].operator[2][0] += 1e-6;
    expect(
      failed(rounded(JSON.stringify(extraction), (x) => x.toFixed(12)))['Rows and knots'].elements,
    ).toEqual([9]);
  });

  it('by the command, with exit status 1', async () => {
    const extraction = extractionOf(model.document);
    extraction.elements[12].operator[4][0] += 1e-6;
    const { hasts } = workspace({ 'a.iga': asIga(model, extraction) });
    expect(await hasts('verify a.iga')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /failed +Continuity.*\n +Elements, worst first: 12, .*\n +Functions, worst first: 24\n/,
      ),
    });
    const { checks, edges } = JSON.parse((await hasts('verify a.iga --edges --json')).stdout);
    expect(failures(checks).map(({ elements }) => elements![0])).toEqual([12, 12, 12]);
    expect(edges).toHaveLength(40);
    expect(edges).toContainEqual({ elements: [7, 12], sides: ['top', 'bottom'], order: -1 });
    expect(edges).toContainEqual({ elements: [0, 1], sides: ['right', 'left'], order: 1 });
  });
});

/** The two largest rows: those far below them may differ by less than rounding. */
function largestRows({ operator }: Element) {
  return [...operator.keys()].sort((a, b) => Math.max(...operator[b]) - Math.max(...operator[a]));
}

const PLANTS: Record<string, (element: Element, random: Random, all: Element[]) => unknown> = {
  'an entry changed by 1e-6': ({ operator }, random) =>
    (random.pick(operator)[random.integer(0, operator[0].length - 1)] += random.pick([
      1e-6, -1e-6,
    ])),
  'two rows swapped': (element) => {
    const [a, b] = largestRows(element);
    [element.operator[a], element.operator[b]] = [element.operator[b], element.operator[a]];
  },
  'a function dropped': (element, random) => {
    const row = largestRows(element)[random.integer(0, 3)];
    for (const list of [element.functions, element.operator]) list.splice(row, 1);
  },
  'a function listed twice': ({ functions, operator }, random) => {
    const row = random.integer(0, functions.length - 1);
    functions.push(functions[row]);
    operator.push(operator[row]);
  },
  'an element left out': (element, _, all) => all.splice(all.indexOf(element), 1),
};

it.each(Object.keys(PLANTS))('finds and places %s', (kind) => {
  forRandom({ trials: 6, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
    const flat = randomModel({ ...recipe, repeats: false, spacing: 'uneven' }, random).with({
      controlPoints: undefined,
    });
    const basis = random.pick(['hierarchical', 'truncated'] as const);
    const model = flat.with({ basis });
    const mesh = model.bezierMesh();
    const extraction = extractionOf(model.document, basis);
    const sound = [...extraction.elements];
    if (sound.length === 1) return;
    const position = random.integer(0, sound.length - 1);
    PLANTS[kind](sound[position], random, extraction.elements);
    const positions = filePositions(mesh);
    const faces = Array.from(mesh.faces('inner'), (face) =>
      face.map(({ element }) => sound[positions[element]]),
    );
    const near = new Set([
      sound[position],
      ...faces.filter((face) => face.includes(sound[position])).flat(),
    ]);

    const { same, elements, operators } = diff(model.document, extraction);
    expect([same, [...elements.onlyA, ...operators].map(({ box }) => box)]).toEqual([
      false,
      [sound[position].box],
    ]);

    // Without knots, only smoothness tells a missing element from a hole, and swapped rows from another mesh.
    const isSmooth = Math.min(...recipe.degree) > 1 && sound.length > 8;
    const files = [
      extraction,
      ...(basis === 'truncated' && (isSmooth || !/left out|swapped/.test(kind))
        ? [asIga(model, extraction)]
        : []),
    ];
    for (const file of files) {
      const [first] = failures(verify(file));
      expect(
        near.has(extraction.elements[first?.elements?.[0] ?? -1]),
        `${typeof file}: ${JSON.stringify(first)} for ${position}`,
      ).toBe(true);
    }
  });
});
