import { Ray, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { pickSurface } from '../../src/app/sceneView/scenePicking';
import { Layout } from '../../src/drawing/layout';
import { paintElements } from '../../src/drawing/paintElements';
import { channelsOf } from '../../src/drawing/painter';
import { DARK, levelColours, LIGHT } from '../../src/drawing/palette';
import { leftRulerEdge, rulerTicks, tickLabels } from '../../src/drawing/rulers';
import { Sheet } from '../../src/drawing/sheet';
import { FITTED, Viewport } from '../../src/drawing/viewport';
import { exampleDocument } from '../../src/examples/build';
import { rowValue } from '../../src/kernel/bspline/bernstein';
import { boxAt, centreOf, holdsPoint, localOf, type Box } from '../../src/kernel/common/box';
import { Model } from '../../src/kernel/document/model';
import { applyMeshEdit } from '../../src/kernel/changes/reshape';
import { drawnFunctions } from '../../src/kernel/inspect/field';
import { elementPicture, leavesOf } from '../../src/pictures/elementPicture';
import { meshPicture } from '../../src/pictures/meshPicture';
import { shadeFunctions } from '../../src/worker/functionShading';
import { treeTexture } from '../../src/worker/treeTexture';

it('a repeated knot has its first place from below and its last from above', () => {
  const mesh = meshPicture(new Model(exampleDocument('local-crease')).patches[0].mesh, 0);
  const layout = Layout.of('index', mesh);
  for (const axis of [0, 1] as const) {
    const knots = mesh.knots[axis];
    for (const knot of knots.filter((x) => x > 0 && x < 1)) {
      expect(layout.ofParameter(axis, knot, true)).toBe(layout.ofIndex(axis, knots.indexOf(knot)));
      expect(layout.ofParameter(axis, knot)).toBe(layout.ofIndex(axis, knots.lastIndexOf(knot)));
    }
    for (const x of [0, 0.123, 0.77, 1])
      expect(layout.toParameter(axis, layout.ofParameter(axis, x))).toBeCloseTo(x, 14);
  }
});

it('a previewed knot leaves the other lines where they were', () => {
  const model = new Model(exampleDocument('welcome'));
  const edited = applyMeshEdit(model, { kind: 'split', at: [6, 6], axes: [0] }).model;
  const before = Layout.of('index', meshPicture(model.patches[0].mesh, 0));
  const places = [...before.keptFor(meshPicture(edited.patches[0].mesh, 0)).places[0]];
  expect(places.splice(7, 1)[0]).toBeCloseTo(before.ofIndex(0, 6.5), 14);
  expect(places).toEqual([...before.places[0]]);
});

it('an element of level 16 is drawn to the pixel, in numbers that fit 32 bits', () => {
  const model = new Model(exampleDocument('deep-corner'));
  const elements = elementPicture(model.patches[0]);
  const box = boxAt(elements.boxes, elements.firstNodes[15]);
  const viewport = new Viewport(
    { centre: centreOf(box), zoom: 0.2 / (box[1] - box[0]) },
    [600, 600],
  );
  const rects: number[][] = [];
  const painter = {
    finest: 5,
    rect: (...args: number[]) => rects.push(args),
    line() {},
    marker() {},
  };
  paintElements(
    new Sheet(
      painter,
      Layout.of('parameter', meshPicture(model.patches[0].mesh, 0)),
      viewport,
      LIGHT,
    ),
    elements,
  );
  expect(Math.max(...rects.flatMap((rect) => rect.slice(0, 4).map(Math.abs)))).toBeLessThan(700);
  const [left, , right] = rects.find((rect) => rect[4] === levelColours(LIGHT, 16)[15])!;
  expect(right - left).toBeCloseTo(100, 3);
});

it('the left ruler makes room for its longest label', () => {
  const layout = Layout.of(
    'index',
    meshPicture(
      new Model(exampleDocument('deep-corner')).patches[0].topology.sequence.wholeLevel(12).mesh,
      12,
    ),
  );
  const viewport = new Viewport({ centre: [0.9, 0.9], zoom: 1000 }, [500, 500]);
  const labels = rulerTicks(layout, viewport, 1).flatMap((tick) =>
    tickLabels(tick, 1, leftRulerEdge(layout, viewport)),
  );
  expect(Math.max(...labels.map(({ text }) => text.length))).toBeGreaterThan(6);
  for (const { x, text } of labels) expect(x).toBeGreaterThanOrEqual(6 * text.length);
});

it('a small view labels every knot, and no two labels meet', () => {
  const { mesh } = new Model(exampleDocument('violation')).patches[0];
  const layout = Layout.of('index', meshPicture(mesh, 0));
  for (const axis of [0, 1]) {
    const ticks = rulerTicks(layout, new Viewport(FITTED, [300, 300]), axis, true);
    const labels = ticks.flatMap((tick) => tickLabels(tick, axis, 0));
    expect(labels).toHaveLength(2 * mesh.knots[axis].length);
    for (const [k, a] of labels.entries()) {
      for (const b of labels.slice(0, k).filter(({ kind }) => kind === a.kind)) {
        const isBeside = axis === 0 && a.x - b.x >= 3 * (a.text.length + b.text.length);
        expect(isBeside || Math.abs(a.y - b.y) >= 10).toBe(true);
      }
    }
  }
});

it('the colours of levels keep their order in lightness alone', () => {
  for (const [palette, sign] of [
    [LIGHT, -1],
    [DARK, 1],
  ] as const) {
    for (const count of [7, 16]) {
      const lightness = levelColours(palette, count).map((colour) =>
        channelsOf(colour).reduce((sum, value, k) => sum + value * [0.21, 0.72, 0.07][k], 0),
      );
      lightness
        .slice(1)
        .forEach((value, k) => expect(sign * (value - lightness[k])).toBeGreaterThan(5));
    }
  }
});

it('the graph of a level leaves out covered triangles, and has its full height everywhere', () => {
  const [patch] = new Model(exampleDocument('welcome')).patches;
  const choice = { kind: 'level', level: 0 } as const;
  const batch = shadeFunctions(patch, choice, true, 1024).batch!;
  const { positions, indices } = batch.shading;
  expect(new Set(indices).size).toBeLessThan((0.7 * positions.length) / 3);
  const drawn = drawnFunctions(patch, choice, true);
  const pieces = Array.from({ length: drawn.elementCount }, (_, k) => drawn.element(k));
  for (let k = 1; k <= 500; k++) {
    const at = [(k * Math.SQRT2) % 1, (k * Math.PI) % 1] as const;
    const heights = pieces
      .filter(({ box }) => holdsPoint(box, at))
      .map(({ degree, values, box }) => rowValue(degree, values, 0, localOf(box, at)));
    const ray = new Ray(new Vector3(...at, 1), new Vector3(0, 0, -1));
    expect(pickSurface({ batches: [batch] }, ray)!.value).toBeCloseTo(Math.max(...heights), 1);
  }
});

it.each(['hull-refined', 'welcome', 'deep-corner'] as const)(
  'the texture of %s leads to every element',
  (id) => {
    const elements = elementPicture(new Model(exampleDocument(id)).patches[0]);
    const { texels } = treeTexture([{ patch: 0, freeSides: 0, elements }]);
    const found: number[] = [];
    const descend = (node: number, box: Box): void => {
      const [first, shares, packed] = boxAt(texels, node);
      expect(packed & 63).toBe(elements.deepest[node]);
      const own = boxAt(elements.boxes, node);
      expect(box).toEqual(own.map((end) => expect.closeTo(end, 6)));
      if (packed < 64) found.push(node);
      for (let k = 0; k < packed >> 6; k++) {
        const child = boxAt(texels, shares + k).map(
          (share, side) => (1 - share) * own[side & 2] + share * own[side | 1],
        );
        descend(first + k, child as unknown as Box);
      }
    };
    for (let root = 0; root < elements.firstNodes[1]; root++)
      descend(root, boxAt(elements.boxes, root));
    expect(found).toEqual(leavesOf(elements));
  },
);

it.each(['hull-refined', 'welcome', 'local-crease'] as const)(
  'every element of %s is painted at its place in index space',
  (id) => {
    const [patch] = new Model(exampleDocument(id)).patches;
    const elements = elementPicture(patch);
    const rects: number[] = [];
    const rect = (left: number, top: number, right: number, bottom: number) =>
      rects.push(left, right, bottom, top);
    const painter = { finest: 0, rect, line() {}, marker() {} };
    const layout = Layout.of('index', meshPicture(patch.mesh, 0));
    const sheet = new Sheet(painter, layout, new Viewport(FITTED, [600, 600]), LIGHT);
    paintElements(sheet, elements);
    const wanted = leavesOf(elements).flatMap((node) =>
      sheet.pixelsOf(boxAt(elements.boxes, node)),
    );
    expect(rects).toEqual(wanted.map((pixel) => expect.closeTo(pixel, 8)));
  },
);
