import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { Studio } from '../../e2e/support/studio';
import { lookFrom } from '../../e2e/support/axisView';
import { exampleDocument } from '../../src/examples/build';
import { moveHandles } from '../../src/kernel/changes/moveHandles';
import type { AnyDocument } from '../../src/kernel/document/document';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { handlesOn } from '../../src/kernel/shaping/levelHandles';
import { cookOn } from '../documents';
import type { ProbedStudio } from './probedStudio';

/** What was measured, the figure, the target, and whether it is met. */
export type Row = readonly [string, string, string, boolean];

const MOVES = 150;

/** Reading a pixel waits until the frame has been drawn. */
const TURN_SCENE = `(async () => {
  const view = document.querySelector('.scene-view');
  const gl = view.querySelector('canvas').getContext('webgl2');
  const times = [];
  for (let k = 0; k < 15; k++) {
    view.dispatchEvent(new KeyboardEvent('keydown', { key: k % 2 ? 'ArrowLeft' : 'ArrowRight', bubbles: true }));
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    times.push(performance.now() - began);
    await new Promise((done) => setTimeout(done, 300));
  }
  return times;
})()`;

async function longestTask(studio: ProbedStudio, during: string): Promise<Row> {
  const { tasks } = await studio.probes();
  const figure = tasks.length === 0 ? 'none' : `${tasks.length}, up to ${Math.max(...tasks)} ms`;
  return [`Main-thread tasks over 50 ms while ${during}`, figure, 'none', tasks.length === 0];
}

async function latencyRows(
  studio: ProbedStudio,
  work: string,
  target: number,
  moves: number,
  move: (k: number) => Promise<unknown>,
): Promise<Row[]> {
  await studio.reset();
  const times: number[] = [];
  for (let k = 0; k < moves; k++) times.push(await studio.latencyOf(() => move(k)));
  const [first] = times;
  times.sort((a, b) => a - b);
  const [median, high] = [times[moves >> 1], times[Math.ceil(0.95 * moves) - 1]];
  return [
    [
      `Pointer to geometry while ${work}`,
      `${median.toFixed(1)} ms; 19 in 20 under ${high.toFixed(1)} ms; the first ${first.toFixed(0)} ms`,
      `${target} ms`,
      high < target,
    ],
    await longestTask(studio, work),
  ];
}

async function openLargeModel(studio: ProbedStudio): Promise<void> {
  const whole = [[0, 1, 0, 1]];
  const document = { ...gridDocument([3, 3], [14, 14]), refined: [whole, whole, whole, whole] };
  await studio.openFile({ name: 'large.json', text: JSON.stringify(document) });
  await studio.status.getByText('50,176 elements').waitFor();
}

/** The refined hull, with 25 details on each of its finer levels. */
function detailedHull(): AnyDocument {
  const handles = Array.from({ length: 25 }, (_, k) => 3 * k);
  return [1, 2, 3, 4].reduce(
    (model, level) => moveHandles(model, { level, handles }, { kind: 'normal', by: 0.05 }).model,
    new Model(exampleDocument('hull-refined')),
  ).document;
}

async function drawsPerFrame(studio: ProbedStudio): Promise<number> {
  await studio.reset();
  const before = await studio.probes();
  await studio.button('Light or dark').click();
  await studio.reset();
  const after = await studio.probes();
  assert.ok(after.frames > before.frames);
  return (after.draws - before.draws) / ((after.frames - before.frames) / 2);
}

export const CASES: Record<string, (studio: ProbedStudio) => Promise<Row[]>> = {
  async load(studio) {
    const sizes: Promise<number>[] = [];
    studio.page.on('response', (response) => {
      if (response.url().endsWith('.js'))
        sizes.push(fetch(response.url()).then(async (file) => gzipSync(await file.text()).length));
    });
    await studio.open();
    await studio.reset();
    assert.ok(sizes.length >= 3);
    const kilobytes = (await Promise.all(sizes)).reduce((a, b) => a + b) / 1000;
    const { frames } = await studio.probes();
    await studio.page.waitForTimeout(3000);
    const idle = (await studio.probes()).frames - frames;
    const few = await drawsPerFrame(studio);
    await openLargeModel(studio);
    const many = await drawsPerFrame(studio);
    return [
      [
        'Gzipped script of the first load, the worker included',
        `${kilobytes.toFixed(0)} kB`,
        '450 kB',
        kilobytes < 450,
      ],
      ['Frames drawn in three idle seconds', String(idle), '0', idle === 0],
      [
        'Draw calls for both views, at 124 and at 50,176 elements',
        `${few} and ${many}`,
        'no growth',
        many <= few,
      ],
    ];
  },

  async draw(studio) {
    await studio.open('#example=hull-refined');
    // A line from side to side leaves the mesh suitable, so all five levels are built again.
    await studio.pull([7.5, 4], [7.5, 9]);
    const ends = [await studio.pixelOf([7.5, 10.6]), await studio.pixelOf([7.5, 9.1])];
    const rows = await latencyRows(
      studio,
      'drawing a segment on the refined hull',
      16,
      MOVES,
      (k) => studio.page.mouse.move(ends[0][0], ends[k % 2][1] - 14 * (k % 2)),
    );
    assert.match(await studio.meshView.innerText(), /Analysis-suitable/);
    return rows;
  },

  async drag(studio) {
    const { mouse } = studio.page;
    await studio.open('#example=hull-refined');
    await studio.button('Control net').click();
    await studio.reset();
    const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
    const top = y + height / 2;
    let clicked = x + width / 2;
    while (!(await studio.inspector.getByText(/^Control point \d+/).isVisible())) {
      await mouse.click((clicked += 6), top);
      await studio.page.waitForTimeout(300);
    }
    // The click was within reach of the point; its upward arrow is somewhere above.
    for (const shift of [0, -4, 4, -8, 8]) {
      await studio.reset();
      await mouse.move(clicked + shift, top - 40, { steps: 2 });
      await mouse.down();
      await mouse.move(clicked + shift, top - 45);
      await studio.page.waitForTimeout(300);
      if ((await studio.probes()).latencies.length > 0) {
        return latencyRows(studio, 'dragging a control point of the refined hull', 16, MOVES, (k) =>
          mouse.move(clicked, top - 47 - k),
        );
      }
      await mouse.up();
    }
    throw new Error('The gizmo was not found.');
  },

  async shape(studio) {
    const { keyboard, mouse } = studio.page;
    await studio.open();
    await studio.openFile({ name: 'hull.json', text: JSON.stringify(detailedHull()) });
    await studio.status.getByText('5 levels').waitFor();
    await studio.mode('Shape');
    await studio.page.getByRole('group', { name: 'Level of the handles' }).getByText('3').click();
    await studio.inspector.getByRole('heading', { name: 'Level 3' }).waitFor();
    const view = await lookFrom(studio, 'Side', [
      [-1, -16, 0],
      [207, 16, 24],
    ]);
    await studio.button('Select by box').click();
    const xs = Array.from(handlesOn(new Model(detailedHull()), 2).points).filter(
      (_, at) => at % 3 === 0,
    );
    const [last, next] = xs.sort((a, b) => a - b).slice(99);
    await view.dragBetween([-5, 0, 40], [(last + next) / 2, 0, -15]);
    const count = /^\d+/.exec(await studio.inspector.getByText(/ of \d+ handles/).innerText())![0];
    const [x, z] = await Promise.all(
      ['x', 'z'].map(async (name) =>
        Number(await studio.page.getByRole('textbox', { name: `Centre ${name}` }).inputValue()),
      ),
    );
    await studio.button('Fairness').click();
    await studio.choose('Colour by', 'Zebra stripes');
    const [left, top] = view.pixelOf([x, 0, z], [0, 45]);
    const drag = async (shown: string, moves: number): Promise<Row[]> => {
      await mouse.move(left, top);
      await mouse.down();
      const work = `dragging ${count} handles of a five-level hull, ${shown}`;
      const rows = await latencyRows(studio, work, 16, moves, (k) =>
        mouse.move(left, top - 5 - (k % 20)),
      );
      await keyboard.press('Escape');
      await mouse.up();
      return rows;
    };
    await studio.reset();
    const withZebra = await drag('zebra on', 200);
    await studio.type('Planes across x', '20');
    await studio.type('Planes across y', '5');
    await studio.type('Planes across z', '8');
    return [...withZebra, ...(await drag('with 33 sections too', 100))];
  },

  async refine(studio) {
    await studio.open();
    await openLargeModel(studio);
    await studio.mode('Refine');
    const [x, y] = await studio.pixelOf([6, 6]);
    await studio.pull([6, 6]);
    const rows = await latencyRows(studio, 'brushing a model of 50,176 elements', 33, 40, (k) =>
      studio.page.mouse.move(x + 6 * (k + 1), y - 2 * k),
    );
    await studio.page.mouse.up();
    await studio.status.getByText('6 levels').waitFor();
    return rows;
  },

  /** The one case that draws for real, in software. */
  async frames({ page: probed, address }) {
    const page = await probed
      .context()
      .browser()!
      .newPage({ viewport: { width: 1366, height: 768 } });
    const studio = new Studio(page, address);
    await studio.open('#example=welcome');
    await studio.mode('Basis');
    const frameTime = async (scene: string): Promise<number> => {
      await studio.button(scene).click();
      await page.waitForTimeout(3000);
      const times: number[] = await page.evaluate(TURN_SCENE);
      return times.sort((a, b) => a - b)[times.length >> 1];
    };
    const [graph, colour, surface] = [
      await frameTime('Graph'),
      await frameTime('Colour'),
      await frameTime('Surface'),
    ];
    await page.close();
    const figure = [graph, colour, surface].map((time) => time.toFixed(0)).join(', ');
    return [
      [
        'A frame in software: all functions of a level as a graph; as colour; the surface',
        `${figure} ms`,
        'the graph within twice the others',
        graph < 2 * Math.max(colour, surface),
      ],
    ];
  },

  async leak(studio) {
    await studio.open();
    await studio.mode('Basis');
    await studio.click([6, 6]);
    await studio.inspector.getByText(/^Control point \d+/).click();
    await studio.button('Surface').click();
    await studio.button('Control net').click();
    await studio.button('Split a cell').click();
    const [x, y] = await studio.pixelOf([6.5, 6.5]);
    // Each round makes new geometry for both views four times: a split, a refinement and their undoing.
    const edit = async (count: number): Promise<number[]> => {
      for (let k = 0; k < count / 4; k++) {
        for (const key of ['s', 'c']) {
          const before = await studio.status.innerText();
          await studio.page.keyboard.press(key);
          await studio.page.mouse.click(x + (key === 'c' ? 70 : 0), y);
          await studio.page.waitForFunction(
            (text) => !document.querySelector('footer')!.innerText.startsWith(text),
            before.replace(/\n.*$/, ''),
            { polling: 5 },
          );
          await studio.page.keyboard.press('Control+z');
          await studio.status.getByText('124 elements').waitFor();
        }
      }
      await studio.moveAway();
      await studio.reset();
      const { buffers, textures } = await studio.probes();
      return [buffers + textures, ...(await studio.heaps())];
    };
    // The first thousand let the compiler finish, which also takes heap.
    const [before, after] = [await edit(1000), await edit(1000)];
    const change = (k: number, digits: number): string =>
      `${before[k].toFixed(digits)} to ${after[k].toFixed(digits)}`;
    return [
      [
        'GPU buffers and textures over 1,000 edits',
        change(0, 0),
        'no growth',
        after[0] <= before[0],
      ],
      [
        'Heap over those edits: page, worker',
        `${change(1, 1)} MB, ${change(2, 1)} MB`,
        'within 0.5 MB',
        after[1] + after[2] < before[1] + before[2] + 0.5,
      ],
    ];
  },

  async reshape(studio) {
    await studio.open();
    await studio.openFile({ name: 'cook.json', text: JSON.stringify(cookOn(29).document) });
    await studio.status.getByText('841 elements').waitFor();
    await studio.mode('Solve');
    await studio.type('Steps', '0');
    await studio.button('Run').click();
    await studio.inspector.getByText(/^Finished/).waitFor();
    await studio.mode('Shape');
    const view = await lookFrom(studio, 'Top', [
      [0, 0, 0],
      [48, 60, 0],
    ]);
    await studio.reset();
    await view.dragBetween([48, 60, 0], [48.5, 60.8, 0]);
    await studio.page.waitForTimeout(2000);
    const { solves } = await studio.probes();
    assert.ok(solves.length > 0);
    const figure = `${Math.max(...solves).toFixed(0)} ms, the slowest of ${solves.length}`;
    const work = 'Solving again in a first drag on 1,984 elastic unknowns';
    return [[work, figure, '200 ms', Math.max(...solves) < 200]];
  },

  async solve(studio) {
    await studio.open();
    await studio.mode('Solve');
    await studio.choose('Degree', '3');
    await studio.inspector.getByRole('checkbox').uncheck();
    const run = async (): Promise<{ seconds: number; unknowns: number }> => {
      await studio.reset();
      const began = performance.now();
      await studio.button('Run').click();
      await studio.page.getByRole('progressbar').waitFor();
      await studio.inspector.getByText(/^Finished/).waitFor({ timeout: 600_000 });
      const seconds = (performance.now() - began) / 1000;
      await studio.page.waitForTimeout(4000);
      const last = studio.page.getByRole('table', { name: 'Steps' }).locator('tbody tr').last();
      return {
        seconds,
        unknowns: Number((await last.locator('.group-start').innerText()).replaceAll(',', '')),
      };
    };
    const benchmark = await run();
    const rows: Row[] = [
      [
        'The bicubic skew benchmark, six solves',
        `${benchmark.seconds.toFixed(1)} s`,
        '10 s',
        benchmark.seconds < 10,
      ],
      await longestTask(studio, 'it runs'),
    ];
    await studio.type('Tolerance', '5e-7');
    await studio.type('Steps', '8');
    const { seconds, unknowns } = await run();
    return [
      ...rows,
      [
        'Skew at a tolerance of 5e-7, all nine solves',
        `${unknowns.toLocaleString('en-US')} unknowns in ${seconds.toFixed(0)} s`,
        '100,000 unknowns',
        unknowns >= 100_000,
      ],
      await longestTask(studio, 'that runs'),
    ];
  },
};
