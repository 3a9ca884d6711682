import type { BezierMesh } from '../../kernel/bezier/bezierMesh';
import { rowLength } from '../../kernel/bspline/bernstein';
import { SIDE_NAMES } from '../../kernel/common/sides';
import { elementsInOrder, fileOrderOf } from './extractionData';
import { SharedColumns } from './sharedColumns';
import type { Subject } from './subject';

/** The Bézier extraction format of Rhino's T-splines. Ids count from 0. */
export function* igaLines({ mesh, nodes, hasPatches }: Subject): Generator<string> {
  const points = [...nodes()];
  yield `type ${points.every((point) => point[2] === 0) ? 'plane' : 'surface'}`;
  yield `nodeN ${mesh.functionCount}`;
  yield `elemN ${mesh.elementCount}`;
  for (const point of points) yield `node ${point.join(' ')}`;

  // GeoPDEs cuts every `belem` line where the first one has its blanks.
  let most = 0;
  for (let position = 0; position < mesh.elementCount; position++) {
    most = Math.max(most, (mesh.tree?.nodeAt(position) ?? mesh.element(position)).count);
  }
  const columns = new SharedColumns();
  for (const element of elementsInOrder(mesh)) {
    const { count, degree, functions } = element;
    const [size, operator] = [rowLength(degree), columns.operatorOf(element)];
    yield `belem ${String(count).padStart(String(most).length, '0')} ${degree.join(' ')}`;
    yield functions.subarray(0, count).join(' ');
    for (let at = 0; at < count * size; at += size)
      yield operator.subarray(at, at + size).join(' ');
  }
  yield* sideSets(mesh, hasPatches);
}

function* sideSets(mesh: BezierMesh, hasPatches?: boolean): Generator<string> {
  const ids = new Int32Array(mesh.elementCount);
  fileOrderOf(mesh).forEach((position, id) => (ids[position] = id));
  const sets = new Map<string, Set<number>>();
  for (const [{ element, side }] of mesh.faces('boundary')) {
    const { patch } = mesh.element(element);
    const name =
      patch === undefined
        ? 'boundary'
        : (hasPatches ? `patch${patch + 1}_` : '') + SIDE_NAMES[side];
    sets.set(name, (sets.get(name) ?? new Set<number>()).add(4 * ids[element] + side));
  }
  for (const [name, sides] of sets) {
    const members = Array.from(
      Int32Array.from(sides).sort(),
      (own) => `${own >> 2} ${SIDE_NAMES[own & 3].toUpperCase()}`,
    );
    yield `set ${members.length} side ${name} ${members.join(' ')}`;
  }
}
