import { expect, it } from 'vitest';
import { ANGLE_LIMITS, lookOf, STARTING_FAIRNESS } from '../../src/app/editor/fairness';
import { applyChange } from '../../src/kernel/changes/change';
import { Model } from '../../src/kernel/document/model';
import { joinReport, sectionLines } from '../../src/worker/fairnessLines';
import { shadeFairness } from '../../src/worker/fairnessShading';
import { assertNear } from '../support/checks';
import { BRICK, CYLINDER, SPHERE } from '../support/solids';
import { openEditor } from './testEditor';

const scaled = (factor) => ({
  ...SPHERE,
  controlPoints: SPHERE.controlPoints.map(([x, y, z, w]) => [
    factor * x,
    factor * y,
    factor * z,
    w,
  ]),
});

it('colours a sphere with its curvatures at every vertex, on a round scale', () => {
  for (const [look, value, reach] of [
    ['gaussian', 1 / 9, 0.2],
    ['mean', -1 / 3, 0.5],
  ]) {
    const found = shadeFairness(new Model(scaled(3)), look, 100, true);
    for (const end of found.shadings[0].valueRange) assertNear(end, value, 1e-7);
    expect(found.reach).toBe(reach);
  }
});

it('gives joined patches one sign of mean curvature, whichever way they face', () => {
  const half = (columns) => ({
    degree: [2, 2],
    knots: { s: [0, 0, 0, 1, 1, 1], t: CYLINDER.knots.t },
    controlPoints: [0, 9, 18].flatMap((row) => columns.map((k) => CYLINDER.controlPoints[row + k])),
  });
  const joins = [
    {
      sides: [
        [1, 'right'],
        [2, 'right'],
      ],
    },
  ];
  const model = new Model({
    format: 'hasts',
    version: 2,
    patches: [half([0, 1, 2]), half([4, 3, 2])],
    joins,
  });
  const ends = shadeFairness(model, 'mean', 100, true).shadings.flatMap(
    ({ valueRange }) => valueRange,
  );
  expect(ends).toEqual(Array(4).fill(expect.closeTo(-1 / 4, 7)));
});

it('classes the joins, and leaves hidden patches out of the sections', () => {
  const { model } = applyChange(new Model(BRICK), { kind: 'joinMeeting' });
  const { joins, dots } = joinReport(model, ANGLE_LIMITS);
  expect(joins).toMatchObject(Array(12).fill({ angle: expect.closeTo(90, 9), rank: 2 }));
  expect(dots.map(({ length }) => length > 0)).toEqual([false, false, true]);

  const lengthOf = (own) => {
    const { points, edges } = sectionLines(own, [1, 0, 0], false, 100).curves;
    let length = 0;
    for (let k = 0; k < edges.length; k += 2)
      length += Math.hypot(
        ...[0, 1, 2].map((i) => points[3 * edges[k] + i] - points[3 * edges[k + 1] + i]),
      );
    return length;
  };
  assertNear(lengthOf(model), 10, 1e-6);
  assertNear(lengthOf(model.withPatches(({ index }) => ({ hidden: index === 2 }))), 8, 1e-6);
});

it('measures from the pin, also after the worker has died, and only in the work it was taken from', async () => {
  const user = await openEditor(SPHERE);
  const { editor } = user;
  await user.ask('Pin this shape');
  editor.fairness.show('distance');
  await editor.history.replace(scaled(1.25), 'Grow');
  expect(lookOf(editor.state)).toBe('distance');
  for (let life = 0; life < 2; life++) {
    const { pin } = editor.state.fairness;
    const { shadings } = await editor.fairness.shade(user.document, {
      look: 'distance',
      detail: 50,
      isMoving: true,
      pin,
    });
    for (const end of shadings[0].valueRange) assertNear(end, 0.25, 1e-4);
    user.workers.kernel.kill();
  }
  await editor.history.open(CYLINDER);
  expect(lookOf(editor.state)).toBeUndefined();
});

it('finds no distance where nothing has moved, though another sheet lies close by', () => {
  const patches = [1, 1.001].map((factor) => {
    const { degree, knots, controlPoints } = scaled(factor);
    return {
      degree,
      knots,
      controlPoints: controlPoints.map(([x, y, z, w]) =>
        factor > 1 ? [z, x, y, w] : [x, y, z, w],
      ),
    };
  });
  const [model, pinned] = [0, 1].map(() => new Model({ format: 'hasts', version: 2, patches }));
  for (const { valueRange } of shadeFairness(model, 'distance', 50, true, pinned).shadings)
    assertNear(valueRange[1], 0);
});

it('measures a half together with its mirror image', async () => {
  const controlPoints = SPHERE.controlPoints.filter((_, k) => k % 9 < 5);
  const knots = { ...SPHERE.knots, s: SPHERE.knots.t };
  const user = await openEditor({ ...SPHERE, knots, controlPoints, mirrored: true });
  const { volume } = await user.editor.kernel.ask('enclosure', user.document);
  assertNear(volume, (4 * Math.PI) / 3, 1e-7);
});

it('keeps the colouring through an edit, and drops it with its lines for other work', async () => {
  const { editor, document } = await openEditor([2, 3]);
  editor.view.setMode('shape');
  editor.fairness.show('gaussian');
  editor.fairness.set({ stations: [0, 0, 5], reach: 2 });
  await editor.history.setFields(() => ({ title: 'Hull' }), 'Rename');
  expect(lookOf(editor.state)).toBe('gaussian');
  await editor.history.open(document);
  expect(editor.state.fairness).toEqual(STARTING_FAIRNESS);
});
