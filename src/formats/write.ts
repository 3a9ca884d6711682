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
import type { Warn } from './writers/writer';

export type { Solution };
export type Chunks = Iterable<string | Uint8Array>;

type Writer = (model: Model, warn: Warn, solution?: Solution) => Chunks;

/** Each with its extensions. Of two that fit a name, the earlier wins. */
const WRITERS: readonly (readonly [readonly string[], Writer])[] = [
  [['.extraction.json'], (model) => inChunks(extractionLines(model))],
  [['.hasts.json', '.json'], (model) => [documentText(model.document)]],
  [['.iga'], (model, warn) => inChunks(igaLines(model, warn))],
  [['.bxt', '.bext'], (model, warn) => inChunks(bextLines(model, warn))],
  [['.igs', '.iges'], (model, warn) => inChunks(igesLines(model, warn))],
  [['.tsm'], (model, warn) => inChunks(tsmLines(model, warn))],
  [['.vtu'], (model, warn, solution) => inChunks(vtuLines(model, warn, solution))],
  [['.obj'], (model, warn) => inChunks(objLines(model, warn))],
  [['.stl'], stlChunks],
  [['.svg'], (model) => [writeFigure('.svg', model)]],
  [['.tex'], (model) => [writeFigure('.tex', model)]],
  [['.tikz'], (model) => [writeFigure('.tikz', model)]],
];

export const OUTPUT_EXTENSIONS: readonly string[] = WRITERS.flatMap(([extensions]) => extensions);

/**
 * The file in pieces, made as they are taken. `extension` may be a whole file name, in any case.
 * A model that the format cannot hold is refused, and any warning given, before the first piece.
 */
export function writeModel(
  extension: string,
  model: Model,
  warn: Warn,
  solution?: Solution,
): Chunks {
  const [, write] = findWriter(extension) ?? refuseExtension(extension);
  return write(model, warn, solution);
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
