import { describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../src/formats/catalogue';
import { outputExtension, writeModel } from '../../src/formats/write';
import type { ElementData } from '../../src/formats/writers/extractionData';
import { admitDocument } from '../../src/kernel/document/admit';
import { Model } from '../../src/kernel/document/model';
import { summarize } from '../../src/kernel/document/summary';
import { distance } from '../../src/kernel/space/surface';
import { caseDocument, readCaseFile } from '../support/cases';
import { assertNear, largestGap } from '../support/checks';
import { pointIn } from '../support/plainSplines';
import {
  forRandom,
  Random,
  randomModel,
  randomPlainMesh,
  randomSuitableMesh,
  randomSurface,
} from '../support/random';
import { RING } from './fixtures';
import { pointOn, readBext, readIga } from './solverFiles';
import { open, refusal, warningsOf, written } from './support';

const text = (extension: string, model: Model) => written(extension, model).toString();
const extraction = (model: Model) => JSON.parse(text('.extraction.json', model));

describe('round trips keep the surface', () => {
  it('through IGES, on any mesh', () => {
    forRandom({ trials: 25 }, (recipe, random) => {
      const model = randomSurface(randomPlainMesh(recipe).toMesh(), random).with({
        title: 'a,b;\n3Hé'.repeat(20),
      });
      const file = text('.igs', model);
      expect(file).toMatch(/^([ -~]{80}\n)+$/);
      assertNear(largestGap(model, open(file), 5), 0, 1e-9);
    });
  });

  it('through .tsm, on any bicubic mesh', () => {
    forRandom({ trials: 60 }, (given, random) => {
      const recipe = { ...given, degree: [3, 3] as const };
      for (const mesh of [randomPlainMesh(recipe).toMesh(), randomSuitableMesh(recipe)]) {
        const model = randomSurface(mesh, random);
        assertNear(largestGap(model, open(text('.tsm', model)), 5), 0, 1e-9);
      }
    });
  });

  it('through .tsm, where nothing joins two segments on a repeated knot', () => {
    const knots = {
      s: [0, 0, 0, 0, 0.5, 0.5, 1, 1, 1, 1],
      t: [0, 0, 0, 0, 0.3, 0.5, 0.7, 1, 1, 1, 1],
    };
    // The ray up from (5, 5) passes the end of the line j = 7 only by its index.
    const segments = {
      vertical: [
        [5, 1, 5],
        [6, 6, 11],
      ],
      horizontal: [
        [5, 1, 10],
        [6, 1, 10],
        [7, 6, 10],
      ],
    } as const;
    const { mesh } = new Model(
      admitDocument({ ...RING, degree: [3, 3], knots, segments, controlPoints: undefined }),
    ).patches[0];
    const model = randomSurface(mesh, new Random(1));
    assertNear(largestGap(model, open(text('.tsm', model))), 0, 1e-9);
  });

  it.each(['hull-mesh', 'local-crease', 'off-centre'])(
    'and the mesh of %s, through .tsm',
    (name) => {
      const model = new Model(caseDocument(name)).with({ refined: undefined });
      expect(summarize(open(text('.tsm', model)))).toEqual(summarize(model));
    },
  );
});

describe('files for solvers', () => {
  it('hold the surface of a refined rational model, with columns that sum to 1', () => {
    forRandom({ trials: 12, maxDegree: 4, maxSpans: 4 }, (recipe, random) => {
      const model = randomModel(recipe, random);
      const { elements, functions } = extraction(model.with({ basis: 'truncated' }));
      const inBlocks = elements.toSorted(
        (a: ElementData, b: ElementData) => a.functions.length - b.functions.length,
      );
      for (const [file, listed] of [
        [readIga(text('.iga', model)), elements],
        [readBext(text('.bxt', model)), inBlocks],
      ] as const) {
        expect([file.nodes.length, file.elements.length]).toEqual([
          functions.length,
          elements.length,
        ]);
        expect(file.nodes.every((node) => node[3] > 0)).toBe(true);
        file.elements.forEach((element, k) => {
          const local = random.point();
          assertNear(
            distance(
              pointOn(file, element, local),
              model.patches[0].pointAt(pointIn(listed[k].box, local)),
            ),
            0,
          );
          element.rows[0].forEach((_, column) =>
            assertNear(
              element.rows.reduce((sum, row) => sum + row[column], 0),
              1,
            ),
          );
          expect(element.nodes).toEqual(element.nodes.toSorted((a, b) => a - b));
        });
      }
    });
  });

  it('list the four sides in .iga', () => {
    const { type, sets } = readIga(
      text('.iga', new Model({ ...RING, refined: [[[0, 1, 0, 1]], [[0, 0.5, 0, 0.5]]] })),
    );
    expect(type).toBe('type plane');
    expect(sets.map((set) => set.join(' '))).toEqual([
      'set 3 side left 1 LEFT 3 LEFT 5 LEFT',
      'set 2 side right 0 RIGHT 2 RIGHT',
      'set 3 side bottom 0 BOTTOM 3 BOTTOM 4 BOTTOM',
      'set 2 side top 1 TOP 2 TOP',
    ]);
  });

  it('store equal rows once in BEXT', () => {
    const model = new Model({
      ...RING,
      degree: [2, 2],
      controlPoints: undefined,
      knots: { s: RING.knots.t, t: RING.knots.t },
      refined: Array(4).fill([[0, 1, 0, 1]]),
    });
    // Each direction has 7 different rows. Of their 49 products, 4 occur twice.
    expect(text('.bxt', model).split('\n')[1].trim().split(/ +/)).toEqual([
      '1',
      '324',
      '256',
      '45',
      '1',
    ]);
  });

  it.each(['p22-uneven', 'p23-uneven', 'p33-repeated'])(
    'list the functions of %s in order, as JSON',
    (name) => {
      const model = new Model(caseDocument(name));
      const { functions, elements } = extraction(model);
      const knotsOf = ({
        level,
        knots,
      }: {
        level: number;
        knots: { s: number[]; t: number[] };
      }) => [level, ...knots.s, ...knots.t];
      const wanted = readCaseFile(`${name}.listing.json`).functions.flatMap(knotsOf);
      expect(functions.flatMap(knotsOf)).toEqual(
        wanted.map((value: number) => expect.closeTo(value, 9)),
      );
      expect(elements).toEqual(
        elements.toSorted(
          (a: ElementData, b: ElementData) =>
            a.level - b.level || a.box[2] - b.box[2] || a.box[0] - b.box[0],
        ),
      );
      for (const { box, points } of elements) {
        assertNear(distance(points[0], model.patches[0].pointAt([box[0], box[2]])), 0);
      }
    },
  );
});

describe('the choice of format', () => {
  it('has a writer for all that the catalogue lists, in any case', () => {
    for (const { extension } of EXPORT_FORMATS)
      expect(outputExtension(`A${extension.toUpperCase()}`)).toBe(extension);
  });

  const unsuitable = caseDocument('touching-extensions');

  it.each([
    ['.dwg', RING, /names no format/],
    ['.tsm', RING, /only bicubic/],
    ['.tsm', caseDocument('p33-uniform'), /only one level/],
    ['.tsm', unsuitable, /not analysis-suitable/],
    ['.iga', unsuitable, /not analysis-suitable/],
    ['.bxt', unsuitable, /not analysis-suitable/],
    ['.extraction.json', unsuitable, /not analysis-suitable/],
  ])('refuses what %s cannot hold, before the first piece (%#)', (extension, document, message) => {
    expect(refusal(() => warningsOf(extension, new Model(document)))).toMatch(message);
  });

  it('makes a large file in small pieces', () => {
    const lengths = Array.from(
      writeModel('.iga', new Model({ ...RING, refined: Array(6).fill([[0, 1, 0, 1]]) }), () => {}),
      (chunk) => chunk.length,
    );
    expect(lengths.length).toBeGreaterThan(5);
    expect(Math.max(...lengths)).toBeLessThan(100_000);
  });
});
