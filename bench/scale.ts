// Cases that grow: in elements, in depth, and in the size of the base mesh.
import assert from 'node:assert/strict';
import type { Pair } from '../src/kernel/common/axis';
import { UNIT_BOX } from '../src/kernel/common/box';
import type { HastsDocument } from '../src/kernel/document/document';
import { gridDocument, meshOf } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import { refineModel } from '../src/kernel/changes/refine';
import { Topology } from '../src/kernel/document/topology';
import { segmentsMissingFrom } from '../src/kernel/tmesh/mesh';
import { repairGreedily } from '../src/kernel/tmesh/repair';
import { checkSegments } from '../src/kernel/tmesh/validity';
import { violationsOf } from '../src/kernel/tmesh/violations';
import { checkExtraction, extractAll } from './checks';
import { crossedDocument, dashedDocument, hullDocument } from './documents';
import { benchmark, type Benchmark } from './measure';

/** Two cases: 100,000 and 1,000,000 elements, or up to 3% more. */
function tenfold(
  name: string,
  kind: string,
  gain: number,
  documents: Pair<() => HastsDocument>,
): Benchmark[] {
  return documents.map((document, isLarge) =>
    benchmark({
      name: `${name}-${isLarge ? '1m' : '100k'}`,
      work: `Basis and extraction, ${isLarge ? '1,000,000' : '100,000'} elements, ${kind}`,
      ...(isLarge && {
        target: { first: 3000, megabytes: 1500, gain },
        relative: [{ to: [`${name}-100k`], timesCostlier: 12 }],
        runs: 3,
      }),
      prepare: document,
      run: (input) => extractAll(new Model(input)),
      check: ({ model, elements, operatorRows }) => {
        const share = elements / (isLarge ? 1_000_000 : 100_000);
        assert(share >= 1 && share <= 1.03, `There are ${elements} elements`);
        assert.equal(operatorRows, 16 * elements);
        checkExtraction(model);
      },
    }),
  );
}

function refinedThrice(document: HastsDocument): HastsDocument {
  return { ...document, refined: [[UNIT_BOX], [UNIT_BOX], [UNIT_BOX]] };
}

export const scaleBenchmarks: Benchmark[] = [
  ...tenfold('grid', 'a grid', 1.4, [
    () => gridDocument([3, 3], [400, 250]),
    () => gridDocument([3, 3], [1000, 1000]),
  ]),
  ...tenfold('tmesh', 'one level with T-junctions', 2.4, [
    () => dashedDocument(369),
    () => dashedDocument(1160),
  ]),
  ...tenfold('levels', 'a T-mesh refined three times', 1.7, [
    () => refinedThrice(dashedDocument(47)),
    () => refinedThrice(dashedDocument(147)),
  ]),
  benchmark({
    name: 'depth',
    work: '30 levels around a T-junction of the hull mesh, with extraction',
    target: { first: 1000, megabytes: 200 },
    prepare: hullDocument,
    run: (document) => {
      let model = new Model(document);
      for (let level = 1; level < 30; level++) {
        model = refineModel(model, { kind: 'curve', points: [[0.25, 0.2]] }, { rings: 1 }).model;
      }
      return extractAll(model);
    },
    check: ({ model }) => {
      assert.equal(model.patches[0].hierarchy.levels.length, 30);
      assert(model.patches[0].hierarchy.levels[29].active.length > 0);
      checkExtraction(model);
    },
  }),
  benchmark({
    name: 'check',
    work: 'Validity, extensions and violations: 200 x 200 knots, 5,000 T-junctions',
    target: { milliseconds: 20 },
    prepare: () => crossedDocument(1250),
    run: (document) => {
      const mesh = meshOf(document);
      checkSegments(mesh);
      return new Topology(mesh);
    },
    check: ({ junctions, violations }) => {
      assert.equal(junctions.length, 5000);
      assert(violations.length >= 5000);
    },
  }),
  benchmark({
    name: 'repair',
    work: 'Greedy repair of 1,000 violations on 200 x 200 knots',
    target: { milliseconds: 1000 },
    prepare: () => meshOf(crossedDocument(250)),
    run: (mesh) => repairGreedily(mesh),
    check: (repaired, mesh) => {
      assert.equal(violationsOf(mesh).length, 1000);
      assert.equal(violationsOf(repaired).length, 0);
      assert.deepEqual(segmentsMissingFrom(repaired, mesh), []);
      checkSegments(repaired);
    },
  }),
];
