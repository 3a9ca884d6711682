import { HastsError } from '../kernel/common/errors';
import { quoted } from '../kernel/common/words';
import type { Model } from '../kernel/document/model';
import { documentText } from './documentText';
import { writeFigure } from './figure/writeFigure';
import { bextLines } from './writers/bext';
import { inChunks } from './writers/chunks';
import { extractionLines } from './writers/extractionJson';
import type { Solution } from './writers/facets';
import { igaLines } from './writers/iga';
import { igesLines } from './writers/iges';
import { objLines } from './writers/obj';
import { stlChunks } from './writers/stl';
import { tsmLines } from './writers/tsm';
import { vtuLines } from './writers/vtu';

export type { Solution };
export type Chunks = Iterable<string | Uint8Array>;

type Writer = (model: Model, solution?: Solution) => Chunks;

/** Each with its extensions. Of two that fit a name, the earlier wins. */
const WRITERS: readonly (readonly [readonly string[], Writer])[] = [
  [['.extraction.json'], (model) => inChunks(extractionLines(model))],
  [['.hasts.json', '.json'], (model) => [documentText(model.document)]],
  [['.iga'], (model) => inChunks(igaLines(model))],
  [['.bxt', '.bext'], (model) => inChunks(bextLines(model))],
  [['.igs', '.iges'], (model) => inChunks(igesLines(model))],
  [['.tsm'], (model) => inChunks(tsmLines(model))],
  [['.vtu'], (model, solution) => inChunks(vtuLines(model, solution))],
  [['.obj'], (model) => inChunks(objLines(model))],
  [['.stl'], stlChunks],
  [['.svg'], (model) => [writeFigure('.svg', model)]],
  [['.tex'], (model) => [writeFigure('.tex', model)]],
  [['.tikz'], (model) => [writeFigure('.tikz', model)]],
];

export const OUTPUT_EXTENSIONS: readonly string[] = WRITERS.flatMap(([extensions]) => extensions);

/**
 * The file in pieces, made as they are taken. `extension` may be a whole file name, in any case.
 * A model that the format cannot hold is refused before the first piece.
 */
export function writeModel(extension: string, model: Model, solution?: Solution): Chunks {
  const [, write] = findWriter(extension) ?? refuseExtension(extension);
  return write(model, solution);
}

/** The usual extension of the format that a file name asks for, if that can be written. */
export function outputExtension(name: string): string | undefined {
  return findWriter(name)?.[0][0];
}

export function refuseExtension(name: string): never {
  const fileName = name.split(/[\\/]/).at(-1)!;
  throw new HastsError(
    `${quoted(fileName)} names no format that can be written. Use one of ${OUTPUT_EXTENSIONS.join(', ')}.`,
  );
}

function findWriter(name: string): (typeof WRITERS)[number] | undefined {
  const lower = name.toLowerCase();
  return WRITERS.find(([extensions]) => extensions.some((end) => lower.endsWith(end)));
}
