import type { Layout } from '../../drawing/layout';
import { LIGHT } from '../../drawing/palette';
import { leftRulerEdge, rulerTicks, tickLabels } from '../../drawing/rulers';
import { Sheet } from '../../drawing/sheet';
import { RULER, type Viewport } from '../../drawing/viewport';
import { AXES } from '../../kernel/common/axis';
import { SvgPainter } from './svgPainter';
import { TikzPainter } from './tikzPainter';

export type FigureExtension = '.svg' | '.tex' | '.tikz';

export interface Figure {
  readonly title: string;
  readonly layout: Layout;
  readonly viewport: Viewport;
  readonly paint: (sheet: Sheet) => void;
  readonly hasRulers?: boolean;
}

/** A drawing with its rulers, in the light colours, which are those of paper. */
export function figureText(
  extension: FigureExtension,
  { title, layout, viewport, paint, hasRulers = true }: Figure,
): string {
  const painter = extension === '.svg' ? new SvgPainter() : new TikzPainter();
  paint(new Sheet(painter, layout, viewport, LIGHT));
  const [width, height] = viewport.size;
  const left = leftRulerEdge(layout, viewport);
  const bottom = Math.min(height - RULER[1], viewport.pixel(1, 0) + 8);
  for (const axis of hasRulers ? AXES : []) {
    for (const label of rulerTicks(layout, viewport, axis).flatMap((tick) =>
      tickLabels(tick, axis, axis === 0 ? bottom : left),
    )) {
      painter.label(label, label.kind === 'index' ? LIGHT.ink : LIGHT.faint);
    }
  }
  const clip = [
    left,
    Math.max(0, viewport.pixel(1, 1) - 8),
    Math.min(width, viewport.pixel(0, 1) + 8),
    bottom,
  ];
  return painter.finish(viewport.size, clip, title);
}
