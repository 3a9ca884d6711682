// Documents that come from outside. The readers are fetched when they are first needed.
import type { ExampleId } from '../examples/catalogue';
import type { Imported } from '../formats/read';
import type { Pair } from '../kernel/common/axis';
import type { HastsDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import { sketchOf } from './sketch';

/** `id` tells the worker when it has read this file before. */
export interface OfferedFile {
  readonly id: string;
  readonly contents: Blob;
}

let lastRead: { id: string; imported: Imported } | undefined;

async function read({ id, contents }: OfferedFile): Promise<Imported> {
  if (lastRead?.id === id) return lastRead.imported;
  const { checkFileSize, isRhinoFile, readSurfaces } = await import('../formats/read');
  checkFileSize(contents.size);
  const bytes = new Uint8Array(await contents.arrayBuffer());
  if (isRhinoFile(bytes)) await (await import('./fetchRhino')).fetchRhino();
  lastRead = { id, imported: readSurfaces(bytes) };
  return lastRead.imported;
}

interface Opened {
  readonly document: HastsDocument;
  readonly warnings: string[];
}

async function admit(value: unknown): Promise<Opened> {
  const { admitDocument } = await import('../kernel/document/admit');
  const warnings: string[] = [];
  return {
    document: admitDocument(value, (warning) => warnings.push(warning)),
    warnings,
  } as Opened;
}

export const sources = {
  admit,
  surfaceNames: async (file: OfferedFile): Promise<string[]> =>
    (await read(file)).surfaces.map(({ name }) => name),
  loadSurface: async (file: OfferedFile, number: number): Promise<Opened> =>
    (await read(file)).surfaces[number].load() as Opened,
  sketchSurface: async (file: OfferedFile, number: number): Promise<Float32Array> =>
    sketchOf(new Model((await read(file)).surfaces[number].load().document)),
  example: async (id: ExampleId): Promise<HastsDocument> =>
    (await import('../examples/build')).exampleDocument(id),
  grid: async (degree: Pair<number>, size: Pair<number>): Promise<HastsDocument> =>
    (await admit(gridDocument(degree, size))).document,
  packLink: async (document: HastsDocument, view: unknown): Promise<string> =>
    (await import('../formats/shareLink')).packLink({ document, view }),
  unpackLink: async (text: string): Promise<Opened & { view?: unknown }> => {
    const { unpackLink } = await import('../formats/shareLink');
    const warnings: string[] = [];
    return { ...unpackLink(text, (warning) => warnings.push(warning)), warnings } as Opened;
  },
};
