import assert from 'node:assert/strict';
import { openModel } from '../src/formats/open';
import { readSurfaces } from '../src/formats/read';
import { grevilleAbscissa } from '../src/kernel/bspline/bspline';
import { formatCount } from '../src/kernel/common/words';
import { summarize } from '../src/kernel/document/summary';
import { uniformKnots } from '../src/kernel/tmesh/mesh';
import { benchmark, type Benchmark } from './measure';

/** A wavy sheet of bicubic patches of 8 x 8 elements, as a GoTools file with 9 decimals. */
function sheetFile(columns: number, rows: number): Uint8Array {
  const knots = uniformKnots(3, 8);
  const places = Array.from({ length: 11 }, (_, k) => grevilleAbscissa(knots, k, 3));
  const head = `200 1 0 0\n3 0\n${`11 4\n${knots.join(' ')}\n`.repeat(2)}`;
  const patches = Array.from({ length: columns * rows }, (_, k) => {
    const points = places.flatMap((t) =>
      places.map((s) => {
        const [x, y] = [(k % columns) + s, Math.floor(k / columns) + t];
        return [x, y, Math.sin(x) * Math.cos(y)].map((value) => value.toFixed(9)).join(' ');
      }),
    );
    return head + points.join('\n');
  });
  return new TextEncoder().encode(patches.join('\n'));
}

export const openingBenchmarks: Benchmark[] = [
  [40, 25, 3000, 400],
  [100, 50, 18_000, 2400],
].map(([columns, rows, milliseconds, megabytes]) =>
  benchmark({
    name: `open-${columns * rows}`,
    work: `Read, join and count ${formatCount(columns * rows)} bicubic patches of 8 x 8 elements`,
    target: { milliseconds, megabytes },
    prepare: () => sheetFile(columns, rows),
    run: (bytes) => summarize(openModel(readSurfaces(bytes), 'all').model),
    check: ({ functions }) => assert.equal(functions, (10 * columns + 1) * (10 * rows + 1)),
  }),
);
