import { expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { admitExercise } from '../../src/exercises/admitExercise';
import { DRILLS } from '../../src/exercises/drills';
import { markAttempt } from '../../src/exercises/handIn';
import { factsOf } from '../../src/exercises/judge';
import { mendingIn, tried } from '../../src/exercises/mending';
import { violationsOf } from '../../src/kernel/tmesh/violations';
import { segmentsOf } from '../../src/kernel/tmesh/mesh';
import { practice } from '../../src/exercises/practice';
import { oriented } from '../../src/kernel/common/axis';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { refining, SHORTEN, stepOn } from './support';

const picking = (level, corner) => ({
  moves: [],
  answer: { picked: { kind: 'function', patch: 0, level, corner } },
});
const saying = (answer) => ({ moves: [], answer });
const making = (...moves) => ({ moves });
const count = (of, is, value, level?) => ({ kind: 'count', of, is, value, level });

const GRID = gridDocument([2, 2], [4, 4]);
const ALL = refining([0, 1, 0, 1]);
const FINE = {
  kind: 'active',
  level: 2,
  knots: { s: [0, 0.125, 0.25, 0.375], t: [0, 0.125, 0.25, 0.375] },
};
const lifted = (z) => ({ kind: 'point', id: 0, point: [0, 0, z, 1] });
const KNOTS = exampleDocument('knots');
const TARGET = { ...KNOTS, controlPoints: cornerLifted() };
function cornerLifted() {
  const { blending } = new Model(KNOTS).patches[0].net;
  return Array.from({ length: blending.count }, (_, id) => [
    ...blending.greville(id),
    id === 0 ? 1 : 0,
    1,
  ]);
}

it.each([
  ['violation', [{ kind: 'suitable' }], making(SHORTEN), making()],
  ['violation', [count('violations', 'exactly', 1)], making(), making(SHORTEN)],
  [GRID, [FINE], making(refining([0, 0.5, 0, 0.5])), making(refining([0.5, 1, 0.5, 1]))],
  [GRID, [FINE], making(ALL), making(ALL, ALL)],
  [GRID, [FINE, count('functions', 'atMost', 48)], making(refining([0, 0.5, 0, 0.5])), making(ALL)],
  [GRID, [count('functions', 'exactly', 100, 2)], making(ALL), making(ALL, ALL)],
  [
    GRID,
    [FINE, count('moves', 'atMost', 1)],
    making(ALL),
    making(refining([0, 1, 0, 0.5]), refining([0, 1, 0.5, 1])),
  ],
  [
    GRID,
    [{ kind: 'error', problem: 'poisson-sine', measure: 'errorL2', under: 1e-3 }],
    making(ALL),
    making(),
  ],
  [
    'knots',
    [{ kind: 'shape', target: TARGET, within: 0.1 }],
    making(lifted(0.91)),
    making(lifted(0.89)),
  ],
  [
    'knots',
    [{ kind: 'function', knots: { s: [0.1, 0.3, 0.6, 1] } }],
    picking(0, [4, 3]),
    picking(0, [3, 3]),
  ],
  ['hierarchy', [{ kind: 'function', is: 'replaced' }], picking(0, [4, 4]), picking(23, [4, 4])],
  [
    gridDocument([2, 2], [3, 3]),
    [{ kind: 'knotVector', function: { level: 1, anchor: [4, 4] }, axes: ['s'] }],
    saying({ knots: { s: [0, 0.33, 0.67, 1] } }),
    saying({ knots: { s: [0, 0.3, 0.67, 1] } }),
  ],
])(
  'goal %#: one attempt meets it, and a near one does not',
  async (document, goals, right, wrong) => {
    const step = stepOn(document, goals, ['resize', 'rectangle', 'points']);
    expect((await markAttempt(step, right)).result).toBe('solved');
    expect((await markAttempt(step, wrong)).result).toBe('not solved');
  },
);

it('typed knots may be rounded, but not as far as a neighbour', async () => {
  const document = { ...GRID, knots: { ...GRID.knots, s: [0, 0, 0, 0.5, 0.502, 0.8, 1, 1, 1] } };
  const step = stepOn(document, [
    { kind: 'knotVector', function: { level: 1, anchor: [5, 4] }, axes: ['s'] },
  ]);
  const mark = (s) => markAttempt(step, saying({ knots: { s } }));
  expect((await mark([0.5, 0.502, 0.8, 1])).result).toBe('solved');
  expect((await mark([0.5, 0.5, 0.8, 1])).result).toBe('not solved');
  expect((await mark([0.5, 0.8, 1])).remark).toBe('In s, degree 2 takes 4 knots, not 3.');
});

const SOLVERS = {
  knots: (model, [goal]) =>
    saying({ knots: (([s, t]) => ({ s, t }))(factsOf(model, goal.function).knots) }),
  spot: ({ patches: [{ topology }] }) =>
    picking(0, (({ axis, line, at }) => oriented(axis, line, at))(topology.violations[0][1])),
  mend: ({ patches: [{ mesh }] }, [, { value }]) =>
    making(...mendingIn(mesh, value, true).map((edit) => ({ kind: 'edit', edit, lengthen: true }))),
  active: (model, [goal]) =>
    saying({ statuses: goal.functions.map((own) => factsOf(model, own).status) }),
};

it.each(Object.keys(DRILLS))(
  'practice "%s" follows its seed, starts unsolved and can be solved',
  async (drill) => {
    const seen = new Set();
    const seeds = Math.ceil(4 * Number(process.env.HASTS_TRIALS ?? 1));
    for (let seed = 0; seed < seeds; seed++) {
      const exercise = practice(drill, seed);
      if (seed === 0) expect(practice(drill, seed)).toEqual(exercise);
      const [step] = admitExercise(JSON.parse(JSON.stringify(exercise)), expect.unreachable).steps;
      seen.add(JSON.stringify(step));
      expect((await markAttempt(step, making())).result).toBe('not solved');
      expect(
        (await markAttempt(step, SOLVERS[drill](new Model(step.document), step.goals))).result,
      ).toBe('solved');
    }
    expect(seen.size).toBe(seeds);
  },
);

it('the search for a last drag finds one just where trying every drag does', () => {
  const dragged = (mesh) =>
    segmentsOf(mesh).flatMap(({ axis, line, ...ends }) =>
      [-1, 1].flatMap((direction) =>
        Array.from(mesh.knots[1 - axis].keys(), (to) => {
          const from = direction < 0 ? ends.from : ends.to;
          return tried(mesh, { kind: 'resize', axis, line, from, to, direction });
        }).filter(Boolean),
      ),
    );
  const { mesh } = new Model(practice('mend', 0).steps[0].document).patches[0];
  const [first] = mendingIn(mesh, 2, true);
  const verdicts = dragged(tried(mesh, first))
    .filter((next, k) => k % 10 === 0 && violationsOf(next).length > 0)
    .map((next) => {
      const isMendable = dragged(next).some((last) => violationsOf(last).length === 0);
      expect(mendingIn(next, 1) !== undefined).toBe(isMendable);
      return isMendable;
    });
  expect(new Set(verdicts).size).toBe(2);
});
