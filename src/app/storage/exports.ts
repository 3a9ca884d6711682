import { documentText } from '../../formats/documentText';
import type { Figure, FigureExtension } from '../../formats/figure/figure';
import { ask } from '../link/kernel';
import { attempt, notify } from '../state/notices';
import { shownStep, stepTitle } from '../state/solve';
import { presentDocument } from '../state/studio';

const PNG_SCALE = 2;
/** In characters. */
const LARGE_TIKZ = 1_500_000;

/** Each view on screen adds the way to take a picture of it. The first of a kind is the one exported. */
export const photographers = {
  mesh: new Set<() => Omit<Figure, 'title'>>(),
  scene: new Set<() => HTMLCanvasElement>(),
};

function shownTitle(): string {
  return shownStep() ? stepTitle() : (presentDocument().title ?? 'T-mesh');
}

export function download(contents: Blob | string, ending: string, title = shownTitle()): void {
  const name = title
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[.-]+|-+$/g, '')
    .slice(0, 80);
  const href = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement('a'), { href, download: (name || 'mesh') + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveDocument(): void {
  const document = presentDocument();
  download(documentText(document), '.hasts.json', document.title ?? '');
}

/** In Solve mode it is the step on screen that is written, with its solution where the format has room. */
export function exportModel(extension: string): Promise<void> {
  const step = shownStep();
  return attempt(async () => {
    const document = step?.document ?? presentDocument();
    const { file, warnings } = await ask('write', document, extension, step?.solution);
    download(file, extension);
    if (warnings.length > 0) notify(warnings.join(' '), 'warning');
  }, 'Nothing was exported.');
}

async function meshFigure(extension: FigureExtension): Promise<string> {
  const [photograph] = photographers.mesh;
  const { figureText } = await import('../../formats/figure/figure');
  return figureText(extension, { ...photograph(), title: shownTitle() });
}

export function exportFigure(extension: FigureExtension): Promise<void> {
  return attempt(async () => {
    const text = await meshFigure(extension);
    download(text, extension);
    if (extension !== '.svg' && text.length > LARGE_TIKZ)
      notify(
        'This figure may be too dense for pdfLaTeX. Use LuaLaTeX, zoom in, or turn off some layers.',
        'warning',
      );
  });
}

function downloadCanvas(canvas: HTMLCanvasElement, ending: string): void {
  canvas.toBlob((blob) => download(blob!, ending));
}

export function exportMeshPng(): Promise<void> {
  return attempt(async () => {
    const image = new Image();
    image.src = URL.createObjectURL(
      new Blob([await meshFigure('.svg')], { type: 'image/svg+xml' }),
    );
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), {
      width: PNG_SCALE * image.width,
      height: PNG_SCALE * image.height,
    });
    const context = canvas.getContext('2d')!;
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    downloadCanvas(canvas, '-mesh.png');
  });
}

export function exportScenePng(): void {
  const [photograph] = photographers.scene;
  downloadCanvas(photograph(), '-scene.png');
}
