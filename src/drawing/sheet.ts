import { across, type Axis, type Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import type { Segment } from '../kernel/tmesh/mesh';
import type { Layout } from './layout';
import { CLEAR, type Colour, type Marker, type Painter, type Stroke } from './painter';
import type { Palette } from './palette';
import type { Viewport } from './viewport';

/** Shapes are cut off this many pixels outside the view. */
const OVERHANG = 16;

/** Paints in the mesh's own coordinates, and leaves out what cannot be seen. */
export class Sheet {
  constructor(
    readonly painter: Painter,
    readonly layout: Layout,
    readonly viewport: Viewport,
    readonly palette: Palette,
  ) {}

  /** The same sheet, for indices of another mesh. */
  on(layout: Layout): Sheet {
    return new Sheet(this.painter, layout, this.viewport, this.palette);
  }

  inked(ink: Colour): Sheet {
    return new Sheet(this.painter, this.layout, this.viewport, { ...this.palette, ink });
  }

  pixelOfIndex(axis: Axis, index: number): number {
    return this.viewport.pixel(axis, this.layout.ofIndex(axis, index));
  }

  pixelOfParameter(axis: Axis, x: number, fromBelow = false): number {
    return this.viewport.pixel(axis, this.layout.ofParameter(axis, x, fromBelow));
  }

  /** (left, right, bottom, top) in pixels. */
  pixelsOf(box: Box): Box {
    return [
      this.pixelOfParameter(0, box[0]),
      this.pixelOfParameter(0, box[1], true),
      this.pixelOfParameter(1, box[2]),
      this.pixelOfParameter(1, box[3], true),
    ];
  }

  pixelsOfIndices(box: Box): Box {
    return [
      this.pixelOfIndex(0, box[0]),
      this.pixelOfIndex(0, box[1]),
      this.pixelOfIndex(1, box[2]),
      this.pixelOfIndex(1, box[3]),
    ];
  }

  shows(left: number, right: number, bottom: number, top: number): boolean {
    const { size } = this.viewport;
    return (
      right > -OVERHANG &&
      left < size[0] + OVERHANG &&
      bottom > -OVERHANG &&
      top < size[1] + OVERHANG
    );
  }

  fill(pixels: Box, fill: Colour): void {
    this.rect(pixels[0], pixels[1], pixels[2], pixels[3], fill, CLEAR);
  }

  rect(
    left: number,
    right: number,
    bottom: number,
    top: number,
    fill: Colour,
    outline: Colour,
  ): void {
    if (!this.shows(left, right, bottom, top)) return;
    this.painter.rect(
      this.clamp(0, left),
      this.clamp(1, top),
      this.clamp(0, right),
      this.clamp(1, bottom),
      fill,
      outline,
    );
  }

  outline([left, right, bottom, top]: Box, stroke: Stroke): void {
    for (const x of [left, right]) this.straight(0, x, bottom, top, stroke);
    for (const y of [bottom, top]) this.straight(1, y, left, right, stroke);
  }

  segment({ axis, line, from, to }: Segment, stroke: Stroke): void {
    const along = across(axis);
    this.straight(
      axis,
      this.pixelOfIndex(axis, line),
      this.pixelOfIndex(along, from),
      this.pixelOfIndex(along, to),
      stroke,
    );
  }

  /** A line, in pixels, on which coordinate `axis` is constant. */
  straight(axis: Axis, at: number, from: number, to: number, stroke: Stroke): void {
    const start = this.clamp(across(axis), from);
    const end = this.clamp(across(axis), to);
    if (start === end || at !== this.clamp(axis, at)) return;
    if (axis === 0) this.painter.line(at, start, at, end, stroke);
    else this.painter.line(start, at, end, at, stroke);
  }

  marker(x: number, y: number, marker: Marker): void {
    if (x === this.clamp(0, x) && y === this.clamp(1, y)) this.painter.marker(x, y, marker);
  }

  markIndex([i, j]: Pair<number>, marker: Marker): void {
    this.marker(this.pixelOfIndex(0, i), this.pixelOfIndex(1, j), marker);
  }

  markParameter([s, t]: Pair<number>, marker: Marker): void {
    this.marker(this.pixelOfParameter(0, s), this.pixelOfParameter(1, t), marker);
  }

  markAnchor(anchor: Box, marker: Marker): void {
    const [left, right, bottom, top] = this.pixelsOfIndices(anchor);
    this.marker((left + right) / 2, (bottom + top) / 2, marker);
  }

  /** The mean distance between index lines, in pixels: markers are sized by it. */
  get spacing(): number {
    return this.viewport.scale / Math.max(...this.layout.places.map((places) => places.length));
  }

  private clamp(axis: Axis, pixel: number): number {
    return Math.max(-OVERHANG, Math.min(this.viewport.size[axis] + OVERHANG, pixel));
  }
}
