import assert from 'node:assert/strict';
import { gridDocument } from '../src/kernel/document/meshFields';
import { Model } from '../src/kernel/document/model';
import { refineModel } from '../src/kernel/changes/refine';
import { checkExtraction, extractAll } from './checks';
import { DIAGONAL_P3, diagonalDocument } from './documents';
import { editingBenchmarks } from './editing';
import { benchmark, type Benchmark } from './measure';
import { peerBenchmarks } from './peers';
import { scaleBenchmarks } from './scale';

export const benchmarks: Benchmark[] = [
  benchmark({
    name: 'diagonal',
    work: 'Basis and extraction alone, 7,516 elements on 7 levels',
    prepare: () => diagonalDocument(3),
    run: (document) => extractAll(new Model(document)),
    check: ({ model, ...counts }) => {
      assert.deepEqual(counts, DIAGONAL_P3);
      checkExtraction(model);
    },
  }),
  benchmark({
    name: 'corner',
    work: '12 steps of corner refinement, with basis and extraction after each',
    target: { milliseconds: 50 },
    prepare: () => gridDocument([3, 3], [4, 4]),
    run: (document) => {
      let result = extractAll(new Model(document));
      for (let step = 1; step <= 12; step++) {
        const side = 2 ** -step;
        const refined = refineModel(result.model, { kind: 'box', box: [0, side, 0, side] });
        result = extractAll(refined.model);
      }
      return result;
    },
    check: ({ model, ...counts }) => {
      assert.deepEqual(counts, { elements: 160, functions: 193, operatorRows: 3421 });
      checkExtraction(model);
    },
  }),
  ...peerBenchmarks,
  ...scaleBenchmarks,
  ...editingBenchmarks,
];
