import type { ExampleId } from '../../examples/catalogue';
import { OPEN_EXTENSIONS } from '../../formats/catalogue';
import type { OfferedFile } from '../../worker/files';
import { uniqueId } from '../common/uniqueId';
import type { Editor } from '../editor/editor';

function failure(name: string): string {
  return `${name} cannot be opened.`;
}

export function openSurface(editor: Editor, file: OfferedFile, number: number): Promise<void> {
  return editor.notices.attempt(async () => {
    const { document, warnings } = await editor.kernel.call((kernel) =>
      kernel.loadSurface(file, number),
    );
    await editor.history.open(
      document.title
        ? document
        : { ...document, title: file.name.replace(/(\.hasts)?\.\w+$/i, '') },
    );
    editor.notices.warn(warnings);
  }, failure(file.name));
}

export function openFile(editor: Editor, contents: Blob, name: string): Promise<void> {
  const file = { id: uniqueId(), contents, name };
  return editor.notices.attempt(async () => {
    const names = await editor.kernel.call((kernel) => kernel.surfaceNames(file));
    if (names.length > 1) editor.set({ offer: { file, names } });
    else await openSurface(editor, file, 0);
  }, failure(name));
}

export function pickFile(editor: Editor): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: OPEN_EXTENSIONS.join(','),
  });
  input.addEventListener('change', () => {
    const [file] = input.files ?? [];
    if (file) void openFile(editor, file, file.name);
  });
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
    if (others.length > 0) editor.notices.say(`One file is opened at a time: ${file.name}.`);
    void openFile(editor, file, file.name);
  });
}
