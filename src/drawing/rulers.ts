import type { Axis } from '../kernel/common/axis';
import { rangeOf } from '../kernel/common/box';
import { countUpTo } from '../kernel/common/sorted';
import { formatNumber } from '../kernel/common/words';
import type { Layout } from './layout';
import { RULER, type Viewport } from './viewport';

interface Tick {
  readonly pixel: number;
  /** Counted from 1; a range where repeated knots share a place; empty between knots. */
  readonly index: string;
  /** Empty where it has no room. */
  readonly value: string;
  /** Of the two rows that values take in turn on a crowded ruler. */
  readonly row?: number;
}

const LETTER_WIDTH = 6;
/** Pixels between the labels of the bottom ruler, and the height of those of the left one. */
const SPACING = { roomy: [7, 14], crowded: [2, 11] };
/** With more knots in sight, nobody reads them one by one. */
const MOST_CROWDED = 30;

/** Keeps the labels that leave each other room, from the first on. */
function rowOfLabels(axis: Axis, spacing: number[]): (pixel: number, text: string) => boolean {
  let last = { pixel: Infinity, room: 0 };
  return (pixel, text) => {
    const room = spacing[axis] + (axis === 0 ? LETTER_WIDTH * text.length : 0);
    if (Math.abs(pixel - last.pixel) < (last.room + room) / 2) return false;
    last = { pixel, room };
    return true;
  };
}

/** The knots in sight, or round parameters once the view is between two knots. `mayCrowd` suits small type. */
export function rulerTicks(
  layout: Layout,
  viewport: Viewport,
  axis: Axis,
  mayCrowd = false,
): Tick[] {
  const places = layout.places[axis];
  const [low, high] = rangeOf(viewport.visible, axis);
  const digits = 3 + Math.max(0, Math.floor(Math.log10(viewport.camera.zoom)));
  const knots: Tick[] = [];
  for (let first = countUpTo(places, low); first < places.length && places[first] <= high;) {
    const end = countUpTo(places, places[first]);
    knots.push({
      pixel: viewport.pixel(axis, places[first]),
      index: end - first > 1 ? `${first + 1}–${end}` : String(end),
      value: formatNumber(layout.mesh.knots[axis][first], digits),
    });
    first = Math.max(end, countUpTo(places, places[first] + 2 / viewport.scale));
  }
  const [indexFits, valueFits] = [0, 1].map(() => rowOfLabels(axis, SPACING.roomy));
  const ticks = knots
    .filter(({ pixel, index }) => indexFits(pixel, index))
    .map((tick) => (valueFits(tick.pixel, tick.value) ? tick : { ...tick, value: '' }));
  if (ticks.length < 2) return roundTicks(layout, viewport, axis);
  const isWhole = ticks.filter(({ value }) => value).length === knots.length;
  return mayCrowd && !isWhole && knots.length <= MOST_CROWDED ? crowded(knots, axis) : ticks;
}

function crowded(knots: Tick[], axis: Axis): Tick[] {
  const [indexFits, ...rows] = Array.from({ length: 3 - axis }, () =>
    rowOfLabels(axis, SPACING.crowded),
  );
  return knots
    .map(({ pixel, index, value }) => {
      const row = rows.findIndex((fits) => fits(pixel, value));
      return {
        pixel,
        index: indexFits(pixel, index) ? index : '',
        value: row < 0 ? '' : value,
        row,
      };
    })
    .filter(({ index, value }) => index || value);
}

function roundTicks(layout: Layout, viewport: Viewport, axis: Axis): Tick[] {
  const [low, high] = rangeOf(viewport.visible, axis).map((place) =>
    layout.toParameter(axis, place),
  );
  if (!(high > low)) return [];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 2));
  const step = unit * ([1, 2, 5].find((factor) => (high - low) / (factor * unit) <= 6) ?? 10);
  const ticks: Tick[] = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) {
    const pixel = viewport.pixel(axis, layout.ofParameter(axis, k * step));
    ticks.push({ pixel, index: '', value: formatNumber(k * step, 15) });
  }
  return ticks;
}

/** Where the left ruler ends: beside the mesh, and far enough in for its longest label. */
export function leftRulerEdge(layout: Layout, viewport: Viewport, mayCrowd = false): number {
  const labels = rulerTicks(layout, viewport, 1, mayCrowd).flatMap((tick) =>
    tickLabels(tick, 1, 0),
  );
  const needs = labels.map(({ x, text }) => LETTER_WIDTH * text.length + 2 - x);
  return Math.max(RULER[0], viewport.pixel(0, 0) - 8, ...needs);
}

export interface RulerLabel {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly align: 'middle' | 'end';
  readonly kind: 'index' | 'value';
}

/** Indices next to the mesh and knot values outside them; y is the middle of the text. */
export function tickLabels(
  { pixel, index, value, row }: Tick,
  axis: Axis,
  edge: number,
): RulerLabel[] {
  const isKnot = index !== '' || row !== undefined;
  const indexWidth = isKnot ? LETTER_WIDTH * Math.max(2, index.length) + 5 + index.length : 0;
  const labels: RulerLabel[] =
    axis === 0
      ? [
          { x: pixel, y: edge + 12, text: index, align: 'middle', kind: 'index' },
          {
            x: pixel,
            y: edge + (row === undefined ? 26 : 23 + 10 * row),
            text: value,
            align: 'middle',
            kind: 'value',
          },
        ]
      : [
          { x: edge - 7, y: pixel, text: index, align: 'end', kind: 'index' },
          { x: edge - 7 - indexWidth, y: pixel, text: value, align: 'end', kind: 'value' },
        ];
  return labels.filter(({ text }) => text !== '');
}
