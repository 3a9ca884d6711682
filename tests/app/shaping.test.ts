import { OrthographicCamera, PerspectiveCamera } from 'three';
import { describe, expect, test } from 'vitest';
import { COMMAND_GROUPS } from '../../src/app/commands/commands';
import { chosenOf } from '../../src/app/editor/shaper';
import { surfaceContent } from '../../src/app/sceneView/contents/surface';
import { Lens } from '../../src/app/sceneView/lens';
import { SceneGesture } from '../../src/app/sceneView/tools/sceneGesture';
import { applySharedView, packLink } from '../../src/app/storage/sharedView';
import { LIGHT } from '../../src/drawing/palette';
import { STARTING_SHAPES } from '../../src/examples/catalogue';
import { exampleDocument } from '../../src/examples/build';
import { startingShape } from '../../src/examples/startingShapes';
import { pointIn } from '../../src/kernel/common/points';
import { admitModel } from '../../src/kernel/document/admit';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { distance } from '../../src/kernel/space/surface';
import { meshOnSurface } from '../../src/worker/meshOnSurface';
import { openEditor } from './testEditor';

/** A scene that looks down on the plane, from -1 to 1 each way. Places are (x, y) in the model. */
async function openScene(start, mode = 'Shape mode') {
  const user = await openEditor(start);
  const { editor } = user;
  await user.ask(mode);
  await user.idle();
  const camera = new OrthographicCamera(-1, 1, 1, -1, -9, 9);
  const gesture = new SceneGesture(editor, () => {});
  const pixelOf = ([x, y]) => [400 * (1 + x), 400 * (1 - y)] as const;
  const hold = ([first, ...others], combines?) => {
    const { picture } = editor.state;
    const stage = {
      shown: { picture, reports: {} },
      content: surfaceContent(picture, '', LIGHT),
      lens: new Lens(camera, [800, 800]),
    };
    gesture.press(pixelOf(first), stage, true, combines);
    others.forEach((place) => gesture.drag(pixelOf(place)));
    return user.idle();
  };
  const stroke = async (places, combines?) => {
    await hold(places, combines);
    gesture.release();
    await user.idle();
    await user.idle();
  };
  const chosen = () => chosenOf(editor.state).toSorted((a, b) => a - b);
  const pointAt = (at) => new Model(user.document).patches[0].pointAt(at);
  return Object.assign(user, { gesture, hold, stroke, chosen, pointAt });
}

// On the bilinear 4 x 4 grid, handle 5j + i lies at (i, j) / 4.
const GRID = [1, 4];

describe('choosing handles', () => {
  test('by click, box and lasso; Shift adds and Ctrl takes away', async () => {
    const user = await openScene(GRID);
    await user.stroke([[0.5, 0.5]]);
    await user.stroke([[0.25, 0]], 'add');
    expect(user.chosen()).toEqual([1, 12]);
    await user.stroke([[0.5, 0.5]], 'add');
    expect(user.chosen()).toEqual([1]);
    await user.ask('Select by box');
    await user.stroke([
      [-0.1, -0.1],
      [0.3, 0.3],
    ]);
    expect(user.chosen()).toEqual([0, 1, 5, 6]);
    await user.stroke(
      [
        [-0.1, 0.1],
        [0.3, 0.3],
      ],
      'remove',
    );
    expect(user.chosen()).toEqual([0, 1]);
    await user.ask('Select by lasso');
    await user.stroke([
      [-0.1, -0.1],
      [0.5, -0.1],
      [-0.1, 0.5],
    ]);
    expect(user.chosen()).toEqual([0, 1, 5]);
    await user.hold([
      [0, 0],
      [0.9, 0],
      [0.9, 0.9],
    ]);
    user.gesture.cancel();
    expect(user.chosen()).toEqual([0, 1, 5]);
    await user.ask('Select the rows');
    expect(user.chosen()).toHaveLength(10);
  });

  test('a finger may be farther off than a mouse', async () => {
    const user = await openScene(GRID);
    await user.stroke([[0.545, 0.5]]);
    expect(user.chosen()).toEqual([]);
    user.editor.set({ screen: { ...user.editor.state.screen, isTouch: true } });
    await user.stroke([[0.545, 0.5]]);
    expect(user.chosen()).toEqual([12]);
  });

  test('the choice outlasts a move and its undoing, but not a refinement', async () => {
    const user = await openScene(GRID);
    await user.stroke([
      [0.5, 0.5],
      [0.6, 0.5],
    ]);
    await user.ask('Undo');
    expect(user.chosen()).toEqual([12]);
    await user.editor.history.commit(() => ({
      kind: 'refine',
      region: { kind: 'all' },
      settings: {},
    }));
    expect(user.chosen()).toEqual([]);
  });
});

describe('dragging', () => {
  test('is previewed, can be cancelled, snaps, and is one step of undo', async () => {
    const user = await openScene(GRID);
    const start = user.document;
    await user.hold([
      [0.5, 0.5],
      [0.55, 0.5],
      [0.6, 0.58],
    ]);
    const previewed = pointIn(user.editor.state.preview!.picture.handles!.points, 12);
    expect(distance(previewed, [0.6, 0.58, 0])).toBeLessThan(1e-12);
    expect(user.gesture.cancel()).toBe(true);
    user.gesture.release();
    await user.idle();
    expect(user.document).toBe(start);

    user.editor.set({ snaps: true, snapStep: 0.1 });
    await user.stroke([
      [0.25, 0.25],
      [0.3, 0.25],
      [0.37, 0.25],
    ]);
    expect(distance(user.pointAt([0.25, 0.25]), [0.4, 0.25, 0])).toBeLessThan(1e-12);
    await user.ask('Undo');
    expect(user.document).toBe(start);
  });

  test('a pull follows the pointer, on the mirror image too', async () => {
    const user = await openScene({ ...gridDocument([3, 3], [4, 4]), mirrored: true });
    await user.ask('Pull the surface');
    await user.stroke([
      [0.4, -0.6],
      [0.45, -0.7],
    ]);
    expect(distance(user.pointAt([0.4, 0.6]), [0.45, 0.7, 0])).toBeLessThan(1e-6);
  });

  test('adding detail shows the new handles in one step, and undo goes back a level', async () => {
    const user = await openScene([3, 4]);
    for (const level of [1, 2]) {
      await user.ask('Add detail here');
      await user.stroke([[0.4, 0.6]]);
      expect(user.editor.state.picture!.handleNet!.level).toBe(level);
    }
    const [handle] = user.chosen();
    expect(
      distance(pointIn(user.editor.state.picture!.handles!.points, handle), [0.4, 0.6, 0]),
    ).toBeLessThan(0.05);
    await user.ask('Undo');
    expect(user.editor.state.picture!.handleNet!.level).toBe(1);
  });

  test('detail can be added on the deepest levels', async () => {
    const user = await openScene('deep-corner');
    await user.editor.shaper.showLevel(15);
    await user.editor.shaper.addDetail({ patch: 0, at: [1e-6, 1e-6] });
    expect(user.summary.levels).toHaveLength(17);
    expect(user.chosen()).toHaveLength(1);
  });
});

describe('marking on the surface', () => {
  test.each([
    ['Mark by click', [[0.3, 0.6]], [[0.25, 0.5, 0.5, 0.75]]],
    [
      'Mark by brush',
      [
        [0.12, 0.12],
        [0.37, 0.12],
      ],
      [[0, 0.5, 0, 0.25]],
    ],
    [
      'Mark by rectangle',
      [
        [-0.3, 0.3],
        [0.6, 0.7],
      ],
      [[0, 0.5, 0.25, 0.75]],
    ],
    [
      'Mark by curve',
      [
        [0.6, -0.1],
        [0.6, -0.7],
      ],
      [[0.5, 0.75, 0, 0.75]],
    ],
  ])('%s', async (tool, places, boxes) => {
    const user = await openScene({ ...gridDocument([1, 1], [4, 4]), mirrored: true }, tool);
    user.editor.set({ widens: false });
    await user.stroke(places);
    expect(user.document.refined).toEqual([boxes]);
  });
});

test('the T-mesh on the surface has the junctions and violations of the mesh', () => {
  const model = new Model(exampleDocument('violation'));
  const [{ topology, mesh }] = model.patches;
  const { origin, junctions, violations, faceExtensions } = meshOnSurface(model);
  expect(junctions).toHaveLength(3 * topology.junctions.length);
  expect(faceExtensions.length).toBeGreaterThan(0);
  const [vertical, horizontal] = topology.violations[0];
  const wanted = model.patches[0].pointAt([
    mesh.knots[0][vertical.line],
    mesh.knots[1][horizontal.line],
  ]);
  for (const k of [0, 1, 2]) expect(violations[k] + origin[k]).toBeCloseTo(wanted[k], 6);
});

test('the starting shapes open without a word, and are exact', () => {
  const offs = {
    Cylinder: ([x, y]) => Math.hypot(x, y) - 1,
    Sphere: (point) => Math.hypot(...point) - 1,
    Torus: ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 2.5, z) - 1,
  };
  for (const name of STARTING_SHAPES) {
    const [patch] = admitModel(startingShape(name), expect.unreachable).patches;
    if (name in offs) expect(offs[name](patch.pointAt([0.37, 0.81]))).toBeCloseTo(0, 12);
  }
});

test('no two commands share a shortcut', () => {
  const keys = Object.values(COMMAND_GROUPS).flatMap((group) =>
    group.flatMap(({ shortcut }) => shortcut ?? []),
  );
  expect(keys.filter((key, k) => keys.indexOf(key) !== k)).toEqual([]);
});

test('a link keeps the projection, the level of the handles and the layers of the scene', async () => {
  const [{ editor }, other] = [await openEditor('hierarchy'), (await openEditor('welcome')).editor];
  editor.view.setMode('shape');
  await editor.shaper.showLevel(1);
  editor.set({ isOrthographic: true });
  editor.view.setSceneLayers({ grid: false, mesh: true });
  const packed = await packLink(editor);
  const link = await other.kernel.call((kernel) =>
    kernel.unpackLink(packed.replace(/^#?doc=/, '')),
  );
  await other.history.open(link.document);
  await applySharedView(other, link.view);
  expect(other.state).toMatchObject({
    isOrthographic: true,
    sceneLayers: editor.state.sceneLayers,
  });
  expect(other.state.picture.handleNet.level).toBe(1);

  await applySharedView(other, {
    mode: 'shape',
    handleLevel: 99,
    sceneLayers: { grid: 1 },
    isOrthographic: 'no',
  });
  expect(other.state).toMatchObject({
    isOrthographic: true,
    handleLevel: 1,
    sceneLayers: editor.state.sceneLayers,
  });
});

test('a ring follows the pointer round, past a half turn, unless it is seen from its edge', () => {
  const camera = new PerspectiveCamera();
  camera.position.set(1, -3, 5);
  camera.lookAt(0.5, 0, 0);
  const lens = new Lens(camera, [400, 400]);
  const stroke = [0, 1, 2, 3, 4, 5].map((angle) =>
    lens.pixelOf([Math.cos(angle), Math.sin(angle), 0]),
  );
  expect(lens.turnOf([0, 0, 0], [0, 0, 1], stroke)).toBeCloseTo(5, 9);
  expect(lens.turnOf([0, 0, 0], [0, 0, -1], stroke)).toBeCloseTo(-5, 9);
  expect(lens.turnOf([0, 0, 0], [1, 0, 0], stroke)).toBeUndefined();
});
