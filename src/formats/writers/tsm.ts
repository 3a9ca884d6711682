import { perAxis, type Pair } from '../../kernel/common/axis';
import { METRES_PER_UNIT } from '../../kernel/common/units';
import type { Model } from '../../kernel/document/model';
import type { Surface } from '../../kernel/space/surface';
import { sideIndices } from '../../kernel/tmesh/mesh';
import { DIRECTION_NAMES, DIRECTION_STEPS, turned } from '../tsmDirections';
import { UNIT_NAMES } from '../unitNames';
import { halfEdgeMesh, type Vertex } from './tsmMesh';
import { storableSurface } from './tsmSurface';
import { unitOf, type Warn } from './subject';

/** Rhino's dialect. Every vertex gets the global frame. */
export function* tsmLines(model: Model, warn: Warn): Generator<string> {
  const surface = storableSurface(model);
  if (model.joins.seams.length > 0)
    warn('The file does not say that sides of the patch are joined.');
  const { mesh } = surface.blending;
  const { vertices, links, faces } = halfEdgeMesh(mesh);
  const unit = unitOf(model.document, warn) ?? 'mm';

  yield* ['#TS0200', '', 'degree 3', 'cap-type 1', 'star-smoothness 0'];
  yield `units ${METRES_PER_UNIT[unit]} ${UNIT_NAMES[unit].toLowerCase()}`;
  yield 'force-bezier-end-conditions 1';
  for (const { id } of faces) yield `f ${id} 0`;
  for (let id = 0; id < links.length; id += 2) {
    const axis = links[id].direction;
    const [from, to] = [id, id + 1].map((half) => mesh.knots[axis][links[half].start.at[axis]]);
    yield `e ${id} ${to - from}`;
  }
  for (const { outgoing } of vertices) {
    const { id, direction } = outgoing.find(Boolean)!;
    yield `v ${id} ${DIRECTION_NAMES[direction]}`;
  }
  for (const { id, previous, next, start, face, flag } of links) {
    yield `l ${previous} ${next} ${id ^ 1} ${start.id} ${face} ${id >> 1} ${flag}`;
  }
  for (const { id, face } of links) if (face < 0) yield `ec ${id >> 1} 0`;
  yield* gripLines(surface, vertices);
  yield* ['', 'tol 1e-05', 'ver 1'];
}

/** Grips are numbered in anchor order. A vertex on a side owns the two rows of anchors there. */
function* gripLines({ blending, points }: Surface, vertices: readonly Vertex[]): Generator<string> {
  const { mesh, anchors, count } = blending;
  const keyOf = ([i, j]: Pair<number>): number => j * mesh.knots[0].length + i;
  const gripAt = new Map<number, number>();
  for (let id = 0; id < count; id++) gripAt.set(keyOf([anchors[4 * id], anchors[4 * id + 2]]), id);

  const owners = Array<string>(count);
  const groups: string[] = [];
  for (const { id, at } of vertices) {
    const inward = perAxis((axis) => {
      const [low, high] = sideIndices(mesh, axis);
      return Number(at[axis] === low) - Number(at[axis] === high);
    });
    const grip = (...steps: Pair<number>[]): number =>
      gripAt.get(
        keyOf(
          perAxis((axis) => steps.reduce((sum, step) => sum + step[axis], at[axis] - inward[axis])),
        ),
      )!;
    owners[grip()] = `0m gvp ${id}`;

    // The spokes are north, west, south and east.
    const spokes = [0, 1, 2, 3].map((spoke) => {
      const step = DIRECTION_STEPS[turned(spoke, 1)];
      return step[0] * inward[0] + step[1] * inward[1] > 0 ? step : undefined;
    });
    const secondary = spokes.flatMap((step, spoke) => {
      const next = spokes[turned(spoke, 1)];
      return !step ? [] : next ? [grip(step), grip(step, next)] : [grip(step)];
    });
    if (secondary.length === 0) continue;
    for (const other of secondary) owners[other] = `0m gv ${id}`;
    groups.push(
      `0m cg ${id} 4 ${spokes.map((step) => (step ? 1 : 0)).join(' ')} ${secondary.join(' ')}`,
    );
  }
  yield '0m odd-grip-map';
  yield* owners;
  yield* groups;
  for (let at = 0; at < points.length; at += 4) yield `0g ${points.subarray(at, at + 4).join(' ')}`;
}
