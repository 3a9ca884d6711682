// Numbered axes along the box round the scene, as SVG.
import type { Pair } from '../../../kernel/common/axis';
import { formatNumber } from '../../../kernel/common/words';
import type { Point3 } from '../../../kernel/space/surface';
import type { SceneShot } from '../../editor/editor';
import { label } from './key';

/** An axis that is seen shorter than this is left out. */
const LEAST_PIXELS = 30;
const TICK_PIXELS = 60;
const STROKE = 'stroke="#6b7480" fill="none"';

function roundValues(low: number, high: number, wanted: number): number[] {
  const rough = (high - low) / Math.max(1.5, wanted);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= 0.8 * rough)!;
  const first = Math.ceil(low / step - 1e-6);
  return Array.from(
    { length: Math.floor(high / step + 1e-6) - first + 1 },
    (_, k) => (first + k) * step,
  );
}

export function axesOf({ extent, pixelOf }: SceneShot): string {
  const corner = (bits: number): Point3 => [
    extent[bits & 1][0],
    extent[(bits >> 1) & 1][1],
    extent[bits >> 2][2],
  ];
  const corners = Array.from({ length: 8 }, (_, bits) => pixelOf(corner(bits)));
  const centre = [0, 1].map((c) => corners.reduce((sum, pixel) => sum + pixel[c] / 8, 0));
  const axisOf = (name: string, k: number): string => {
    // Of the four edges that run this way, x and y take the lowest on the page, and z the leftmost.
    const outerness = (bits: number): number => {
      const [a, b] = [corners[bits], corners[bits | (1 << k)]];
      return k < 2 ? a[1] + b[1] - 0.01 * (a[0] + b[0]) : -a[0] - b[0];
    };
    const start = [...corners.keys()]
      .filter((bits) => !(bits & (1 << k)))
      .reduce((a, b) => (outerness(b) > outerness(a) ? b : a));
    const [from, to] = [corners[start], corners[start | (1 << k)]];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (!(length > LEAST_PIXELS)) return '';
    const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    const side = normal[0] * (from[0] - centre[0]) + normal[1] * (from[1] - centre[1]) < 0 ? -1 : 1;
    const at = (value: number, away: number): Pair<number> => {
      const [x, y] = pixelOf(corner(start).with(k, value) as unknown as Point3);
      return [x + side * away * normal[0], y + side * away * normal[1]];
    };
    const anchor = Math.abs(normal[0]) < 0.5 ? 'middle' : side * normal[0] > 0 ? 'start' : 'end';
    const [low, high] = [extent[0][k], extent[1][k]];
    const ticks = roundValues(low, high, length / TICK_PIXELS).map(
      (value) =>
        `<path d="M${at(value, 4)}L${at(value, 9)}" ${STROKE}/>${label(formatNumber(value, 8), ...at(value, 16), anchor)}`,
    );
    const title = label(name, ...at((low + high) / 2, anchor === 'middle' ? 30 : 46), anchor);
    return `<path d="M${at(low, 4)}L${at(high, 4)}" ${STROKE}/>${ticks.join('')}${title}`;
  };
  return [...'xyz'].map(axisOf).join('\n');
}
