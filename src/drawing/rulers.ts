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
}

const LETTER_WIDTH = 6;
const LINE_HEIGHT = 14;

/** The knots in sight, or round parameters once the view is between two knots. */
export function rulerTicks(layout: Layout, viewport: Viewport, axis: Axis): Tick[] {
  const places = layout.places[axis];
  const [low, high] = rangeOf(viewport.visible, axis);
  const digits = 3 + Math.max(0, Math.floor(Math.log10(viewport.camera.zoom)));
  const room = (text: string): number =>
    axis === 0 ? LETTER_WIDTH * text.length + 7 : LINE_HEIGHT;
  const fits = (): ((pixel: number, text: string) => boolean) => {
    let last = { pixel: Infinity, room: 0 };
    return (pixel, text) => {
      if (Math.abs(pixel - last.pixel) < (last.room + room(text)) / 2) return false;
      last = { pixel, room: room(text) };
      return true;
    };
  };
  const [indexFits, valueFits] = [fits(), fits()];
  const ticks: Tick[] = [];
  for (let first = countUpTo(places, low); first < places.length && places[first] <= high;) {
    const end = countUpTo(places, places[first]);
    const pixel = viewport.pixel(axis, places[first]);
    const index = end - first > 1 ? `${first + 1}–${end}` : String(end);
    if (indexFits(pixel, index)) {
      const value = formatNumber(layout.mesh.knots[axis][first], digits);
      ticks.push({ pixel, index, value: valueFits(pixel, value) ? value : '' });
    }
    first = Math.max(end, countUpTo(places, places[first] + 2 / viewport.scale));
  }
  return ticks.length > 1 ? ticks : roundTicks(layout, viewport, axis);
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
export function leftRulerEdge(layout: Layout, viewport: Viewport): number {
  const labels = rulerTicks(layout, viewport, 1).flatMap((tick) => tickLabels(tick, 1, 0));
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
export function tickLabels({ pixel, index, value }: Tick, axis: Axis, edge: number): RulerLabel[] {
  const indexWidth = index ? LETTER_WIDTH * Math.max(2, index.length) + 5 + index.length : 0;
  const labels: RulerLabel[] =
    axis === 0
      ? [
          { x: pixel, y: edge + 12, text: index, align: 'middle', kind: 'index' },
          { x: pixel, y: edge + 26, text: value, align: 'middle', kind: 'value' },
        ]
      : [
          { x: edge - 7, y: pixel, text: index, align: 'end', kind: 'index' },
          { x: edge - 7 - indexWidth, y: pixel, text: value, align: 'end', kind: 'value' },
        ];
  return labels.filter(({ text }) => text !== '');
}
