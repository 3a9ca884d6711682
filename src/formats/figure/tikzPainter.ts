import {
  CLEAR,
  hexOf,
  opacityOf,
  type Colour,
  type Marker,
  type Stroke,
} from '../../drawing/painter';
import type { RulerLabel } from '../../drawing/rulers';
import type { Pair } from '../../kernel/common/axis';
import { markerCorners, short, type FigurePainter } from './figurePainter';

const POINTS_PER_PIXEL = 0.5;
const SHAPES_PER_PATH = 40;

function point(x: number, y: number): string {
  return `(${short(x)},${short(y)})`;
}

function lineWidth(pixels: number): string {
  return `line width=${short(pixels * POINTS_PER_PIXEL)}pt`;
}

/** One tikzpicture, to be \input in a document that loads tikz. */
export class TikzPainter implements FigurePainter {
  /** Coarser than SVG, because TeX holds the whole picture in a small memory. */
  readonly finest = 3;
  /** Runs of one kind of shape, each by style. A path for many shapes takes far less of TeX's memory. */
  private readonly runs: { kind: string; byStyle: Map<string, string[]> }[] = [];
  private readonly labels: string[] = [];
  private readonly colours = new Set<string>();

  rect(
    left: number,
    top: number,
    right: number,
    bottom: number,
    fill: Colour,
    outline: Colour,
  ): void {
    this.path(
      'rect',
      fill,
      outline,
      [lineWidth(0.6)],
      `${point(left, top)} rectangle ${point(right, bottom)}`,
    );
  }

  line(x0: number, y0: number, x1: number, y1: number, { colour, width, dashed }: Stroke): void {
    this.path(
      'line',
      CLEAR,
      colour,
      [lineWidth(width), ...(dashed ? ['dashed'] : [])],
      `${point(x0, y0)} -- ${point(x1, y1)}`,
    );
  }

  marker(x: number, y: number, marker: Marker): void {
    if (marker.shape === 'circle' && marker.outline === CLEAR) {
      // A round cap makes a dot with no curves.
      return this.path(
        'dot',
        CLEAR,
        marker.fill,
        [lineWidth(2 * marker.radius)],
        `${point(x, y)} -- ${point(x, y)}`,
      );
    }
    const corners = markerCorners(marker).map(([dx, dy]) => point(x + dx, y + dy));
    const shape =
      marker.shape === 'circle'
        ? `${point(x, y)} circle[radius=${short(marker.radius)}]`
        : `${corners.join(' -- ')} -- cycle`;
    this.path(marker.shape, marker.fill, marker.outline, [lineWidth(1)], shape);
  }

  label({ x, y, text, align }: RulerLabel, colour: Colour): void {
    const anchor = align === 'end' ? 'east' : 'center';
    this.labels.push(
      `\\node[anchor=${anchor},text=${this.name(colour)}] at ${point(x, y)} {${text.replace('–', '--')}};`,
    );
  }

  finish(_: Pair<number>, [left, top, right, bottom]: readonly number[], title: string): string {
    // TeX turns ^^ and two more characters into any character, a line end too, even in a comment.
    const comment = title.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').replace(/\^(?=\^)/g, '^ ');
    return [
      `% ${comment}`,
      '% Needs \\usepackage{tikz}.',
      `\\begin{tikzpicture}[x=${POINTS_PER_PIXEL}pt,y=-${POINTS_PER_PIXEL}pt,line cap=round,inner sep=0,font=\\tiny]`,
      ...[...this.colours].map((hex) => `\\definecolor{hasts${hex}}{HTML}{${hex.toUpperCase()}}`),
      '\\begin{scope}',
      `\\clip ${point(left, top)} rectangle ${point(right, bottom)};`,
      this.paths().join('\n'),
      '\\end{scope}',
      this.labels.join('\n'),
      '\\end{tikzpicture}\n',
    ].join('\n');
  }

  private name(colour: Colour): string {
    this.colours.add(hexOf(colour));
    return `hasts${hexOf(colour)}`;
  }

  private path(
    kind: string,
    fill: Colour,
    outline: Colour,
    options: string[],
    shape: string,
  ): void {
    for (const [key, colour] of [
      ['fill', fill],
      ['draw', outline],
    ] as const) {
      const opacity = opacityOf(colour);
      if (opacity > 0) options.push(`${key}=${this.name(colour)}`);
      if (opacity > 0 && opacity < 1) options.push(`${key} opacity=${short(opacity)}`);
    }
    if (this.runs.at(-1)?.kind !== kind) this.runs.push({ kind, byStyle: new Map() });
    const { byStyle } = this.runs.at(-1)!;
    const style = options.join(',');
    if (!byStyle.has(style)) byStyle.set(style, []);
    byStyle.get(style)!.push(shape);
  }

  private paths(): string[] {
    return this.runs.flatMap(({ byStyle }) =>
      [...byStyle].flatMap(([style, shapes]) =>
        Array.from(
          { length: Math.ceil(shapes.length / SHAPES_PER_PATH) },
          (_, k) =>
            `\\path[${style}] ${shapes.slice(k * SHAPES_PER_PATH, (k + 1) * SHAPES_PER_PATH).join(' ')};`,
        ),
      ),
    );
  }
}
