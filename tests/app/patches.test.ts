import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openFile } from '../../src/app/storage/files';
import { Model } from '../../src/kernel/document/model';
import { patchOfNode } from '../../src/worker/treeTexture';
import { openEditor } from './testEditor';

const fixture = (name) =>
  JSON.parse(readFileSync(`tests/fixtures/cases/version-2/${name}.hasts.json`, 'utf8'));

/** Biquadratic unit squares of 2 by 2 elements, side by side in x. */
function strip(count, { isJoined = true, gap = 0 } = {}) {
  const [knots, places] = [
    [0, 0, 0, 0.5, 1, 1, 1],
    [0, 0.25, 0.75, 1],
  ];
  const patches = Array.from({ length: count }, (_, k) => ({
    degree: [2, 2],
    knots: { s: knots, t: knots },
    controlPoints: places.flatMap((y) => places.map((x) => [k * (1 + gap) + x, y, 0, 1])),
  }));
  const joins = patches.slice(1).map((_, k) => ({
    sides: [
      [k + 1, 'right'],
      [k + 2, 'left'],
    ],
  }));
  return { format: 'hasts', version: 2, patches, ...(isJoined && { joins }) };
}

const changed = (before, after, part) =>
  after.scene.flatMap((batch, k) => (batch[part] === before.scene[k][part] ? [] : [k]));

it('an edit goes on across joins in one step, and undo leads back to its patch', async () => {
  const user = await openEditor(strip(3));
  const start = user.document;
  await user.ask('.');
  user.drag([3, 3.5], [5, 3.5]);
  await user.idle();
  expect(user.said).toContain('It goes on in patches 1, 3.');
  expect(user.document.patches.every(({ knots }) => knots.t.includes(0.25))).toBe(true);
  await user.ask('.');
  await user.ask('Undo');
  expect(user.document).toBe(start);
  expect(user.editor.state.picture.patch).toBe(1);
});

it('only what a change touches is made and sent again', async () => {
  const user = await openEditor(strip(130));
  const { editor } = user;
  await editor.view.showPatch(5);
  const first = editor.state.picture;
  expect(first.scene).toHaveLength(44);
  editor.set({ widens: false });
  await user.ask('C');
  user.drag([3.5, 3.5]);
  await user.idle();
  const refined = editor.state.picture;
  expect([changed(first, refined, 'tree'), changed(first, refined, 'shading')]).toEqual([[1], []]);
  expect(
    user.document.patches.flatMap((own, k) => (own === first.document.patches[k] ? [] : [k])),
  ).toEqual([5]);
  await editor.history.commit(() => ({ kind: 'point', id: 5, point: [5.25, 0.25, 0.1, 1] }));
  expect(changed(refined, editor.state.picture, 'shading')).toEqual([1, 2]);

  const { shading, tree } = refined.scene[1];
  for (let at = 0; at < shading.cells.length; at += 3) {
    const x = shading.origin[0] + shading.positions[at];
    expect(patchOfNode(tree.texels, shading.cells[at]) + shading.samples[at]).toBeCloseTo(x, 3);
  }
});

it.each(['star5', 'tube', 'moebius', 'turned'])(
  'a function on a join of %s is coloured on all its parts, without cracks',
  async (name) => {
    const { editor, document } = await openEditor(fixture(name));
    const { sequence, hierarchy } = new Model(document).patches[0];
    for (const level of [0, 1]) {
      const own = sequence.level(level);
      const side = editor.state.picture.neighbours.findIndex((others) => others.length > 0);
      const ids = [...hierarchy.levels[level].position.keys()].filter((id) =>
        own.isOnSide(id, side),
      );
      const [i, , j] = own.functions.anchor(ids[ids.length >> 1]);
      const ref = { kind: 'function', level, corner: [i, j] };
      const { parts, status } = await editor.kernel.ask('functionReport', document, 0, ref);
      expect(parts.map((part) => part.status)).toEqual([status, status]);
      const { shading, tree } = (
        await editor.kernel.ask('shadeFunctions', document, 0, ref, false, 64)
      ).batch;
      const onJoin = new Map();
      for (let at = 0; at < shading.samples.length; at += 3) {
        const [s, t, value] = shading.samples.subarray(at, at + 3);
        const patch = patchOfNode(tree.texels, shading.cells[at]);
        const part = parts.findIndex(
          ({ patch: own, support: [s0, s1, t0, t1] }) =>
            own === patch && s0 - 1e-6 <= s && s <= s1 + 1e-6 && t0 - 1e-6 <= t && t <= t1 + 1e-6,
        );
        if (part < 0) expect(Math.abs(value)).toBeLessThan(1e-6);
        if (value < 1e-3 || (s % 1 !== 0 && t % 1 !== 0)) continue;
        const place = [...shading.positions.subarray(at, at + 3), value]
          .map((x) => Math.round(x * 3137))
          .join();
        onJoin.set(place, (onJoin.get(place) ?? new Set()).add(part));
      }
      expect(onJoin.size).toBeGreaterThan(1);
      expect([...onJoin.values()].filter((found) => found.size !== 2)).toEqual([]);
    }
  },
);

it('the reason names what lies across a join, and refining that changes the status', async () => {
  const { editor } = await openEditor(strip(2));
  const refine = (patch, boxes) =>
    editor.history.commit(() => ({
      kind: 'refine',
      region: { kind: 'brush', patch, boxes },
      settings: {},
    }));
  const report = () =>
    editor.kernel.ask('functionReport', editor.state.present.document, 0, {
      level: 0,
      corner: [4, 1],
    });
  await refine(0, [[0, 1, 0, 1]]);
  const { reason, blockers, status } = await report();
  expect([status, reason]).toEqual([
    'active',
    expect.stringContaining('It lies across a join, in patch 2.'),
  ]);
  await refine(
    1,
    blockers.map(({ box }) => box),
  );
  expect((await report()).status).toBe('replaced');
});

it('sides are offered by their gap, joined with a word on the move, and unjoined', async () => {
  const user = await openEditor(strip(2, { isJoined: false, gap: 0.1 }));
  const { editor } = user;
  await user.ask('Join the sides that meet');
  expect(user.said).toContain('No free sides meet');
  const [{ gap, ...nearest }] = await editor.kernel.ask('joinPartners', user.document, 0, 1);
  expect([nearest, gap]).toEqual([{ patch: 1, side: 0, reversed: false }, expect.closeTo(0.1)]);
  await editor.history.commit(() => ({ kind: 'join', sides: [{ patch: 0, side: 1 }, nearest] }));
  expect(user.said).toContain('moved the surface by up to');
  expect(editor.state.picture.freeSides).toEqual([0, 2, 3]);
  await editor.history.commit(() => ({ kind: 'unjoin', side: 1 }));
  await user.ask('Join the sides that meet');
  expect(user.said).toBe('1 join made.');
});

it('patches are hidden, shown, raised and deleted, and the last is a version 1 document', async () => {
  const user = await openEditor(strip(2));
  const batches = () => user.editor.state.picture.scene.length;
  for (const key of ['H', ',', 'H']) await user.ask(key);
  expect(batches()).toBe(0);
  await user.ask('Show all patches');
  expect(batches()).toBe(2);
  await user.ask('Raise both degrees, and keep the shape');
  expect(user.document.patches.map(({ degree }) => degree)).toEqual([
    [3, 3],
    [3, 3],
  ]);
  await Promise.all([user.ask('Delete the patch'), user.ask('H')]);
  expect(user.said).toContain('dropped');
  expect([user.document.version, user.editor.state.patch, batches()]).toEqual([1, 0, 1]);
});

it('removing all levels says how far the details moved the surface', async () => {
  const user = await openEditor(fixture('details-p33'));
  await user.ask('Remove all finer levels');
  expect([user.summary.levels.length, user.document.version]).toEqual([1, 1]);
  expect(user.said).toContain('The nearest fit is off by up to');
});

it('a file of several surfaces opens whole, joined', async () => {
  const patch = (name, x) =>
    `PATCH ${name}\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n${x} ${x}\n0 0 1 1\n1 1 1 1\n`;
  const user = await openEditor([1, 1]);
  const text = `# nurbs mesh v.2.1\n2 2 2 0 0\n${patch(1, '0 1')}${patch(2, '1 3')}`;
  await openFile(user.editor, new Blob([text]), 'two.txt');
  expect(user.document).toMatchObject({
    title: 'two',
    patches: { length: 2 },
    joins: { length: 1 },
  });
  expect(user.summary.controlPoints).toBe(6);
});
