import type { ForeignData } from '../kernel/bezier/foreignMesh';
import { HastsError } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { admitModel } from '../kernel/document/admit';
import type { Model } from '../kernel/document/model';
import { patchesOf } from '../kernel/document/patches';
import { decodeText, type Decoded } from './readers/decode';
import { bextReader } from './readers/extraction/bext';
import { igaReader } from './readers/extraction/iga';
import { geopdesReader } from './readers/geopdes';
import { gismoReader } from './readers/gismo/surfaces';
import { gotoolsReader } from './readers/gotools';
import { unpacked } from './readers/gzip';
import { igesReader } from './readers/iges/surfaces';
import { jsonReader } from './readers/json';
import { precisionOf } from './readers/precision';
import type { FoundFile, FoundSurface, Reader, Warn } from './readers/reader';
import { isRhinoFile, readRhino, RHINO_FORMAT } from './readers/rhino';
import { stepReader } from './readers/step/surfaces';
import { tsmReader } from './readers/tsm/surface';
import { loadEach, type LoadedSurface } from './readers/wholeFile';

export { isRhinoFile };

interface ImportedSurface {
  readonly name: string;
  /** Throws a `HastsError` if this surface is refused. The file's others may still load. */
  load(): { model: Model; warnings: string[] };
}

export interface Imported {
  readonly format: string;
  /** True for a HASTS document, which is one surface here however many patches it has. */
  readonly isDocument: boolean;
  /** At least one. */
  readonly surfaces: ImportedSurface[];
  /** All surfaces that can be read. The warnings list the others; if that is all, it throws. */
  loadAll(): WholeFile;
  /** Of a file that holds a Bézier extraction. Its one surface then refuses to load. */
  readonly extraction?: { readonly data: ForeignData; readonly warnings: string[] };
}

export interface WholeFile {
  /** At least one, all in one unit. */
  readonly surfaces: LoadedSurface[];
  /** Each once, with the numbers of the surfaces that it concerns. */
  readonly warnings: string[];
  /** The distance within which two points of the file are the same. */
  readonly precision: number;
}

const READERS: readonly Reader[] = [
  jsonReader,
  tsmReader,
  gismoReader,
  stepReader,
  igesReader,
  gotoolsReader,
  igaReader,
  bextReader,
  geopdesReader,
];

/** Formats that people may well try, but from which no document can be made. */
const WRITTEN_ONLY: readonly (readonly [RegExp, string])[] = [
  [/^solid\b[^]*facet normal/i, 'an STL file'],
  [/^v[ \t]+\S+[ \t]+\S+[ \t]+\S+[ \t]*$/m, 'an OBJ file'],
];

/** Room for a licence or a long description before the first record. */
const HEAD = 2 ** 17;

/** Recognises the format by content. A fault of the whole file is thrown here, as a `HastsError`. */
export function readSurfaces(bytes: Uint8Array): Imported {
  checkFileSize(bytes.length);
  const ofFile = new Set<string>();
  const { format, resolution, text, isGuessed, extraction, ...found } = findSurfaces(
    unpacked(bytes),
    (warning) => ofFile.add(warning),
  );
  const surfaces = extraction
    ? [{ name: format, build: () => refuseExtraction(format) }]
    : found.surfaces;
  const load = ({ build }: FoundSurface, warn: Warn): Model => {
    const model = admitModel(build(warn), warn);
    if (isGuessed && /[^\0-\x7f]/.test(model.document.title ?? '')) {
      warn('The file is not UTF-8, so its title was read as Windows-1252.');
    }
    return model;
  };
  return {
    format,
    isDocument: format === jsonReader.format,
    surfaces: surfaces.map((surface) => ({
      name: surface.name,
      load: () => {
        const warnings: string[] = [];
        const model = load(surface, (warning) => warnings.push(warning));
        return { model, warnings: [...new Set([...warnings, ...ofFile])] };
      },
    })),
    extraction: extraction && { data: extraction, warnings: [...ofFile] },
    loadAll: () => {
      const { loaded, warnings } = loadEach(surfaces, (own, warn) => load(own, warn).document);
      const precision = precisionOf(
        loaded.flatMap(({ document }) => patchesOf(document)),
        text,
        resolution,
      );
      return { surfaces: loaded, warnings: [...warnings, ...ofFile], precision };
    },
  };
}

function findSurfaces(bytes: Uint8Array, warn: Warn): FoundFile & Decoded & { format: string } {
  if (isRhinoFile(bytes)) {
    return { ...readRhino(bytes, warn), format: RHINO_FORMAT, text: '', isGuessed: false };
  }
  const { text, isGuessed } = decodeText(bytes);
  const start = text.search(/\S/);
  if (start < 0) throw new HastsError('The file is empty.');
  const head = text.slice(text.lastIndexOf('\n', start) + 1).slice(0, HEAD);
  const reader = READERS.find(({ recognises }) => recognises(head));
  if (!reader) throw unknownFormat(head);
  return { format: reader.format, ...reader.read(text, warn), text, isGuessed };
}

/** For callers that know a file's size before they read it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new HastsError(`The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
}

function refuseExtraction(format: string): never {
  throw new HastsError(
    `The file is a ${format}, and this needs a T-mesh, which an extraction does not hold. It can be shown, summarised, verified, compared, converted, and solved on without refining.`,
  );
}

function unknownFormat(head: string): HastsError {
  const kind = WRITTEN_ONLY.find(([pattern]) => pattern.test(head))?.[1];
  const cause = kind
    ? `The file is ${kind}, which holds no knots or T-mesh, so it can be written but not opened`
    : 'The format of the file is not recognised';
  return new HastsError(
    `${cause}. These can be opened: ${READERS.map(({ format }) => format).join(', ')}, ${RHINO_FORMAT}.`,
  );
}
