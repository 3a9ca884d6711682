// Documents that come from outside. The readers are fetched when they are first needed.
import type { ExampleId } from '../examples/catalogue';
import type { Imported } from '../formats/read';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import { sketchOf } from './sketch';

/** `id` tells the worker when it has read this file before. */
export interface OfferedFile {
  readonly id: string;
  readonly name: string;
  readonly contents: Blob;
}

interface Opened {
  readonly document: AnyDocument;
  readonly warnings: string[];
}

export class Sources {
  private lastRead?: { id: string; imported: Imported };

  async admit(value: unknown): Promise<Opened> {
    const { admitDocument } = await import('../kernel/document/admit');
    const warnings: string[] = [];
    return {
      document: admitDocument(value, (warning) => warnings.push(warning)),
      warnings,
    };
  }

  async surfaceNames(file: OfferedFile): Promise<string[]> {
    return (await this.read(file)).surfaces.map(({ name }) => name);
  }

  async loadSurface(file: OfferedFile, number: number): Promise<Opened> {
    return (await this.read(file)).surfaces[number].load();
  }

  async sketchSurface(file: OfferedFile, number: number): Promise<Float32Array> {
    return sketchOf(new Model((await this.loadSurface(file, number)).document));
  }

  async example(id: ExampleId): Promise<AnyDocument> {
    return (await import('../examples/build')).exampleDocument(id);
  }

  async grid(degree: Pair<number>, size: Pair<number>): Promise<AnyDocument> {
    return (await this.admit(gridDocument(degree, size))).document;
  }

  async packLink(document: AnyDocument, view: unknown): Promise<string> {
    return (await import('../formats/shareLink')).packLink({ document, view });
  }

  async unpackLink(text: string): Promise<Opened & { view?: unknown }> {
    const { unpackLink } = await import('../formats/shareLink');
    const warnings: string[] = [];
    return { ...unpackLink(text, (warning) => warnings.push(warning)), warnings };
  }

  private async read({ id, contents }: OfferedFile): Promise<Imported> {
    if (this.lastRead?.id === id) return this.lastRead.imported;
    const { checkFileSize, isRhinoFile, readSurfaces } = await import('../formats/read');
    checkFileSize(contents.size);
    const bytes = new Uint8Array(await contents.arrayBuffer());
    if (isRhinoFile(bytes)) await (await import('./fetchRhino')).fetchRhino();
    this.lastRead = { id, imported: readSurfaces(bytes) };
    return this.lastRead.imported;
  }
}
