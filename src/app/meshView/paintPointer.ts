import type { PlanePoint } from '../../drawing/layout';
import { CLEAR, withOpacity } from '../../drawing/painter';
import type { Sheet } from '../../drawing/sheet';
import { boxOf, type Box } from '../../kernel/common/box';
import { perAxis, type Pair } from '../../kernel/common/axis';
import type { Sketch } from '../tools/tool';

/** The tool's own marks, and the keyboard's cursor. */
export function paintPointer(
  sheet: Sheet,
  { dot, path = [], box }: Sketch = {},
  cursor?: PlanePoint,
): void {
  const { viewport, palette, painter } = sheet;
  const pixelOf = (point: Pair<number>): [number, number] =>
    perAxis((axis) => viewport.pixel(axis, point[axis]));
  const stroke = { colour: palette.accent, width: 2 };
  path.slice(1).forEach((point, k) => painter.line(...pixelOf(path[k]), ...pixelOf(point), stroke));
  if (box) {
    const pixels: Box = boxOf(
      perAxis((axis) => perAxis((end) => viewport.pixel(axis, box[2 * axis + end]))),
    );
    sheet.fill(pixels, withOpacity(palette.accent, 0.08));
    sheet.outline(pixels, { ...stroke, width: 1.5 });
  }
  if (dot)
    sheet.marker(...pixelOf(dot), {
      shape: 'circle',
      radius: 5,
      fill: palette.accent,
      outline: palette.background,
    });
  if (cursor) {
    for (const radius of [10, 11])
      sheet.marker(...pixelOf(cursor), {
        shape: 'circle',
        radius,
        fill: CLEAR,
        outline: palette.accent,
      });
  }
}
