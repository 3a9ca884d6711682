// One of the views as a figure of a chosen size, with its key under it.
import { flushSync } from 'react-dom';
import { Viewport } from '../../../drawing/viewport';
import { figureText } from '../../../formats/figure/figure';
import { escaped } from '../../../formats/figure/svgPainter';
import type { Pair } from '../../../kernel/common/axis';
import type { Editor } from '../../editor/editor';
import { shownTitle } from '../../storage/exports';
import { axesOf } from './axes';
import { keyOf } from './key';

export interface FigureSettings {
  readonly view: 'mesh' | 'scene';
  /** In the picture's pixels. */
  readonly width: number;
  readonly height: number;
  /** How many of those make a pixel of the page, by which text and lines are sized. */
  readonly scale: number;
  readonly isTransparent: boolean;
  readonly hasLegend: boolean;
  readonly hasColourBar: boolean;
  readonly hasAxes: boolean;
}

/** Room for the axes' numbers round the scene. */
const AXES_MARGIN = 36;
const LEAST_HEIGHT = 60;

/** In the light colours, which are those of paper, whatever the page has. */
export async function figureSvg(editor: Editor, settings: FigureSettings): Promise<string> {
  if (!editor.state.isDark) return composed(editor, settings);
  flushSync(() => editor.set({ isDark: false }));
  await new Promise((resume) => setTimeout(resume, 50));
  try {
    return composed(editor, settings);
  } finally {
    editor.set({ isDark: true });
  }
}

function composed(editor: Editor, settings: FigureSettings): string {
  const { view, width, height, scale } = settings;
  const pane = document.querySelector(`.${view}-view`)?.closest('.pane');
  const part = (isWanted: boolean, selector: string): Element | null =>
    (isWanted && pane?.querySelector(selector)) || null;
  const whole = [width / scale, height / scale];
  const key = keyOf(
    part(settings.hasLegend, '.legend'),
    part(settings.hasColourBar, '.colour-scale'),
    whole[0],
  );
  const size: Pair<number> = [whole[0], Math.max(LEAST_HEIGHT, whole[1] - key.height)];
  const title = shownTitle(editor);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${whole.join(' ')}">`,
    `<title>${escaped(title)}</title>`,
    settings.isTransparent ? '' : '<rect width="100%" height="100%" fill="white"/>',
    view === 'mesh' ? meshPart(editor, size, settings, title) : scenePart(editor, size, settings),
    `<g transform="translate(0 ${size[1]})">${key.svg}</g>`,
    '</svg>\n',
  ].join('\n');
}

function meshPart(
  editor: Editor,
  size: Pair<number>,
  { hasAxes }: FigureSettings,
  title: string,
): string {
  const [photograph] = editor.photographers.mesh;
  const figure = photograph();
  return figureText('.svg', {
    ...figure,
    title,
    viewport: new Viewport(figure.viewport.camera, size),
    hasRulers: hasAxes,
  });
}

function scenePart(editor: Editor, size: Pair<number>, { hasAxes, scale }: FigureSettings): string {
  const [shoot] = editor.photographers.figure;
  const margin = hasAxes ? Math.min(AXES_MARGIN, size[1] / 8) : 0;
  const inner: Pair<number> = [Math.round(size[0] - 2 * margin), Math.round(size[1] - 2 * margin)];
  const shot = shoot(inner, scale);
  const image = `<image width="${inner[0]}" height="${inner[1]}" href="${shot.image}"/>`;
  return `<g transform="translate(${margin} ${margin})">${image}${hasAxes && shot.isWhole ? axesOf(shot) : ''}</g>`;
}
