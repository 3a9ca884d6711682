import {
  CLEAR,
  cssOf,
  type Colour,
  type Marker,
  type Painter,
  type Stroke,
} from '../../drawing/painter';
import { markerCorners } from '../../formats/figure/figurePainter';
import type { Pair } from '../../kernel/common/axis';

/** A painter that can be painted again. `weight` thickens its lines. */
export interface Repaintable extends Painter {
  repaint(size: Pair<number>, pixelRatio: number, weight: number, paint: () => void): void;
}

/** Paints on a plain canvas, for browsers without WebGL 2. */
export class FlatPainter implements Repaintable {
  readonly finest = 5;
  private weight = 1;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  repaint([width, height]: Pair<number>, ratio: number, weight: number, paint: () => void): void {
    const { context } = this;
    Object.assign(context.canvas, { width: width * ratio, height: height * ratio });
    Object.assign(context.canvas.style, { width: `${width}px`, height: `${height}px` });
    context.scale(ratio, ratio);
    this.weight = weight;
    paint();
  }

  rect(
    left: number,
    top: number,
    right: number,
    bottom: number,
    fill: Colour,
    outline: Colour,
  ): void {
    this.context.beginPath();
    this.context.rect(left, top, right - left, bottom - top);
    this.finish(fill, outline, 0.6);
  }

  line(x0: number, y0: number, x1: number, y1: number, { colour, width, dashed }: Stroke): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    context.lineCap = dashed ? 'butt' : 'round';
    context.setLineDash(dashed ? [5.5, 3.5] : []);
    this.finish(CLEAR, colour, width);
    context.setLineDash([]);
  }

  marker(x: number, y: number, marker: Marker): void {
    const { context } = this;
    context.beginPath();
    if (marker.shape === 'circle') context.arc(x, y, marker.radius, 0, 2 * Math.PI);
    else for (const [right, down] of markerCorners(marker)) context.lineTo(x + right, y + down);
    context.closePath();
    this.finish(marker.fill, marker.outline, 1.3 / this.weight);
  }

  private finish(fill: Colour, outline: Colour, width: number): void {
    const { context } = this;
    context.fillStyle = cssOf(fill);
    context.strokeStyle = cssOf(outline);
    context.lineWidth = width * this.weight;
    if (fill !== CLEAR) context.fill();
    if (outline !== CLEAR) context.stroke();
  }
}
