// A pane's legend and colour bar as SVG. They are copied from the page, so every colouring has them.
import { escaped } from '../../../formats/figure/svgPainter';

const FONT = 'font-family="sans-serif" font-size="11" fill="#1c2430"';
const [ROW, MARGIN, BAR_WIDTH, BAR_STEPS] = [18, 12, 220, 110];

/** Something drawn from x = 0, about the line y = 0. */
interface Piece {
  readonly width: number;
  readonly svg: string;
}

export interface Key {
  readonly height: number;
  readonly svg: string;
}

export function label(text: string, x: number, y: number, anchor = 'start'): string {
  return `<text x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}" text-anchor="${anchor}" ${FONT}>${escaped(text)}</text>`;
}

function moved(svg: string, x: number, y: number): string {
  return `<g transform="translate(${x.toFixed(1)} ${y})">${svg}</g>`;
}

function inRow(pieces: readonly Piece[]): Piece {
  let width = 0;
  const svg = pieces
    .map((piece) => moved(piece.svg, (width += piece.width + 4) - piece.width - 4, 0))
    .join('');
  return { width, svg };
}

function pieceOf(node: Node, measure: (text: string) => number): Piece {
  if (node instanceof SVGElement) return { width: 14, svg: moved(node.innerHTML, 7, 0) };
  if (node instanceof HTMLElement && node.tagName === 'I') {
    const fill = getComputedStyle(node).backgroundColor;
    return {
      width: 12,
      svg: `<rect y="-6" width="12" height="12" fill="${fill}" stroke="#999" stroke-width="0.5"/>`,
    };
  }
  if (node.hasChildNodes())
    return inRow([...node.childNodes].map((child) => pieceOf(child, measure)));
  const text = node.textContent?.trim() ?? '';
  return { width: measure(text), svg: text && label(text, 0, 0) };
}

/** The page's gradient may have stops beyond its ends, which SVG's may not. */
function barOf(scale: Element): string {
  const gradient = getComputedStyle(scale.querySelector('div')!).backgroundImage;
  const stops = Array.from(gradient.matchAll(/rgb\((\d+), (\d+), (\d+)\) ([-+\de.]+)%/g), (match) =>
    match.slice(1).map(Number),
  );
  const strips = Array.from({ length: stops.length > 1 ? BAR_STEPS : 0 }, (_, k) => {
    const place = (100 * (k + 0.5)) / BAR_STEPS;
    const next = Math.max(
      1,
      stops.findIndex((stop, at) => stop[3] >= place || at === stops.length - 1),
    );
    const [low, high] = [stops[next - 1], stops[next]];
    const share = Math.max(0, Math.min(1, (place - low[3]) / (high[3] - low[3] || 1)));
    const colour = [0, 1, 2].map((c) => Math.round(low[c] + share * (high[c] - low[c])));
    const x = (k * BAR_WIDTH) / BAR_STEPS;
    return `<rect x="${x}" y="-6" width="${Math.min(BAR_WIDTH - x, (2 * BAR_WIDTH) / BAR_STEPS)}" height="12" fill="rgb(${colour.join()})"/>`;
  });
  const texts = Array.from(scale.querySelectorAll('span'), (span) => span.textContent ?? '');
  const labels = texts.map((text, k) =>
    label(
      text,
      (k * BAR_WIDTH) / Math.max(1, texts.length - 1),
      ROW,
      k === 0 ? 'start' : k === texts.length - 1 ? 'end' : 'middle',
    ),
  );
  return [...strips, ...labels].join('');
}

/** To go under a figure of this width. */
export function keyOf(legend: Element | null, scale: Element | null, width: number): Key {
  const context = document.createElement('canvas').getContext('2d')!;
  context.font = '11px sans-serif';
  const parts: string[] = [];
  let [x, rows] = [Infinity, 0];
  for (const item of legend?.querySelectorAll('li') ?? []) {
    // The colours are then those of the bar, and not of the levels.
    if (item.matches('.colour-scale ~ .legend .level-legend')) continue;
    const piece = pieceOf(item, (text) => context.measureText(text).width);
    if (x + piece.width > width - MARGIN) [x, rows] = [MARGIN, rows + 1];
    parts.push(moved(piece.svg, x, ROW * (rows - 0.5)));
    x += piece.width + 10;
  }
  const quantity = scale?.getAttribute('data-quantity');
  if (quantity) parts.push(label(quantity, width / 2, ROW * (++rows - 0.5), 'middle'));
  if (scale) parts.push(moved(barOf(scale), (width - BAR_WIDTH) / 2, ROW * ((rows += 2) - 1.5)));
  return { height: rows > 0 ? ROW * rows + 6 : 0, svg: parts.join('\n') };
}
