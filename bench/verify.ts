// Opening documents and extractions, and checking them.
import assert from 'node:assert/strict';
import { info, verify, write, type Check, type HastsDocument } from '../src/index';
import { gridDocument } from '../src/kernel/document/meshFields';
import { benchmark, type Benchmark } from './measure';

const LEVELS: HastsDocument = {
  ...gridDocument([3, 3], [64, 64]),
  refined: [[[0, 1, 0, 1]], [[0, 0.9, 0, 0.9]], [[0.1, 0.6, 0.1, 0.6]]],
  basis: 'truncated',
};

function checkAllPass(checks: Check[]): void {
  assert.deepEqual(
    checks.filter(({ outcome }) => outcome === 'failed'),
    [],
  );
  assert(checks.some(({ detail }) => detail.includes('105,211 elements')));
}

export const benchmarks: Benchmark[] = [
  benchmark({
    name: 'verify-document',
    work: 'All checks of Verify on a bicubic document of 105,211 elements on 4 levels',
    target: { first: 30_000 },
    runs: 1,
    prepare: () => LEVELS,
    run: (document) => verify(document),
    check: checkAllPass,
  }),
  benchmark({
    name: 'verify-bext',
    work: 'The same as a BEXT file: reading, finding the neighbours, and all checks',
    target: { first: 30_000 },
    runs: 1,
    prepare: () => write(LEVELS, '.bxt', { onWarning: () => undefined }),
    run: (bytes) => verify(bytes),
    check: checkAllPass,
  }),
  benchmark({
    name: 'many-boxes',
    work: 'Open and count a grid of 300 x 300 elements whose refinement lists 100,000 boxes',
    target: { first: 3_000 },
    runs: 3,
    prepare: (): HastsDocument => ({
      ...gridDocument([3, 3], [300, 300]),
      refined: [Array.from({ length: 100_000 }, () => [0, 1, 0, 0.005])],
    }),
    run: (document) => info(document),
    check: ({ elements }) => assert.equal(elements, 91_800),
  }),
];
