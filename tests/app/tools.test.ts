import { describe, expect, it } from 'vitest';
import { effectsOf } from '../../src/app/editor/describeChange';
import { TOOL_NAMES, TOOLS } from '../../src/app/tools/catalogue';
import { openEditor } from './testEditor';

const onLine = ({ segments }, line) => segments.vertical.filter(([own]) => own === line);

/** Biquadratic, 5 by 5, with one vertical segment across the middle cell, on line 6. */
async function openStub() {
  const user = await openEditor([2, 5]);
  user.drag([5.5, 5], [5.5, 6]);
  await user.idle();
  return user;
}

// prettier-ignore
const STROKES = {
  draw: [[[3.5, 3], [3.5, 8]], ({ knots }) => knots.s.slice(2, 5), [0, 0.1, 0.2]],
  split: [[[8.5, 7.5]], ({ knots }) => [knots.s[8], knots.t[7]], [0.9, 0.9]],
  resize: [[[6, 5], [6, 2]], (document) => onLine(document, 6), [[6, 1, 6]]],
  erase: [[[6, 5.5]], ({ knots }) => knots.s, [0, 0, 0, 0.2, 0.4, 0.6, 0.8, 1, 1, 1]],
  knot: [[[4, 3.5], [4.5, 3.5]], ({ knots }) => knots.s[3], 0.3],
  click: [[[3.5, 3.5]], (_, { elements }) => elements, 28 + 3],
  brush: [[[3.5, 3.5], [4.5, 3.5]], (_, { elements }) => elements, 28 + 2 * 3],
  rectangle: [[[3.1, 3.1], [4.9, 4.9]], (_, { elements }) => elements, 28 + 4 * 3],
  curve: [[[3.5, 3.5], [3.5, 5.5]], (_, { elements }) => elements, 28 + 3 * 3],
};

// The tools of Solve and Shape are driven in those modes' own tests.
const isMeshTool = (name) => name !== 'select' && !['solve', 'shape'].includes(TOOLS[name].mode);

describe.each(TOOL_NAMES.filter(isMeshTool))('the %s tool', (name) => {
  const [places, measure, expected] = STROKES[name];
  const pulled = async () => {
    const user = await openStub();
    await user.ask(TOOLS[name].shortcut);
    user.pull(...places);
    await user.idle();
    return [user, user.editor.state.present];
  };

  it('previews what it then commits, as one step of undo and redo', async () => {
    const [user, before] = await pulled();
    const { preview, past } = user.editor.state;
    expect(past).toHaveLength(1);
    user.release();
    await user.idle();
    const after = user.document;
    expect(measure(after, user.summary)).toEqual(expected);
    expect(after).toEqual(preview.picture.document);
    expect(user.editor.state.preview).toBeUndefined();
    await user.ask('Undo');
    expect(user.editor.state.picture.document).toBe(before.document);
    await user.ask('Redo');
    expect(user.editor.state.picture.document).toBe(after);
  });

  it.each(['escape', 'losePointer'])('leaves nothing behind after %s', async (cancel) => {
    const [user, before] = await pulled();
    expect(user.editor.state.preview).toBeDefined();
    user[cancel]();
    user.release();
    await user.idle();
    expect(user.editor.state.present).toBe(before);
    expect(user.editor.state.preview).toBeUndefined();
  });
});

it('the select tool hovers, selects, pans, and makes no step of undo', async () => {
  const user = await openEditor([3, 4]);
  const anchor = { kind: 'function', level: 0, corner: [5, 5] };
  await user.ask('V');
  user.pull([6, 6]);
  expect(user.editor.state.hover).toEqual(anchor);
  user.escape();
  user.release();
  expect(user.editor.state.selection).toBeUndefined();
  user.drag([6, 6]);
  user.drag([4.5, 4.5], [5, 4.5], [6, 4.5]);
  expect(user.editor.state.selection).toEqual(anchor);
  expect(user.editor.state.camera.centre[0]).toBeCloseTo(0.5 - 1 / 10);
  user.drag([4.5, 4.5]);
  expect(user.editor.state.selection).toEqual({ kind: 'element', level: 0, at: [0.125, 0.125] });
  expect(user.editor.state.past).toEqual([]);
});

it('clicks go round the functions that share an anchor', async () => {
  const user = await openEditor('welcome');
  await user.ask('Basis mode');
  const click = () => (user.drag([8, 8]), user.editor.state.selection.level);
  expect([click(), click(), click(), click()]).toEqual([2, 1, 0, 2]);
});

it('an edit that cannot be made says why, at the pointer and on release', async () => {
  const user = await openStub();
  await user.ask('E');
  user.pull([3, 5.5]);
  await user.idle();
  expect(user.editor.state.refusal).toContain('must stay whole');
  user.release();
  await user.idle();
  expect(user.said).toContain('must stay whole');
  await user.ask('L');
  user.drag([6, 6]);
  await user.idle();
  expect(onLine(user.document, 6)).toEqual([[6, 5, 7]]);
  expect(user.said).toBe('');
  user.drag([6, 7], [6, 6]);
  await user.idle();
  expect(onLine(user.document, 6)).toEqual([[6, 5, 6]]);
});

it('a thin stroke is widened until it adds a function, unless that is turned off', async () => {
  const user = await openEditor([3, 8]);
  const mark = async (settings, ...places) => {
    user.editor.set(settings);
    user.pull(...places);
    await user.idle();
    const effects = effectsOf(user.editor.state.preview);
    user.release();
    await user.idle();
    return effects[0];
  };
  await user.ask('U');
  expect(await mark({ widens: false }, [8.5, 8.5])).toBe('+3 elements, +0 functions');
  expect(user.said).toContain('no function');
  await mark({ method: 'coarsen' }, [8.3, 8.3]);
  expect(user.summary.elements).toBe(64);
  await mark({ method: 'hierarchical', widens: true }, [6.5, 8.5], [9.5, 8.5]);
  expect(user.summary.functions).toBeGreaterThan(121);

  const { refined } = user.document;
  await user.ask('D');
  user.pull([4.5, 4], [4.5, 12]);
  expect(user.hint).toBe('New knot at s = 0.0625');
  user.release();
  await user.idle();
  expect(user.summary.controlPoints).toBe(132);
  expect(user.document.refined).toEqual(refined);
});
