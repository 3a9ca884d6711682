import gifenc from 'gifenc';
import { PNG } from 'pngjs';
import type { Studio } from '../e2e/support/studio';
import { savePicture, stillPicture } from './stillPicture';

const SIZE = { width: 1200, height: 640 };
/** The colour number of a pixel that stays as it was, which packs to almost nothing. */
const UNCHANGED = 255;

/** The README's: draw two segments, see their extensions cross, repair, and refine. */
export async function takeMovingPicture(studio: Studio, name: string): Promise<string> {
  const { page } = studio;
  const gif = gifenc.GIFEncoder();
  let earlier: Uint32Array | undefined;
  const hold = async (delay: number): Promise<void> => {
    const data = new Uint8Array(PNG.sync.read(await stillPicture(page)).data);
    const pixels = new Uint32Array(data.buffer);
    const palette = gifenc.quantize(data, UNCHANGED);
    const numbers = gifenc
      .applyPalette(data, palette)
      .map((number: number, at: number) => (pixels[at] === earlier?.[at] ? UNCHANGED : number));
    const options = {
      delay,
      transparent: Boolean(earlier),
      transparentIndex: UNCHANGED,
      dispose: 1,
    };
    gif.writeFrame(numbers, SIZE.width, SIZE.height, {
      ...options,
      palette: Array.from({ length: 256 }, (_, k) => palette[k] ?? [0, 0, 0]),
    });
    earlier = pixels;
  };
  const stroke = async (...places: [number, number][]): Promise<void> => {
    await studio.pull(...places);
    await hold(1300);
    await page.mouse.up();
  };

  await page.setViewportSize(SIZE);
  await studio.open('#example=welcome');
  await studio.mode('Mesh');
  await hold(1200);
  await stroke([6.5, 4], [6.5, 6]);
  await stroke([4, 6.5], [6, 6.5]);
  await studio.moveAway();
  await hold(1600);
  await studio.button('Repair').click();
  await hold(1600);
  await studio.button('Apply').click();
  await hold(1000);
  await studio.button('Mark by curve').click();
  await stroke([5, 12], [8, 9], [12, 6]);
  await stillPicture(page);
  await stroke([5, 12], [8, 9], [12, 6]);
  await studio.moveAway();
  await hold(2500);
  gif.finish();
  return savePicture(`docs/pictures/${name}.gif`, Buffer.from(gif.bytes()));
}
