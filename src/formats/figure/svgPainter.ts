import { hexOf, opacityOf, type Colour, type Marker, type Stroke } from '../../drawing/painter';
import type { RulerLabel } from '../../drawing/rulers';
import type { Pair } from '../../kernel/common/axis';
import { markerCorners, short, type FigurePainter } from './figurePainter';

function paint(attribute: 'fill' | 'stroke', colour: Colour): string {
  const opacity = opacityOf(colour);
  if (opacity === 0) return `${attribute}="none"`;
  return `${attribute}="#${hexOf(colour)}"${opacity < 1 ? ` ${attribute}-opacity="${short(opacity)}"` : ''}`;
}

/** Control characters and lone surrogates have no form in XML, not even an escaped one. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

export class SvgPainter implements FigurePainter {
  readonly finest = 1.5;
  private readonly shapes: string[] = [];
  private readonly labels: string[] = [];

  rect(
    left: number,
    top: number,
    right: number,
    bottom: number,
    fill: Colour,
    outline: Colour,
  ): void {
    this.shapes.push(
      `<rect x="${short(left)}" y="${short(top)}" width="${short(right - left)}" height="${short(bottom - top)}" ${paint('fill', fill)} ${paint('stroke', outline)} stroke-width="0.6"/>`,
    );
  }

  line(x0: number, y0: number, x1: number, y1: number, { colour, width, dashed }: Stroke): void {
    this.shapes.push(
      `<path d="M${short(x0)} ${short(y0)}L${short(x1)} ${short(y1)}" ${paint('stroke', colour)} stroke-width="${short(width)}"${dashed ? ' stroke-dasharray="5 5"' : ''}/>`,
    );
  }

  marker(x: number, y: number, marker: Marker): void {
    const corners = markerCorners(marker).map(([dx, dy]) => `${short(x + dx)},${short(y + dy)}`);
    const shape =
      marker.shape === 'circle'
        ? `circle cx="${short(x)}" cy="${short(y)}" r="${short(marker.radius)}"`
        : `polygon points="${corners.join(' ')}"`;
    this.shapes.push(
      `<${shape} ${paint('fill', marker.fill)} ${paint('stroke', marker.outline)}/>`,
    );
  }

  label({ x, y, text, align }: RulerLabel, colour: Colour): void {
    this.labels.push(
      `<text x="${short(x)}" y="${short(y + 3.5)}" text-anchor="${align}" ${paint('fill', colour)}>${escaped(text)}</text>`,
    );
  }

  finish(
    [width, height]: Pair<number>,
    [left, top, right, bottom]: readonly number[],
    title: string,
  ): string {
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${short(width)}" height="${short(height)}" viewBox="0 0 ${short(width)} ${short(height)}">`,
      `<title>${escaped(title)}</title>`,
      `<clipPath id="view"><path d="M${short(left)} ${short(top)}H${short(right)}V${short(bottom)}H${short(left)}Z"/></clipPath>`,
      '<g clip-path="url(#view)" stroke-linecap="round">',
      this.shapes.join('\n'),
      '</g>',
      '<g font-family="sans-serif" font-size="10">',
      this.labels.join('\n'),
      '</g>',
      '</svg>\n',
    ].join('\n');
  }
}
