// The elements' boxes in parameter space, on a plain canvas: an extraction has no index lines to draw them by.
import { cssOf, hexOf, type Colour } from '../../drawing/painter';
import { edgeOn, levelColours, type Palette } from '../../drawing/palette';
import { RULER, type Viewport } from '../../drawing/viewport';
import { AXES, AXIS_NAMES } from '../../kernel/common/axis';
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
  context: CanvasRenderingContext2D,
  { boxes, levels, patches, patch, levelCount, domain }: Plane,
  outlined: readonly Outlined[],
  viewport: Viewport,
  palette: Palette,
): void {
  const [width, height] = viewport.size;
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
  context.clearRect(0, 0, width, height);
  context.lineWidth = 1;
  const colours = levelColours(palette, Math.max(1, levelCount));
  const [fills, edges] = [colours.map(cssOf), colours.map(edgeOn).map(cssOf)];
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
    context.fillStyle = fills[level];
    context.fillRect(left, top, Math.max(1.5, across), Math.max(1.5, down));
    if (Math.min(across, down) < 3) continue;
    context.strokeStyle = edges[level];
    context.strokeRect(left, top, across, down);
  }
  for (const { boxes: own, colour, width: stroke = 2.5 } of outlined) {
    context.strokeStyle = cssOf(colour);
    context.lineWidth = stroke;
    for (const box of own) {
      const [left, right, bottom, top] = box.map((x, side) => pixel(side, x));
      context.strokeRect(left, top, Math.max(2, right - left), Math.max(2, bottom - top));
    }
  }
  paintAxes(context, domain, viewport, palette);
}

function paintAxes(
  context: CanvasRenderingContext2D,
  domain: Box,
  viewport: Viewport,
  palette: Palette,
): void {
  const [width, height] = viewport.size;
  const floor = height - RULER[1];
  context.clearRect(0, 0, RULER[0], height);
  context.clearRect(0, floor, width, RULER[1]);
  context.fillStyle = `#${hexOf(palette.faint)}`;
  context.font = '10px Inter, sans-serif';
  context.textBaseline = 'middle';
  for (const axis of AXES) {
    const step = 2 ** Math.ceil(Math.log2(70 / viewport.scale));
    const [from, to] = [
      Math.max(0, viewport.visible[2 * axis]),
      Math.min(1, viewport.visible[2 * axis + 1]),
    ];
    context.textAlign = axis === 0 ? 'center' : 'right';
    for (let share = Math.ceil(from / step) * step; share <= to; share += step) {
      const value = domain[2 * axis] + share * (domain[2 * axis + 1] - domain[2 * axis]);
      const [text, at] = [
        formatNumber(value, Math.max(3, 2 - Math.floor(Math.log10(step)))),
        viewport.pixel(axis, share),
      ];
      if (axis === 0) context.fillRect(at - 0.5, floor, 1, 5);
      else context.fillRect(RULER[0] - 5, at - 0.5, 5, 1);
      context.fillText(text, axis === 0 ? at : RULER[0] - 8, axis === 0 ? floor + 14 : at);
    }
    context.fillText(AXIS_NAMES[axis], axis === 0 ? width - 8 : 14, axis === 0 ? height - 8 : 10);
  }
}
