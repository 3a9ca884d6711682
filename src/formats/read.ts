import { HastsError } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { counted } from '../kernel/common/words';
import { admitDocument } from '../kernel/document/admit';
import type { HastsDocument } from '../kernel/document/document';
import { decodeText } from './readers/decode';
import { geopdesReader } from './readers/geopdes';
import { gismoReader } from './readers/gismo/surfaces';
import { igesReader } from './readers/iges/surfaces';
import { jsonReader } from './readers/json';
import type { Reader } from './readers/reader';
import { tsmReader } from './readers/tsm/surface';

interface ImportedSurface {
  readonly name: string;
  /** Throws a `HastsError` if this surface is refused. The file's others may still load. */
  load(): { document: HastsDocument; warnings: string[] };
}

export interface Imported {
  readonly format: string;
  /** At least one. */
  readonly surfaces: ImportedSurface[];
}

const READERS: readonly Reader[] = [jsonReader, tsmReader, gismoReader, igesReader, geopdesReader];

/** Formats that people may well try, but from which no document can be made. */
const WRITTEN_ONLY: readonly (readonly [RegExp, string])[] = [
  [/^type[ \t]+\w+\s+(#.*\s+)*nodeN/m, 'a Bézier extraction (.iga)'],
  [/^B E X T/m, 'a Bézier extraction (BEXT)'],
  [/^solid\b[^]*facet normal/i, 'an STL file'],
  [/^v[ \t]+\S+[ \t]+\S+[ \t]+\S+[ \t]*$/m, 'an OBJ file'],
];

/** Room for a licence or a long description before the first record. */
const HEAD = 2 ** 17;

/** Recognises the format by content. A fault of the whole file is thrown here, as a `HastsError`. */
export function readSurfaces(bytes: Uint8Array): Imported {
  checkFileSize(bytes.length);
  const { text, isGuessed } = decodeText(bytes);
  if (text.trim() === '') throw new HastsError('The file is empty.');
  const head = text.slice(text.lastIndexOf('\n', text.search(/\S/)) + 1).slice(0, HEAD);
  const reader = READERS.find(({ recognises }) => recognises(head));
  if (!reader) throw unknownFormat(head);

  const ofFile = new Set<string>();
  const found = reader.read(text, (warning) => ofFile.add(warning));
  const surfaces = found.surfaces.map(({ name, build }) => ({
    name,
    load: () => {
      const warnings = new Set<string>();
      const warn = (warning: string): void => void warnings.add(warning);
      const document = admitDocument(build(warn), warn);
      if (isGuessed && /[^\0-\x7f]/.test(document.title ?? '')) {
        warnings.add('The file is not UTF-8, so its title was read as Windows-1252.');
      }
      return { document, warnings: [...new Set([...warnings, ...ofFile])] };
    },
  }));
  return { format: reader.format, surfaces };
}

/** The surface with this number, from 1. */
export function pickSurface({ surfaces }: Imported, patch: number): ImportedSurface {
  if (patch <= surfaces.length) return surfaces[patch - 1];
  throw new HastsError(
    `There is no patch ${patch}: the file has ${counted(surfaces.length, 'surface')}.`,
  );
}

/** For callers that know a file's size before they read it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new HastsError(`The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
}

function unknownFormat(head: string): HastsError {
  const kind = WRITTEN_ONLY.find(([pattern]) => pattern.test(head))?.[1];
  const cause = kind
    ? `The file is ${kind}, which holds no knots or T-mesh, so it can be written but not opened`
    : 'The format of the file is not recognised';
  return new HastsError(
    `${cause}. These can be opened: ${READERS.map(({ format }) => format).join(', ')}.`,
  );
}
