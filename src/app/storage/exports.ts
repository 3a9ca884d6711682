import { documentText } from '../../formats/documentText';
import type { FigureExtension } from '../../formats/figure/figure';
import { HastsError } from '../../kernel/common/errors';
import type { AnyDocument } from '../../kernel/document/document';
import { symmetryOf } from '../../kernel/document/symmetry';
import type { System } from '../../worker/solutions';
import { solvedOf } from '../editor/checker';
import type { Editor } from '../editor/editor';
import { shownStep, stepTitle } from '../editor/solve';

const PNG_SCALE = 2;
/** In characters. */
const LARGE_TIKZ = 1_500_000;

export function shownTitle({ state }: Editor): string {
  if (state.checker)
    return state.checker.files[state.checker.step].name.replace(
      /(\.extraction)?\.(json|iga|bxt|bext)(\.gz)?$/,
      '',
    );
  return shownStep(state) ? stepTitle(state.solve) : (state.present!.document.title ?? 'T-mesh');
}

export function download(contents: Blob | string, ending: string, title: string): void {
  const name = title
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[.-]+|-+$/g, '')
    .slice(0, 80);
  const href = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement('a'), { href, download: (name || 'mesh') + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadSystem(editor: Editor, files: Promise<System>): Promise<void> {
  return editor.notices.attempt(async () => {
    download((await files).matrix, '.mtx', shownTitle(editor));
    download((await files).rightSide, '_rhs.mtx', shownTitle(editor));
  });
}

export async function saveDocument({ history }: Editor): Promise<void> {
  const document = await history.settled();
  download(documentText(document), '.hasts.json', document.title ?? '');
}

async function exportedDocument(editor: Editor): Promise<AnyDocument> {
  const document = await editor.history.settled();
  if (!editor.state.exportsWhole || !symmetryOf(document)?.isHalf) return document;
  const whole = await editor.kernel.change(editor.state.picture!, { kind: 'joinMirrorImage' });
  editor.notices.warn(whole.report.notes ?? []);
  return whole.picture.document;
}

/** In Solve mode it is the step on screen that is written, with its solution where the format has room. */
export function exportModel(editor: Editor, extension: string): Promise<void> {
  const step = shownStep(editor.state);
  return editor.notices.attempt(async () => {
    const checked = editor.state.checker;
    const { file, warnings } = await (checked
      ? editor.checker.ask(
          checked.files[checked.step],
          'write',
          extension,
          solvedOf(checked)?.solution,
        )
      : editor.kernel.ask(
          'write',
          step?.document ?? (await exportedDocument(editor)),
          extension,
          step?.solution,
        ));
    download(file, extension, shownTitle(editor));
    editor.notices.warn(warnings);
  }, 'Nothing was exported.');
}

export async function exportSections(editor: Editor, extension: '.svg' | '.dxf'): Promise<void> {
  const { stations, hasCombs } = editor.state.fairness;
  const document = await editor.history.settled();
  const { file, warnings } = await editor.kernel.ask('writeSections', document, extension, {
    stations,
    hasCombs,
  });
  download(file, `-sections${extension}`, shownTitle(editor));
  editor.notices.warn(warnings);
}

async function meshFigure(editor: Editor, extension: FigureExtension): Promise<string> {
  const { figureText } = await import('../../formats/figure/figure');
  const [photograph] = editor.photographers.mesh;
  const { checker } = editor.state;
  if (checker && !checker.outline.hasBoxes)
    throw new HastsError('The file gives no boxes, so it has no parameter space to draw.');
  if (!photograph)
    throw new HastsError(
      `The ${checker ? 'parameter space' : 'mesh view'} is hidden. Show it, and export again.`,
    );
  return figureText(extension, { ...photograph(), title: shownTitle(editor) });
}

export async function exportFigure(editor: Editor, extension: FigureExtension): Promise<void> {
  const text = await meshFigure(editor, extension);
  download(text, extension, shownTitle(editor));
  if (extension !== '.svg' && text.length > LARGE_TIKZ)
    editor.notices.warn([
      'This figure may be too dense for pdfLaTeX. Use LuaLaTeX, zoom in, or turn off some layers.',
    ]);
}

export async function pngOf(svg: string, scale = 1, ground = 'transparent'): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: scale * image.width,
    height: scale * image.height,
  });
  const context = canvas.getContext('2d')!;
  context.fillStyle = ground;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob!)));
}

export async function exportMeshPng(editor: Editor): Promise<void> {
  const png = await pngOf(await meshFigure(editor, '.svg'), PNG_SCALE, 'white');
  download(png, '-mesh.png', shownTitle(editor));
}

export function exportScenePng(editor: Editor): void {
  const [photograph] = editor.photographers.scene;
  if (!photograph) return editor.notices.warn(['There is no scene to export without WebGL 2.']);
  photograph().toBlob((blob) => download(blob!, '-scene.png', shownTitle(editor)));
}
