import assert from 'node:assert/strict';
import { Model } from '../src/kernel/document/model';
import { DIAGONAL_P3, diagonalDocument } from './documents';
import { benchmark, type Benchmark } from './measure';

export const benchmarks: Benchmark[] = [
  benchmark({
    name: 'diagonal',
    work: 'Truncated basis and extraction of 7,516 elements on 7 levels',
    target: { milliseconds: 200 },
    prepare: () => diagonalDocument(3),
    run: (document) => {
      const extraction = new Model(document).extraction();
      let operatorRows = 0;
      for (let k = 0; k < extraction.elementCount; k++) operatorRows += extraction.element(k).count;
      return {
        elements: extraction.elementCount,
        functions: extraction.functionCount,
        operatorRows,
      };
    },
    check: (counts) => assert.deepEqual(counts, DIAGONAL_P3),
  }),
];
