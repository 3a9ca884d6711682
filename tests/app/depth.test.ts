import { expect, it } from 'vitest';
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
