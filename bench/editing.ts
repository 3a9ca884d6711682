// The kernel's share of what happens under the pointer.
import assert from 'node:assert/strict';
import type { HastsDocument } from '../src/kernel/document/document';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import { refineModel } from '../src/kernel/changes/refine';
import { applyMeshEdit } from '../src/kernel/changes/reshape';
import { summarize } from '../src/kernel/document/summary';
import type { Region } from '../src/kernel/hierarchy/marking';
import type { MeshEdit } from '../src/kernel/tmesh/edits';
import { checkExtraction, largestGap } from './checks';
import { curved, dashedDocument, hullDocument } from './documents';
import { benchmark, type Benchmark } from './measure';

const WATERLINE: Region = {
  kind: 'curve',
  points: [
    [0.05, 0.3],
    [0.5, 0.55],
    [0.95, 0.45],
  ],
};

/** Refined along a curve until it has that many elements. */
function refinedAlongCurve(document: HastsDocument, elements: number, rings: number): Model {
  let model = new Model(curved(document));
  while (model.patches[0].hierarchy.elementCount < elements) {
    model = refineModel(model, WATERLINE, { rings }).model;
  }
  return model;
}

/** An edit starts from a model that is already on screen, so one model serves all runs. */
function once(make: () => Model): () => Model {
  let model: Model | undefined;
  return () => (model ??= make());
}

const hull = once(() => refinedAlongCurve(hullDocument(), 2000, 2));
const large = once(() => new Model(curved(dashedDocument(193))));

type Outcome = 'kept' | 'unsuitable' | 'moved';

function editCase(
  row: Pick<Benchmark, 'name' | 'work' | 'target' | 'runs'>,
  prepare: () => Model,
  edit: MeshEdit,
  outcome: Outcome,
): Benchmark {
  return benchmark({
    ...row,
    prepare,
    run: (start) => {
      const edited = applyMeshEdit(start, edit);
      if (start.document.refined) summarize(edited.model);
      return edited;
    },
    check: ({ model, report: { deviation } }, start) => {
      assert.equal(model.isSuitable, outcome !== 'unsuitable');
      assert.equal(deviation !== undefined, outcome === 'moved');
      assert(largestGap(start, model) <= 1.01 * (deviation?.distance ?? 1e-12));
      if (model.isSuitable) checkExtraction(model);
    },
  });
}

export const editingBenchmarks: Benchmark[] = [
  benchmark({
    name: 'stroke',
    work: 'A small brush stroke, widened, on 55,980 elements',
    prepare: once(() => refinedAlongCurve(hullDocument(), 50_000, 0)),
    run: (start) =>
      refineModel(start, { kind: 'brush', boxes: [[0.495, 0.505, 0.545, 0.555]] }, { widen: true }),
    check: ({ model, marked }, start) => {
      assert(
        marked.length > 0 &&
          model.patches[0].hierarchy.functionCount > start.patches[0].hierarchy.functionCount,
      );
      assert.deepEqual(summarize(new Model(model.document)), summarize(model));
    },
  }),
  editCase(
    {
      name: 'hull-draw',
      work: 'Drawing a segment on the hull mesh with 2,208 elements, with the new hierarchy',
    },
    hull,
    { kind: 'draw', axis: 1, line: 6, newKnot: 0.7, from: 3, to: 5 },
    'kept',
  ),
  editCase(
    {
      name: 'hull-violate',
      work: 'Drawing one that makes the mesh unsuitable',
    },
    hull,
    { kind: 'draw', axis: 0, line: 6, newKnot: 0.45, from: 3, to: 6 },
    'unsuitable',
  ),
  editCase(
    { name: 'hull-knot', work: 'Moving a knot of it: fit, deviation and new hierarchy' },
    hull,
    { kind: 'moveKnot', axis: 0, index: 7, value: 0.53 },
    'moved',
  ),
  editCase(
    { name: 'large-draw', work: 'Drawing a segment on 200 x 200 knots with control points' },
    large,
    { kind: 'draw', axis: 0, line: 50, newKnot: 47.5 / 193, from: 21, to: 27 },
    'kept',
  ),
  editCase(
    {
      name: 'large-knot',
      work: 'Moving a knot there: fit and deviation',
      target: { first: 50, gain: 6.8 },
    },
    large,
    { kind: 'moveKnot', axis: 0, index: 51, value: 48.3 / 193 },
    'moved',
  ),
  editCase(
    {
      name: 'large-degree',
      work: 'Lowering the degree of a 200 x 200 grid: a fit of it all',
      runs: 3,
    },
    once(() => new Model(curved(gridDocument([3, 3], [193, 193])))),
    { kind: 'degree', degree: [2, 2] },
    'moved',
  ),
  benchmark({
    name: 'large-patches',
    work: 'The Bézier patches of a T-spline on 200 x 200 knots',
    prepare: () => large().document,
    run: (document) => new Model(document).patches[0].pieces,
    check: ({ boxes, nets }) => {
      for (let patch = 0; patch < boxes.length / 4; patch += 97) {
        const corner = large().patches[0].pointAt([boxes[4 * patch], boxes[4 * patch + 2]]);
        const [at, weight] = [64 * patch, nets[64 * patch + 48]];
        assert(corner.every((x, k) => Math.abs(x - nets[at + 16 * k] / weight) < 1e-12));
      }
    },
  }),
];
