import type { ExampleId } from '../../examples/catalogue';
import { OPEN_EXTENSIONS, POINT_EXTENSIONS } from '../../formats/catalogue';
import { HastsError } from '../../kernel/common/errors';
import type { KernelApi } from '../../worker/kernelApi';
import type { Editor } from '../editor/editor';
import { messageOf } from '../editor/notices';

async function isTaken(
  { fileTakers }: Editor,
  files: readonly { contents: Blob; name: string }[],
): Promise<boolean> {
  for (const take of fileTakers) if (await take(files)) return true;
  return false;
}

async function openSeveral(editor: Editor, files: readonly File[]): Promise<void> {
  if (
    await isTaken(
      editor,
      files.map((contents) => ({ contents, name: contents.name })),
    )
  )
    return;
  editor.notices.say(`One file is opened at a time: ${files[0].name}.`);
  await openFile(editor, files[0], files[0].name);
}

export function openFile(editor: Editor, contents: Blob, name: string): Promise<void> {
  return editor.notices.attempt(async () => {
    if (await isTaken(editor, [{ contents, name }])) return;
    const opened = await readModelOrPoints(editor, contents, name);
    if (!opened) return;
    if ('cage' in opened) return editor.set({ cage: opened });
    await editor.history.open(opened.document);
    editor.notices.warn(opened.warnings);
  }, `${name} cannot be opened.`);
}

/** Points go to the fit, and give nothing. Some extensions serve both kinds of file. */
async function readModelOrPoints(
  editor: Editor,
  contents: Blob,
  name: string,
): Promise<Awaited<ReturnType<KernelApi['open']>> | void> {
  const [mayBeModel, mayBePoints] = [OPEN_EXTENSIONS, POINT_EXTENSIONS].map((list) =>
    list.some((extension) => name.toLowerCase().endsWith(extension)),
  );
  if (mayBePoints && !mayBeModel) return editor.fitting.open(contents, name);
  return editor.kernel
    .call((kernel) => kernel.open(contents, name))
    .catch((error: unknown) => {
      if (!mayBePoints) throw error;
      return editor.fitting.open(contents, name).catch((other: unknown) => {
        throw new HastsError(
          `${messageOf(error)} Nor can it be read as points. ${messageOf(other)}`,
        );
      });
    });
}

export function pickPoints(editor: Editor): void {
  pick(POINT_EXTENSIONS, (file) =>
    editor.notices.attempt(
      () => editor.fitting.open(file, file.name),
      `${file.name} cannot be opened.`,
    ),
  );
}

export function pickFile(editor: Editor): void {
  pick([...OPEN_EXTENSIONS, ...POINT_EXTENSIONS], (file) => openFile(editor, file, file.name));
}

function pick(extensions: readonly string[], take: (file: File) => Promise<unknown>): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    // Phones and tablets grey out the kinds of file that they do not know.
    accept: matchMedia('(pointer: coarse)').matches ? '' : extensions.join(','),
    hidden: true,
  });
  input.addEventListener('change', () => {
    const [file] = input.files ?? [];
    if (file) void take(file);
  });
  // Safari may forget an input that is not in the page.
  document.querySelector('body > input[type=file]')?.remove();
  document.body.append(input);
  input.click();
}

export function openExample(editor: Editor, id: ExampleId): Promise<void> {
  return editor.notices.attempt(async () => {
    const example = await editor.kernel.call((kernel) => kernel.example(id));
    await editor.history.open(example, { isStock: true });
  });
}

export function acceptDroppedFiles(editor: Editor): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (others.length === 0) void openFile(editor, file, file.name);
    else void editor.notices.attempt(() => openSeveral(editor, [file, ...others]));
  });
}
