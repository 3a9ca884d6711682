/** 0xRRGGBBAA. */
export type Colour = number;

export const CLEAR: Colour = 0;

export const SHAPES = ['circle', 'square', 'diamond', 'cross'] as const;
export type Shape = (typeof SHAPES)[number];

export interface Stroke {
  readonly colour: Colour;
  readonly width: number;
  readonly dashed?: boolean;
}

export interface Marker {
  readonly shape: Shape;
  readonly radius: number;
  readonly fill: Colour;
  readonly outline: Colour;
}

/** Takes shapes in pixels, y downward, back to front. The screen, SVG and TikZ each have one. */
export interface Painter {
  /** An element smaller than this many pixels is drawn as one block, without its children. */
  readonly finest: number;
  /** The outline is a hairline centred on the edge. */
  rect(
    left: number,
    top: number,
    right: number,
    bottom: number,
    fill: Colour,
    outline: Colour,
  ): void;
  line(x0: number, y0: number, x1: number, y1: number, stroke: Stroke): void;
  marker(x: number, y: number, marker: Marker): void;
}

export function withOpacity(colour: Colour, opacity: number): Colour {
  return ((colour & 0xffffff00) | Math.round(255 * opacity)) >>> 0;
}

export function opacityOf(colour: Colour): number {
  return (colour & 0xff) / 255;
}

/** Red, green and blue, from 0 to 255. */
export function channelsOf(colour: Colour): [number, number, number] {
  return [colour >>> 24, (colour >>> 16) & 0xff, (colour >>> 8) & 0xff];
}

/** RRGGBB. */
export function hexOf(colour: Colour): string {
  return (colour >>> 8).toString(16).padStart(6, '0');
}

/** #RRGGBBAA. */
export function cssOf(colour: Colour): string {
  return `#${colour.toString(16).padStart(8, '0')}`;
}
