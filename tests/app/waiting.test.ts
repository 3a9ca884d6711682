// What the user does before the worker has answered the thing before.
import { expect, it } from 'vitest';
import { editKnot } from '../../src/app/commands/actions';
import { openEditor } from './testEditor';

const inner = ({ knots }) => knots.s.filter((knot) => knot > 0 && knot < 1);

async function afterInsertion(act) {
  const user = await openEditor([2, 4]);
  user.drag([3.5, 3], [3.5, 7]);
  act(user);
  await user.idle();
  return user;
}

it.each([
  [
    'D',
    [
      [6.5, 3],
      [6.5, 7],
    ],
    [0.125, 0.25, 0.5, 0.75, 0.875],
  ],
  ['S', [[6.5, 4.5]], [0.125, 0.25, 0.5, 0.75, 0.875]],
  [
    'E',
    [
      [5, 3],
      [5, 7],
    ],
    [0.125, 0.25, 0.75],
  ],
  [
    'K',
    [
      [5, 4.5],
      [5.4, 4.5],
    ],
    [0.125, 0.25, 0.6, 0.75],
  ],
])(
  'tool %s acts on what was pointed at, though a new knot comes first',
  async (key, places, knots) => {
    const user = await afterInsertion((own) => (own.ask(key), own.drag(...places)));
    expect(inner(user.document)).toEqual(knots);
  },
);

it('a stroke keeps its start when the edit before it arrives midway', async () => {
  const user = await afterInsertion((own) => (own.ask('K'), own.pull([5, 4.5])));
  user.hover([6.4, 4.5]);
  user.release();
  await user.idle();
  expect(inner(user.document)).toEqual([0.125, 0.25, 0.6, 0.75]);
});

it('a typed knot is found again, and stays selected', async () => {
  const { editor, idle } = await openEditor([3, 4]);
  editKnot(editor, { kind: 'multiplicity', axis: 0, index: 4, count: 3 });
  editor.view.select({ kind: 'knot', axis: 0, index: 6 });
  editKnot(editor, { kind: 'moveKnot', axis: 0, index: 6, value: 0.9 });
  await idle();
  expect(inner(editor.state.present.document)).toEqual([0.25, 0.25, 0.25, 0.5, 0.9]);
  expect(editor.state.selection).toEqual({ kind: 'knot', axis: 0, index: 8 });
});

const erase = (user) => (user.ask('E'), user.drag([5, 3], [5, 7]));
const moveIt = ({ editor }) =>
  editKnot(editor, { kind: 'moveKnot', axis: 0, index: 4, value: 0.6 });
const raise = ({ editor }) =>
  editor.history.commit(() => ({ kind: 'edit', edit: { kind: 'degree', degree: [3, 2] } }));
const reopen = ({ editor, document }) => editor.history.open({ ...document });

it.each([
  ['its line is erased', erase, erase, [0.25, 0.75]],
  ['its knot is erased', erase, moveIt, [0.25, 0.75]],
  ['the degree changes', raise, erase, [0.25, 0.5, 0.75]],
  ['another document opens', reopen, moveIt, [0.25, 0.5, 0.75]],
])('an edit is dropped with a word if %s first', async (_, first, second, knots) => {
  const user = await openEditor([2, 4]);
  first(user);
  second(user);
  await user.idle();
  expect(user.said).toContain('dropped');
  expect(inner(user.document)).toEqual(knots);
  expect(user.editor.state.past).toHaveLength(1);
});

it('the kind of repair moves when it is pressed, and Apply applies it', async () => {
  const user = await openEditor('violation');
  const { editor } = user;
  await user.ask('X');
  await editor.preview.propose({ kind: 'repair', smallest: true });
  editor.preview.propose({ kind: 'repair', smallest: false });
  expect(editor.state.proposal.change.smallest).toBe(false);
  await user.ask('X');
  expect(editor.state.latest.change).toEqual({ kind: 'repair', smallest: false });
  expect(editor.state.proposal).toBeUndefined();
});

it('a repair that is cancelled does not come back with the answer', async () => {
  const user = await openEditor('violation');
  await Promise.all([user.ask('X'), user.ask('Escape')]);
  expect(user.editor.state.proposal).toBeUndefined();
});

it('commands see the edits before them', async () => {
  const user = await openEditor([2, 2]);
  await Promise.all(['T', 'T', 'T', 'Undo', 'Redo'].map(user.ask));
  expect(user.editor.state.past.map(({ document }) => document.basis)).toEqual([
    undefined,
    'truncated',
    'hierarchical',
  ]);
  await Promise.all(['T', 'Verify the basis'].map(user.ask));
  expect(user.editor.state.checks.length).toBeGreaterThan(0);
});

it('no marking is lost while two methods are compared', async () => {
  const user = await openEditor([2, 2]);
  user.editor.set({ method: 'compare' });
  await Promise.all(['A', 'A'].map(user.ask));
  expect(user.editor.state.rounds.map(({ sides }) => sides[0].elements)).toEqual([16, 64]);
  await user.ask('Undo');
  await user.editor.comparison.keep(0);
  expect(user.summary.elements).toBe(16);
  expect(user.editor.state.rounds).toEqual([]);
});
