import { create } from 'zustand';
import type { ExampleId } from '../../examples/catalogue';
import { OPEN_EXTENSIONS } from '../../formats/catalogue';
import type { OfferedFile } from '../../worker/files';
import { callKernel } from '../link/kernel';
import { openDocument } from '../state/editing';
import { attempt, notify, notifyWarnings } from '../state/notices';
import { uniqueId } from '../state/uniqueId';

export interface NamedFile extends OfferedFile {
  readonly name: string;
}

/** A file with several surfaces, while the user chooses one. */
export const useSurfaceChoice = create<{ offer?: { file: NamedFile; names: readonly string[] } }>(
  () => ({}),
);

function failure(name: string): string {
  return `${name} cannot be opened.`;
}

export function openSurface(file: NamedFile, number: number): Promise<void> {
  return attempt(async () => {
    const { document, warnings } = await callKernel((kernel) => kernel.loadSurface(file, number));
    await openDocument(
      document.title
        ? document
        : { ...document, title: file.name.replace(/(\.hasts)?\.\w+$/i, '') },
    );
    notifyWarnings(warnings);
  }, failure(file.name));
}

export function openFile(contents: Blob, name: string): Promise<void> {
  const file = { id: uniqueId(), contents, name };
  return attempt(async () => {
    const names = await callKernel((kernel) => kernel.surfaceNames(file));
    if (names.length > 1) useSurfaceChoice.setState({ offer: { file, names } });
    else await openSurface(file, 0);
  }, failure(name));
}

export function pickFile(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: OPEN_EXTENSIONS.join(','),
  });
  input.addEventListener('change', () => {
    const [file] = input.files ?? [];
    if (file) void openFile(file, file.name);
  });
  input.click();
}

export function openExample(id: ExampleId): Promise<void> {
  return attempt(async () =>
    openDocument(await callKernel((kernel) => kernel.example(id)), { isStock: true }),
  );
}

export function acceptDroppedFiles(): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (others.length > 0) notify(`One file is opened at a time: ${file.name}.`);
    void openFile(file, file.name);
  });
}
