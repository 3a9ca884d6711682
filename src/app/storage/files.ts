import type { ExampleId } from '../../examples/catalogue';
import { OPEN_EXTENSIONS } from '../../formats/catalogue';
import type { Editor } from '../editor/editor';

export function openFile(editor: Editor, contents: Blob, name: string): Promise<void> {
  return editor.notices.attempt(async () => {
    const opened = await editor.kernel.call((kernel) => kernel.open(contents, name));
    if ('cage' in opened) return editor.set({ cage: opened });
    await editor.history.open(opened.document);
    editor.notices.warn(opened.warnings);
  }, `${name} cannot be opened.`);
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
