// Another program's extraction in the formats that need no T-mesh.
import type { ForeignMesh } from '../kernel/bezier/foreignMesh';
import { HastsError } from '../kernel/common/errors';
import { outputExtension, refuseExtension, writeModel, type Chunks } from './write';
import { bextLines } from './writers/bext';
import { inChunks } from './writers/chunks';
import { extractionLines } from './writers/extractionJson';
import { elementsAsPatches, foreignSubject } from './writers/foreignSubject';
import { igaLines } from './writers/iga';
import { objLines } from './writers/obj';
import { stlChunks } from './writers/stl';
import { solutionOn, type Solution, type Subject, type Warn } from './writers/subject';
import { vtuLines } from './writers/vtu';

/** The nodes may be refused, which has to happen before the first piece is written. */
function withNodes(subject: Subject): Subject {
  const nodes = subject.nodes();
  return { ...subject, nodes: () => nodes };
}

const OF_MESH: Record<string, (subject: Subject, warn: Warn) => Chunks> = {
  '.extraction.json': (subject) => inChunks(extractionLines(subject)),
  '.iga': (subject) => inChunks(igaLines(withNodes(subject))),
  '.bxt': (subject, warn) => inChunks(bextLines(withNodes(subject), warn)),
  '.vtu': (subject, warn) => inChunks(vtuLines(subject, warn)),
  '.obj': (subject, warn) => inChunks(objLines(subject, warn)),
  '.stl': stlChunks,
};
const OF_SURFACES = ['.igs', '.step', '.3dm', '.g2', '.xml'];

/** As `writeModel`. */
export function writeForeign(
  name: string,
  mesh: ForeignMesh,
  warn: Warn,
  solution?: Solution,
): Chunks {
  const extension = outputExtension(name) ?? refuseExtension(name);
  const solved = solution && solutionOn(mesh, solution);
  if (OF_MESH[extension])
    return OF_MESH[extension]({ ...foreignSubject(mesh), solution: solved }, warn);
  if (OF_SURFACES.includes(extension))
    return writeModel(extension, elementsAsPatches(mesh, warn), warn);
  throw new HastsError(
    `A ${extension} file needs a T-mesh, which an extraction does not hold. Use one of ${[...Object.keys(OF_MESH), ...OF_SURFACES].join(', ')}.`,
  );
}
