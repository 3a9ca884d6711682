// The elements' boxes in parameter space: an extraction has no index lines to draw them by.
import { CLEAR, type Colour, type Painter } from '../../drawing/painter';
import { edgeOn, levelColours, type Palette } from '../../drawing/palette';
import type { RulerLabel } from '../../drawing/rulers';
import type { Viewport } from '../../drawing/viewport';
import { AXES, AXIS_NAMES, type Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import { formatNumber } from '../../kernel/common/words';
import type { SessionAnswer } from '../../worker/checker/session';

export interface Outlined {
  readonly boxes: readonly Box[];
  readonly colour: Colour;
  readonly width?: number;
}

export interface Plane extends SessionAnswer<'boxes'> {
  readonly patch: number;
  readonly levelCount: number;
  /** The parameters that are stretched over the viewport's unit square. */
  readonly domain: Box;
}

export function paintPlane(
  painter: Painter,
  { boxes, levels, patches, patch, levelCount, domain }: Plane,
  outlined: readonly Outlined[],
  viewport: Viewport,
  palette: Palette,
): void {
  const [width, height] = viewport.size.map(Math.ceil);
  const pixel = (side: number, x: number): number => {
    const [low, high] = [domain[side & 2], domain[side | 1]];
    return Math.max(
      -9,
      Math.min(
        viewport.size[side >> 1] + 9,
        viewport.pixel(side < 2 ? 0 : 1, (x - low) / (high - low)),
      ),
    );
  };
  const fills = levelColours(palette, Math.max(1, levelCount));
  const edges = fills.map(edgeOn);
  const isPainted = new Uint8Array((width + 19) * (height + 19));
  for (let element = 0; element < levels.length; element++) {
    if (Math.max(0, patches[element]) !== patch) continue;
    const at = 4 * element;
    const [left, top] = [pixel(0, boxes[at]), pixel(3, boxes[at + 3])];
    const [across, down] = [pixel(1, boxes[at + 1]) - left, pixel(2, boxes[at + 2]) - top];
    if (across === 0 || down === 0) continue;
    // Of many elements within a pixel, one will do.
    if (
      across < 1 &&
      down < 1 &&
      isPainted[Math.floor(top + 9) * (width + 19) + Math.floor(left + 9)]++ > 0
    )
      continue;
    const level = Math.max(0, levels[element]);
    const [right, bottom] = [left + Math.max(1.5, across), top + Math.max(1.5, down)];
    const edge = Math.min(across, down) < 3 ? CLEAR : edges[level];
    painter.rect(left, top, right, bottom, fills[level], edge);
  }
  for (const { boxes: own, colour, width: thickness = 2.5 } of outlined) {
    const stroke = { colour, width: thickness };
    for (const box of own) {
      const [left, right, bottom, top] = box.map((x, side) => pixel(side, x));
      for (const x of [left, right]) painter.line(x, bottom, x, top, stroke);
      for (const y of [bottom, top]) painter.line(left, y, right, y, stroke);
    }
  }
}

/** Round parameters, and the axes' names, outside these edges. */
export function planeLabels(
  domain: Box,
  viewport: Viewport,
  [left, bottom]: Pair<number>,
): RulerLabel[] {
  const step = 2 ** Math.ceil(Math.log2(70 / viewport.scale));
  const digits = Math.max(3, 2 - Math.floor(Math.log10(step)));
  return AXES.flatMap((axis) => {
    const labelAt = (share: number, text: string, row: number): RulerLabel => {
      const [at, kind] = [viewport.pixel(axis, share), row ? 'index' : 'value'] as const;
      return axis === 0
        ? { x: at, y: bottom + 10 + 16 * row, text, align: 'middle', kind }
        : { x: left - 6 - 42 * row, y: at, text, align: 'end', kind };
    };
    const from = Math.max(0, viewport.visible[2 * axis]);
    const to = Math.min(1, viewport.visible[2 * axis + 1]);
    const middle = (from + to) / 2;
    // Long numbers reach to where the name stands, so it goes between two of them.
    const place = digits > 4 ? (Math.floor(middle / step) + 0.5) * step : middle;
    const labels = [labelAt(place, AXIS_NAMES[axis], 1)];
    for (let share = Math.ceil(from / step) * step; share <= to; share += step) {
      const value = domain[2 * axis] + share * (domain[2 * axis + 1] - domain[2 * axis]);
      labels.push(labelAt(share, formatNumber(value, digits), 0));
    }
    return labels;
  });
}
