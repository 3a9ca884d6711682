// Whole models: opening many patches, and refining one of them.
import assert from 'node:assert/strict';
import { read } from '../src/library/files';
import { applyChange } from '../src/kernel/changes/change';
import { Model } from '../src/kernel/document/model';
import { summarize } from '../src/kernel/document/summary';
import { uniformKnots } from '../src/kernel/tmesh/mesh';
import { benchmark, type Benchmark } from './measure';

/** A GoTools file of a wavy sheet, cut into bicubic patches of 8 x 8 elements. */
function sheetFile(columns: number, rows: number): string {
  const knots = uniformKnots(3, 8);
  const greville = knots.slice(4).map((_, k) => (knots[k + 1] + knots[k + 2] + knots[k + 3]) / 3);
  const direction = `11 4\n${knots.join(' ')}\n`;
  return Array.from({ length: columns * rows }, (_, patch) => {
    const points = greville.flatMap((t) =>
      greville.map((s) => {
        const [x, y] = [(patch % columns) + s, Math.floor(patch / columns) + t];
        return [x, y, Math.sin(x) * Math.cos(y)].map((value) => value.toFixed(12)).join(' ');
      }),
    );
    return `200 1 0 0\n3 0\n${direction}${direction}${points.join('\n')}\n`;
  }).join('');
}

function opening(
  name: string,
  columns: number,
  rows: number,
  goal: Pick<Benchmark, 'target' | 'relative'>,
): Benchmark {
  return benchmark({
    name,
    work: `Read, join and count ${(columns * rows).toLocaleString('en-US')} bicubic patches of 8 x 8 elements`,
    ...goal,
    runs: 1,
    prepare: () => sheetFile(columns, rows),
    run: (text) => summarize(new Model(read(text, { patch: 'all' }).document)),
    check: ({ elements, functions }) => {
      assert.equal(elements, 64 * columns * rows);
      assert.equal(functions, (10 * columns + 1) * (10 * rows + 1));
    },
  });
}

function stroke(
  name: string,
  columns: number,
  rows: number,
  goal: Pick<Benchmark, 'relative'> = {},
): Benchmark {
  const document = (): Model['document'] =>
    read(sheetFile(columns, rows), { patch: 'all' }).document;
  const region = { kind: 'brush', boxes: [[0.3, 1, 0.2, 0.6]] } as const;
  return benchmark({
    name,
    work: `A brush stroke up to a join, and the counts after it, on ${columns * rows} patches of 1,024 elements`,
    ...goal,
    runs: 9,
    prepare: () => {
      const all = { kind: 'refine', region: { kind: 'all' }, settings: {}, times: 2 } as const;
      const { model } = applyChange(new Model(document()), all);
      summarize(model);
      return model;
    },
    run: (model) =>
      summarize(applyChange(model, { kind: 'refine', region, settings: { widen: true } }).model),
    check: ({ levels }) => assert(levels[3].functions > 0),
  });
}

export const benchmarks: Benchmark[] = [
  opening('patches-1000', 40, 25, { target: { first: 3000, megabytes: 400 } }),
  opening('patches-5000', 100, 50, { relative: [{ to: ['patches-1000'], timesCostlier: 6 }] }),
  stroke('stroke-2', 2, 1),
  stroke('stroke-32', 8, 4, { relative: [{ to: ['stroke-2'], timesCostlier: 2 }] }),
];
