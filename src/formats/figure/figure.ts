import type { Layout } from '../../drawing/layout';
import type { Painter } from '../../drawing/painter';
import { LIGHT, type Palette } from '../../drawing/palette';
import { leftRulerEdge, rulerTicks, tickLabels, type RulerLabel } from '../../drawing/rulers';
import { Sheet } from '../../drawing/sheet';
import { RULER, type Viewport } from '../../drawing/viewport';
import { AXES, type Pair } from '../../kernel/common/axis';
import { SvgPainter } from './svgPainter';
import { TikzPainter } from './tikzPainter';

export type FigureExtension = '.svg' | '.tex' | '.tikz';

interface MeshDrawing {
  readonly layout: Layout;
  readonly paint: (sheet: Sheet) => void;
}

/** One that has no index lines, and so brings its own rulers, to stand at these edges. */
interface PlainDrawing {
  readonly paint: (painter: Painter, viewport: Viewport, palette: Palette) => void;
  readonly labels: (viewport: Viewport, edges: Pair<number>) => RulerLabel[];
}

export type Photograph = (MeshDrawing | PlainDrawing) & { readonly viewport: Viewport };
type Figure = Photograph & { readonly title: string; readonly hasRulers?: boolean };

/** A drawing with its rulers, in the light colours, which are those of paper. */
export function figureText(extension: FigureExtension, figure: Figure): string {
  const { title, viewport, hasRulers = true } = figure;
  const painter = extension === '.svg' ? new SvgPainter() : new TikzPainter();
  const [width, height] = viewport.size;
  const bottom = Math.min(height - RULER[1], viewport.pixel(1, 0) + 8);
  let left = Math.max(RULER[0], viewport.pixel(0, 0) - 8);
  let labels: RulerLabel[];
  if ('layout' in figure) {
    const { layout } = figure;
    figure.paint(new Sheet(painter, layout, viewport, LIGHT));
    left = leftRulerEdge(layout, viewport);
    labels = AXES.flatMap((axis) =>
      rulerTicks(layout, viewport, axis).flatMap((tick) =>
        tickLabels(tick, axis, axis === 0 ? bottom : left),
      ),
    );
  } else {
    figure.paint(painter, viewport, LIGHT);
    labels = figure.labels(viewport, [left, bottom]);
  }
  for (const label of hasRulers ? labels : [])
    painter.label(label, label.kind === 'index' ? LIGHT.ink : LIGHT.faint);
  const clip = [
    left,
    Math.max(0, viewport.pixel(1, 1) - 8),
    Math.min(width, viewport.pixel(0, 1) + 8),
    bottom,
  ];
  return painter.finish(viewport.size, clip, title);
}
