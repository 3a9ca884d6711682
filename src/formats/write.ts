import { HastsError } from '../kernel/common/errors';
import { quoted } from '../kernel/common/words';
import { modelBounds } from '../kernel/document/handles';
import type { Model } from '../kernel/document/model';
import { documentText } from './documentText';
import { writeFigure } from './figure/writeFigure';
import { bextLines } from './writers/bext';
import { inChunks } from './writers/chunks';
import { extractionLines } from './writers/extractionJson';
import { gismoLines } from './writers/gismo';
import { gotoolsLines } from './writers/gotools';
import { igaLines } from './writers/iga';
import { igesLines } from './writers/iges';
import { objLines } from './writers/obj';
import { rhinoChunks } from './writers/rhino';
import {
  sectionDxfLines,
  sectionSvgLines,
  USUAL_SECTIONS,
  type SectionChoice,
} from './writers/sections';
import { stepLines } from './writers/step';
import { stlChunks } from './writers/stl';
import { subjectOf, type Solution, type Subject, type Warn } from './writers/subject';
import { tsmLines } from './writers/tsm';
import { vtuLines } from './writers/vtu';

export type { Solution };
export type Chunks = Iterable<string | Uint8Array>;

type Writer = (model: Model, warn: Warn, solution?: Solution) => Chunks;

/** Each with its extensions. Of two that fit a name, the earlier wins. */
const WRITERS: readonly (readonly [readonly string[], Writer])[] = [
  [['.extraction.json'], (model) => inChunks(extractionLines(extracted(model)))],
  [['.hasts.json', '.json'], (model) => [documentText(model.document)]],
  [['.iga'], (model, warn) => inChunks(igaLines(withNodes(model, warn)))],
  [['.bxt', '.bext'], (model, warn) => inChunks(bextLines(withNodes(model, warn), warn))],
  [['.igs', '.iges'], (model, warn) => inChunks(igesLines(model, warn))],
  [['.step', '.stp'], (model, warn) => inChunks(stepLines(model, warn))],
  [['.3dm'], rhinoChunks],
  [['.g2'], (model, warn) => inChunks(gotoolsLines(model, warn))],
  [['.xml'], (model, warn) => inChunks(gismoLines(model, warn))],
  [['.tsm'], (model, warn) => inChunks(tsmLines(model, warn))],
  [
    ['.vtu'],
    (model, warn, solution) =>
      inChunks(vtuLines(subjectOf(model, solution?.basis, solution), warn)),
  ],
  [['.obj'], (model, warn) => inChunks(objLines(subjectOf(model), warn))],
  [['.stl'], (model, warn) => stlChunks(subjectOf(model), warn)],
  [['.dxf'], (model, warn) => writeSections('.dxf', model, USUAL_SECTIONS, warn)],
  [['.sections.svg'], (model, warn) => writeSections('.svg', model, USUAL_SECTIONS, warn)],
  [['.svg'], (model, warn) => [writeFigure('.svg', model, warn)]],
  [['.tex'], (model, warn) => [writeFigure('.tex', model, warn)]],
  [['.tikz'], (model, warn) => [writeFigure('.tikz', model, warn)]],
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
  const [[usual], write] = findWriter(extension) ?? refuseExtension(extension);
  const hasDetails = model.patches.some(({ fields }) => fields.details?.length);
  if (hasDetails && !model.isSuitable && usual !== '.hasts.json') {
    warn(
      'The details are left out, since a mesh that is not analysis-suitable has no levels. Repair it first.',
    );
  }
  return write(model, warn, solution);
}

export function writeSections(
  extension: '.svg' | '.dxf',
  model: Model,
  choice: SectionChoice,
  warn: Warn,
): Chunks {
  const { title = 'Sections', units } = model.document;
  const subject = { mesh: model.surfaceMesh(), bounds: modelBounds(model), units };
  return inChunks(
    extension === '.svg'
      ? sectionSvgLines(subject, title, choice)
      : sectionDxfLines(subject, choice, warn),
  );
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

export function extracted(model: Model, basis = model.basis): Subject {
  model.checkSuitable('cannot be extracted');
  return subjectOf(model, basis);
}

/** Only in the truncated basis does each function have a weighted point. */
function withNodes(model: Model, warn: Warn): Subject {
  const subject = extracted(model, 'truncated');
  if (model.document.basis === 'hierarchical' && model.dofs.levelCounts.length > 1) {
    warn('The file has the truncated basis: its format needs a weighted point for each function.');
  }
  return subject;
}

function findWriter(name: string): (typeof WRITERS)[number] | undefined {
  const lower = name.toLowerCase();
  return WRITERS.find(([extensions]) => extensions.some((end) => lower.endsWith(end)));
}
