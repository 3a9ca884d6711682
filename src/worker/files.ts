// Documents that come from outside. The readers are fetched when they are first needed.
import type { ExampleId, StartingShape } from '../examples/catalogue';
import type { ControlCage } from '../formats/readers/tsm/cage';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument } from '../kernel/document/document';
import { gridDocument } from '../kernel/document/meshFields';
import { InvalidMeshError, type InvalidMesh } from '../kernel/tmesh/validity';

export interface RefusedCage {
  readonly name: string;
  readonly message: string;
  readonly cage: ControlCage;
}

export interface RefusedMesh {
  readonly name: string;
  readonly message: string;
  readonly invalid: InvalidMesh;
}

interface Opened {
  readonly document: AnyDocument;
  readonly warnings: string[];
}

export class Sources {
  async admit(value: unknown): Promise<Opened> {
    const { admitDocument } = await import('../kernel/document/admit');
    const warnings: string[] = [];
    return {
      document: admitDocument(value, (warning) => warnings.push(warning)),
      warnings,
    };
  }

  /** The whole file as one model. A thrown error would reach the page without what there is to draw. */
  async open(
    contents: Blob,
    name: string,
  ): Promise<Opened | RefusedCage | RefusedMesh | 'extraction'> {
    const [{ checkFileSize, isRhinoFile, readSurfaces }, { openModel }, { CageError }] =
      await Promise.all([
        import('../formats/read'),
        import('../formats/open'),
        import('../formats/readers/tsm/cage'),
      ]);
    checkFileSize(contents.size);
    const bytes = new Uint8Array(await contents.arrayBuffer());
    if (isRhinoFile(bytes)) await (await import('./fetchRhino')).fetchRhino();
    try {
      const imported = readSurfaces(bytes);
      if (imported.extraction) return 'extraction';
      const { model, warnings } = openModel(imported, 'all');
      const title = model.document.title || name.replace(/(\.hasts)?\.\w+$/i, '');
      return { document: { ...model.document, title }, warnings };
    } catch (error) {
      if (error instanceof CageError) return { name, message: error.message, cage: error.cage };
      if (error instanceof InvalidMeshError)
        return { name, message: error.message, invalid: error.invalid };
      throw error;
    }
  }

  async example(id: ExampleId): Promise<AnyDocument> {
    // The first visit should not wait for all that the other examples need.
    if (id === 'welcome') return (await import('../examples/welcome')).welcome();
    return (await import('../examples/build')).exampleDocument(id);
  }

  async startingShape(name: StartingShape): Promise<AnyDocument> {
    return (await import('../examples/startingShapes')).startingShape(name);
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
}
