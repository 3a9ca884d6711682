import { SOLVED_EXAMPLES, type ExampleId } from '../../examples/catalogue';
import { OPEN_EXTENSIONS, POINT_EXTENSIONS } from '../../formats/catalogue';
import { HastsError } from '../../kernel/common/errors';
import type { AnyDocument } from '../../kernel/document/document';
import type { CheckedFile, KernelApi } from '../../worker/kernelApi';
import { checkedFile } from '../editor/checker';
import type { Editor } from '../editor/editor';
import { messageOf } from '../editor/notices';

async function isTaken(
  { fileTakers }: Editor,
  files: readonly { contents: Blob; name: string }[],
): Promise<boolean> {
  for (const take of fileTakers) if (await take(files)) return true;
  return false;
}

/** `isRewritten`: it is a newer form of what is shown, so the views stay as they are. */
export function openFile(
  editor: Editor,
  contents: Blob,
  name: string,
  { isRewritten = false } = {},
): Promise<void> {
  const { history, checker } = editor;
  return editor.notices.attempt(async () => {
    if (await isTaken(editor, [{ contents, name }])) return;
    const opened = await readModelOrPoints(editor, contents, name);
    if (!opened) return;
    if (opened === 'extraction') {
      const file = checkedFile(contents, name);
      return isRewritten ? checker.reload(file) : checker.open([file]);
    }
    editor.notices.dismissRemarks();
    if (!('document' in opened)) return editor.set({ cage: opened });
    const isShown = isRewritten && editor.state.present?.document.title === opened.document.title;
    await (isShown
      ? history.replace(opened.document, `Reload ${name}`)
      : history.open(opened.document));
    editor.notices.warn(opened.warnings);
  }, `${name} cannot be opened.`);
}

/** Extractions are a series, in the order of their names. A document among them is what they are compared with. */
export async function openFiles(editor: Editor, given: readonly File[]): Promise<void> {
  if (given.length === 1) return openFile(editor, given[0], given[0].name);
  const named = given.map((contents) => ({ contents, name: contents.name }));
  if ((await editor.notices.attempt(() => isTaken(editor, named))) !== false) return;
  const [series, documents]: [CheckedFile[], AnyDocument[]] = [[], []];
  for (const file of given.toSorted((a, b) =>
    a.name.localeCompare(b.name, 'en', { numeric: true }),
  )) {
    const opened = await editor.notices.attempt(
      () => editor.kernel.call((kernel) => kernel.open(file, file.name)),
      `${file.name} cannot be opened.`,
    );
    if (!opened) return;
    if (opened === 'extraction') series.push(checkedFile(file, file.name));
    else if ('document' in opened) documents.push(opened.document);
    else return editor.set({ cage: opened });
  }
  if (documents.length <= 1)
    return editor.notices.attempt(() => editor.checker.open(series, documents[0]));
  editor.notices.say(
    'Open one model at a time, or several extractions with at most one document to compare them with.',
    'warning',
  );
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
  pick(POINT_EXTENSIONS, ([file]) =>
    editor.notices.attempt(
      () => editor.fitting.open(file, file.name),
      `${file.name} cannot be opened.`,
    ),
  );
}

export function pickFile(editor: Editor): void {
  pick([...OPEN_EXTENSIONS, ...POINT_EXTENSIONS], (files) => openFiles(editor, files), true);
}

export function pickDocumentToCompare(editor: Editor): void {
  pick(OPEN_EXTENSIONS, ([file]) => editor.checker.compareWithFile(file));
}

function pick(
  extensions: readonly string[],
  take: (files: File[]) => Promise<unknown>,
  multiple = false,
): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    // Phones and tablets grey out the kinds of file that they do not know.
    accept: matchMedia('(pointer: coarse)').matches ? '' : extensions.join(','),
    hidden: true,
    multiple,
  });
  input.addEventListener('change', () => {
    if (input.files?.length) void take([...input.files]);
  });
  // Safari may forget an input that is not in the page.
  document.querySelector('body > input[type=file]')?.remove();
  document.body.append(input);
  input.click();
}

/** An example that is there for its problem shows the answer at once. */
export function solveIfPosed({ solver, state, view }: Editor, id: ExampleId): void {
  if (!SOLVED_EXAMPLES.includes(id) || state.lesson) return;
  view.setMode('solve');
  void solver.run('all');
}

export function openExample(editor: Editor, id: ExampleId): Promise<void> {
  return editor.notices.attempt(async () => {
    const example = await editor.kernel.call((kernel) => kernel.example(id));
    await editor.history.open(example, { isStock: true });
    solveIfPosed(editor, id);
  });
}

export function acceptDroppedFiles(editor: Editor): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void openFiles(editor, files);
  });
}
