import { Ray, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { pickSurface } from '../../src/app/sceneView/scenePicking';
import { Layout } from '../../src/drawing/layout';
import { paintElements } from '../../src/drawing/paintElements';
import { levelColours, LIGHT } from '../../src/drawing/palette';
import { rulerTicks } from '../../src/drawing/rulers';
import { Sheet } from '../../src/drawing/sheet';
import { Viewport } from '../../src/drawing/viewport';
import { elementAt } from '../../src/app/tools/picking';
import { openEditor } from './testEditor';

it.each(['index', 'parameter'])(
  'level 30 is zoomed to, drawn, picked and refined in %s space',
  async (space) => {
    const user = await openEditor('hull');
    const { editor } = user;
    const at = [0.3712345, 0.5543217];
    await editor.history.commit(() => ({
      kind: 'refine',
      region: { kind: 'curve', points: [at] },
      settings: { widen: true },
      times: 29,
    }));
    const { elements, mesh, document } = editor.state.picture;
    const { level, box } = elementAt(elements, at);
    expect(level).toBe(29);

    editor.view.setSpace(space);
    editor.meshCamera.zoomTo(box);
    editor.meshCamera.zoomBy(1 / 4);
    const [layout, viewport] = [
      Layout.of(space, mesh),
      new Viewport(editor.state.camera, [800, 800]),
    ];
    const rects = [];
    const sheet = new Sheet(
      { finest: 5, rect: (...rect) => rects.push(rect) },
      layout,
      viewport,
      LIGHT,
    );
    paintElements(sheet, elements);
    const [left, right, bottom, top] = sheet.pixelsOf(box);
    expect(Math.max(right - left, bottom - top)).toBeCloseTo((0.6 / 4) * 700, 1);
    expect(rects).toContainEqual([
      ...[left, top, right, bottom].map((pixel) => expect.closeTo(pixel, 1)),
      levelColours(LIGHT, 30)[29],
      expect.anything(),
    ]);
    for (const axis of [0, 1]) {
      const labels = rulerTicks(layout, viewport, axis)
        .map(({ value }) => value)
        .filter(Boolean);
      expect(new Set(labels).size).toBe(labels.length);
      expect(labels.length).toBeGreaterThan(1);
    }

    const middle = [(left + right) / 2, (top + bottom) / 2];
    await user.ask('V');
    user.click(middle);
    const report = await editor.kernel.ask('elementReport', document, 0, editor.state.selection);
    expect(report).toMatchObject({ level: 29, box, status: 'active' });
    const fn = { kind: 'function', ...report.functions.at(-1) };
    const { batch } = await editor.kernel.ask('shadeFunctions', document, 0, fn, true, 256);
    expect([fn.level, batch.shading.valueRange[1]]).toEqual([29, expect.closeTo(4 / 9, 1)]);
    await user.ask('C');
    user.click(middle);
    await user.idle();
    expect(user.summary.levels).toHaveLength(31);
  },
);

it.each(['hull', 'star'])(
  'a close view of the %s picks the right place on level 30',
  async (example) => {
    const { editor } = await openEditor(example);
    const at = [0.3712345, 0.5543217];
    const region = { kind: 'curve', points: [at] };
    await editor.history.commit(() => ({
      kind: 'refine',
      region,
      settings: { widen: true },
      times: 29,
    }));
    const { elements, document } = editor.state.picture;
    const { box } = elementAt(elements, at);
    const points = await editor.kernel.ask('pointsOver', document, 0, box);
    const [middle, a, b, c] = points.map((point) => new Vector3(...point));
    const distance = 12 * b.distanceTo(c);
    const sight = b.clone().sub(a).cross(c.clone().sub(a)).normalize();
    editor.set({ closeUp: { centre: middle.toArray(), distance } });
    await editor.history.redraw({});

    const batches = editor.state.picture.scene;
    [a, b, c].forEach((corner, k) => {
      const hit = pickSurface(
        { batches },
        new Ray(corner.addScaledVector(sight, -distance), sight),
      );
      const shares = [0, 1].map(
        (axis) => (hit.at[axis] - box[2 * axis]) / (box[2 * axis + 1] - box[2 * axis]),
      );
      expect([hit.patch, ...shares]).toEqual([
        0,
        expect.closeTo(k & 1, 2),
        expect.closeTo(k >> 1, 2),
      ]);
    });

    await editor.history.open(document);
    expect(editor.state.picture.scene[0].shading.anchors).toEqual([]);
  },
);
