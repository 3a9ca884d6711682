import assert from 'node:assert/strict';
import { fit } from '../src/library/fit';
import { cloudOf, threePeaks } from '../tests/support/clouds';
import { benchmark, type Benchmark } from './measure';

/** The bytes of a table "x y z", built in parts so that making it takes little memory. */
function peaksTable(count: number): Uint8Array {
  const { positions } = cloudOf(threePeaks, count);
  const bytes = Buffer.alloc(36 * count);
  let length = 0;
  positions.forEach(
    (x, at) => (length += bytes.write(x.toFixed(8) + (at % 3 < 2 ? ' ' : '\n'), length)),
  );
  return bytes.subarray(0, length);
}

export const benchmarks: Benchmark[] = [
  benchmark({
    name: 'fit-1m',
    work: 'Reading a table of a million points without parameters, and fitting their three peaks to 3e-4 of the diagonal',
    target: { first: 30_000, megabytes: 1000 },
    runs: 1,
    prepare: () => peaksTable(1_000_000),
    run: (table) => fit(table, { tolerance: 8.7e-4 }),
    check: ({ steps, errors }) =>
      assert.deepEqual([steps.at(-1)!.within, errors.length], [1, 1_000_000]),
  }),
];
