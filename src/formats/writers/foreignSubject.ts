// Another program's extraction, as the writers take it.
import type { ForeignMesh } from '../../kernel/bezier/foreignMesh';
import { meshBounds, nodesOf } from '../../kernel/bezier/foreignPoints';
import { rowLength } from '../../kernel/bspline/bernstein';
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { counted } from '../../kernel/common/words';
import { admitModel } from '../../kernel/document/admit';
import type { Model } from '../../kernel/document/model';
import { uniformKnots } from '../../kernel/tmesh/mesh';
import { within } from '../readers/reader';
import type { Subject, Warn } from './subject';

export function foreignSubject(mesh: ForeignMesh): Subject {
  const { units, elements } = mesh.data;
  const hasPatches = elements.every(({ patch }) => patch !== undefined);
  return { mesh, bounds: meshBounds(mesh), nodes: () => nodesOf(mesh), units, hasPatches };
}

/** For the formats that hold surfaces: the exact one, with each element as a patch. */
export function elementsAsPatches(mesh: ForeignMesh, warn: Warn): Model {
  if (mesh.elementCount > LIMITS.patches) {
    throw new HastsError(
      `Each element would be a surface of its own, and the limit is ${counted(LIMITS.patches, 'surface')}.`,
    );
  }
  const patches = Array.from({ length: mesh.elementCount }, (_, position) => {
    const { degree, net } = mesh.element(position);
    const size = rowLength(degree);
    const [s, t] = perAxis((axis) => uniformKnots(degree[axis], 1));
    const controlPoints = Array.from({ length: size }, (_, k) => {
      const w = net[3 * size + k];
      return [net[k] / w, net[size + k] / w, net[2 * size + k] / w, w];
    });
    return { degree, knots: { s, t }, controlPoints };
  });
  const document = { format: 'hasts', version: 2, units: mesh.data.units, patches };
  const model = within('With each element as a patch', () => admitModel(document));
  warn('An extraction has no knots, so each element is written as a surface of its own.');
  return model;
}
