import { expect, test } from 'vitest';
import { adaptiveRun } from '../../src/analysis/adaptiveRun';
import { Helper } from '../../src/analysis/helper';
import { startingDocument } from '../../src/analysis/problems/startingMeshes';
import type { ProblemName } from '../../src/analysis/settings';
import type { Reply, Threads } from '../../src/analysis/team';
import { refineModel } from '../../src/kernel/changes/refine';
import { Model } from '../../src/kernel/document/model';

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Helpers that take turns on this thread. Messages are copied, as between real ones. */
function turnTakers(count: number, loses: (reply: Reply) => boolean = () => false) {
  const [arrived, used]: Reply[][] = [[], []];
  const helpers = Array.from(
    { length: count },
    () => new Helper((reply) => loses(reply) || arrived.push(structuredClone(reply)), nextTurn),
  );
  const threads: Threads<Promise<unknown>> = {
    count,
    fewestElements: 0,
    send: (helper, order) => void helpers[helper].take(structuredClone(order)),
    replies: () => (used.push(...arrived), arrived.splice(0)),
    pause: nextTurn,
  };
  return { threads, used };
}

async function stepsOf(model: Model, name: ProblemName, threads?: Threads<Promise<unknown>>) {
  const steps = [];
  for (const step of adaptiveRun(model, name, { steps: 1 }, undefined, threads)) {
    if (step instanceof Promise) await step;
    else
      steps.push(
        [step.summary, step.field.coefficients, step.estimates, step.marked].map((slice) =>
          JSON.stringify(slice),
        ),
      );
  }
  return steps;
}

test.each<[ProblemName, number, number]>([
  ['skew', 2, 4000],
  ['plate-with-hole', 2, 1600],
])(
  '%s gives the same bits with any helpers, even ones that lose slices',
  async (name, degree, elements) => {
    let model = new Model(startingDocument(name, degree));
    while (model.hierarchies.elementCount < elements)
      model = refineModel(model, { kind: 'box', box: [0, 0.8, 0, 1] }).model;
    const { threads, used } = turnTakers(2, ({ index }) => index % 5 === 0);
    expect(await stepsOf(model, name, threads)).toEqual(await stepsOf(model, name));
    expect(new Set(used.map(({ number }) => number)).size).toBe(4);
  },
);
