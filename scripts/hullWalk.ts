// The steps of docs/first-hull.md, done as the page says. Each leaves what its picture shows.
import { lookFrom } from '../e2e/support/axisView';
import type { Studio } from '../e2e/support/studio';
import type { Pair } from '../src/kernel/common/axis';
import type { Point3 } from '../src/kernel/space/surface';
import { savePicture, stillPicture } from './stillPicture';

function hullTo(bow: number, height = 7): Pair<Point3> {
  return [
    [-25, -6, 0],
    [bow, 6, height],
  ];
}

async function rest({ page }: Studio): Promise<void> {
  await page.waitForTimeout(700);
}

async function fill(studio: Studio, values: Record<string, number>): Promise<void> {
  for (const [label, value] of Object.entries(values)) {
    await studio.type(label, String(value));
    await rest(studio);
  }
}

async function press(studio: Studio, ...names: string[]): Promise<void> {
  for (const name of names) {
    await studio.button(name).last().click();
    await rest(studio);
  }
}

async function toggleLayer(studio: Studio, name: string): Promise<void> {
  await studio.button('View').click();
  await studio.page.getByRole('menuitemcheckbox', { name }).click();
  await studio.page.keyboard.press('Escape');
  await rest(studio);
}

function selected(studio: Studio, count: number): Promise<void> {
  return studio.inspector.getByText(new RegExp(`^${count} of \\d+ handles`)).waitFor();
}

const STEPS: Record<string, (studio: Studio) => Promise<void>> = {
  async plane(studio) {
    await studio.open();
    await studio.mode('Shape');
    await press(studio, 'Plane', 'y', 'All');
    await fill(studio, { 'Size x': 60 });
  },

  async section(studio) {
    await press(studio, 'Select by box');
    for (const [row, y, z] of [
      [6, 6, 7],
      [16 / 3, 6, 3.5],
      [4, 6, 0],
    ]) {
      await studio.page.keyboard.press('Escape');
      const view = await lookFrom(studio, 'Front', hullTo(35, row === 6 ? 0 : 7));
      await view.dragBetween([0, row - 0.3, 0.3], [0, row + 0.3, -0.2]);
      await selected(studio, 8);
      await fill(studio, { 'Centre z': z, 'Centre y': y });
    }
    await press(studio, 'Front');
    await toggleLayer(studio, 'T-mesh');
  },

  async ends(studio) {
    await toggleLayer(studio, 'T-mesh');
    for (const [x, falloff] of [
      [-25, 10],
      [35, 24],
    ]) {
      await studio.page.keyboard.press('Escape');
      const view = await lookFrom(studio, 'Top', hullTo(35));
      await view.dragBetween([x - 1.5, 9, 0], [x + 1.5, -2, 0]);
      await selected(studio, 6);
      await fill(studio, { Falloff: falloff });
      await press(studio, 'Mirror');
      await fill(studio, { Falloff: 10 });
      await press(studio, 'Smooth', 'Smooth', 'Smooth');
    }
    await fill(studio, { Falloff: 0 });
    await press(studio, 'Corner');
  },

  async rake(studio) {
    await press(studio, 'Pull the surface');
    const view = await lookFrom(studio, 'Side', hullTo(35));
    await view.dragBetween([34.5, 0, 6.7], [36.8, 0, 7.5]);
    await rest(studio);
    await press(studio, 'Side');
  },

  async detail(studio) {
    const view = await lookFrom(studio, 'Side', hullTo(38, 8));
    for (const level of [2, 3]) {
      await press(studio, 'Add detail here');
      await view.click([34, 0, 1.6]);
      await studio.inspector.getByRole('heading', { name: `Level ${level}` }).waitFor();
    }
    await press(studio, 'Select by box');
    await studio.page.keyboard.press('Escape');
    await view.dragBetween([37, 0, 2.7], [33.3, 0, 0.45]);
    await selected(studio, 8);
  },

  async bulb(studio) {
    await fill(studio, { Falloff: 2, 'Move by x': 4.5, 'Move by y': 1.3 });
    await press(studio, 'Smooth', 'Corner');
    await studio.page.keyboard.press('Escape');
  },

  async carried(studio) {
    await fill(studio, { Falloff: 20 });
    await studio.page.getByRole('group', { name: 'Level of the handles' }).getByText('1').click();
    const view = await lookFrom(studio, 'Side', hullTo(39.3, 8));
    await view.dragBetween([41, 0, 11], [29, 0, -2]);
    await selected(studio, 12);
    await fill(studio, { 'Move by x': 6 });
    await press(studio, 'Corner');
  },
};

export async function takeHullPictures(studio: Studio): Promise<string> {
  const lines: string[] = [];
  for (const [name, step] of Object.entries(STEPS)) {
    await step(studio);
    await studio.moveAway();
    const clip = (await studio.page.getByRole('main').boundingBox())!;
    lines.push(
      await savePicture(
        `docs/pictures/hull-${name}.png`,
        await stillPicture(studio.page, { clip }),
      ),
    );
  }
  return lines.join('\n');
}
