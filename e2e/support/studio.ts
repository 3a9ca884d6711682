import { expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { PNG } from 'pngjs';

/** A script for a page that should open as at a later visit. A blank page has no storage, and some tests block it. */
export const SKIP_GREETING = "try { localStorage.setItem('hasts-greeted', 'yes') } catch {}";

/** Index coordinates, from 1, as the rulers show them. They may be fractional. */
export type Place = readonly [number, number];

/** How many pixels are near a colour, given as 0xRRGGBB. */
export function countPixels(png: Buffer, colour: number, tolerance = 12) {
  const { data } = PNG.sync.read(png);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (
      [16, 8, 0].every(
        (shift, k) => Math.abs(data[at + k] - ((colour >> shift) & 255)) <= tolerance,
      )
    )
      count++;
  }
  return count;
}

/** Uses the page as a person does: by its labels, its rulers and the pointer. */
export class Studio {
  constructor(
    readonly page: Page,
    readonly address: string,
  ) {}

  get status() {
    return this.page.getByRole('contentinfo');
  }

  get meshView() {
    return this.page.getByRole('application', { name: /mesh view/i }).first();
  }

  get sceneView() {
    return this.page.getByRole('application', { name: /scene view/i }).first();
  }

  get inspector() {
    return this.page.getByRole('region', { name: 'Inspector' });
  }

  get messages() {
    return this.page.getByRole('region', { name: 'Messages' });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async open(suffix = '') {
    await this.page.goto(this.address + suffix);
    const curveView = this.page.getByRole('group', { name: 'Curve view' });
    await expect(this.page.locator('.view canvas').or(curveView).first()).toBeVisible();
  }

  async mode(name: string) {
    await this.page.getByRole('group', { name: 'Mode' }).getByRole('button', { name }).click();
  }

  async choose(label: string, option: string) {
    await this.page.getByRole('combobox', { name: label }).selectOption({ label: option });
  }

  async type(label: string, text: string) {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(text);
    await field.press('Enter');
  }

  async newGrid(degree: Place, size: Place) {
    await this.button('New').click();
    const dialog = this.page.getByRole('dialog');
    for (const [axis, name] of ['s', 't'].entries()) {
      await dialog.getByLabel(`Degree in ${name}`).selectOption({ label: String(degree[axis]) });
      await dialog.getByLabel(`Elements in ${name}`).fill(String(size[axis]));
    }
    await this.button('Create').click();
    await expect(dialog).toBeHidden();
  }

  async openFile(file: string | { name: string; text: string }) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Open').click();
    await (
      await chooser
    ).setFiles(
      typeof file === 'string'
        ? file
        : { name: file.name, mimeType: 'text/plain', buffer: Buffer.from(file.text) },
    );
  }

  async download(start: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async savedDocument() {
    return JSON.parse(String((await this.download(() => this.button('Save').click())).bytes));
  }

  /** A number of the status bar, such as that of "element". */
  async count(noun: string) {
    return Number(
      new RegExp(`([\\d,]+) ${noun}`).exec(await this.status.innerText())![1].replaceAll(',', ''),
    );
  }

  /** Where a place is on the page, read off the rulers. */
  async pixelOf(place: Place) {
    const { x, y, width } = (await this.meshView.boundingBox())!;
    const scale = width / (await this.meshView.evaluate((view) => view.clientWidth));
    const [left, top] = await this.meshView.evaluate(
      (view, wanted) =>
        ['s', 't'].map((name, axis) => {
          const ticks = [
            ...view.querySelectorAll<SVGElement>(`[data-ruler=${name}] [data-index]`),
          ].map(({ dataset }) => [Number(dataset.index), Number(dataset.pixel)]);
          const known = ticks.filter(([index]) => index > 0);
          const next = Math.max(
            1,
            known.findIndex(([index], k) => index >= wanted[axis] || k === known.length - 1),
          );
          const [[low, from], [high, to]] = [known[next - 1], known[next]];
          return from + ((wanted[axis] - low) / (high - low)) * (to - from);
        }),
      place,
    );
    return [x + scale * left, y + scale * top] as const;
  }

  async hover(place: Place) {
    await this.page.mouse.move(...(await this.pixelOf(place)));
  }

  async click(place: Place) {
    await this.page.mouse.click(...(await this.pixelOf(place)));
  }

  /** Presses at the first place and moves through the others, without letting go. */
  async pull(...places: Place[]) {
    const pixels = await Promise.all(places.map((place) => this.pixelOf(place)));
    await this.page.mouse.move(...pixels[0]);
    await this.page.mouse.down();
    for (const pixel of pixels.slice(1)) await this.page.mouse.move(...pixel, { steps: 3 });
  }

  async drag(...places: Place[]) {
    await this.pull(...places);
    await this.page.mouse.up();
  }

  /** Each frame has the fingers' pixels. They rest for `hold` milliseconds before they move. */
  async touch(frames: (readonly (readonly [number, number])[])[], hold = 0) {
    const session = await this.page.context().newCDPSession(this.page);
    // The events carry their own times, so that a slow machine does not make a swipe a hold.
    const start = Date.now() / 1000 - hold / 1000;
    for (const [k, points] of [...frames, []].entries()) {
      await session.send('Input.dispatchTouchEvent', {
        type: k === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd',
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        timestamp: start + (k > 0 ? hold + 30 * k : 0) / 1000,
      });
    }
    await session.detach();
  }

  async moveAway() {
    await this.page.mouse.move(700, 4);
  }

  async pixelsOf(view: Locator, colour: number, tolerance?: number) {
    const png = await this.page.screenshot({ clip: (await view.boundingBox())! });
    return countPixels(png, colour, tolerance);
  }

  /** The share of pixels in which a view differs from an earlier screenshot of it. */
  async difference(view: Locator, earlier: Buffer) {
    const [a, b] = [earlier, await view.screenshot()].map((png) => PNG.sync.read(png).data);
    let count = 0;
    for (let at = 0; at < a.length; at += 4)
      if ([0, 1, 2].some((k) => Math.abs(a[at + k] - b[at + k]) > 16)) count++;
    return a.length === b.length ? count / (a.length / 4) : 1;
  }
}
