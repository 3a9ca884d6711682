// An edit of one patch's mesh, and what it makes of the meshes that are joined to it.
import { AXES, AXIS_NAMES, perAxis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import type { Model } from '../document/model';
import {
  editMesh,
  emptiedKnots,
  withoutKnots,
  type KnotIndex,
  type MeshEdit,
} from '../tmesh/edits';
import { matchKnots, retractLines, stripOf } from '../tmesh/matchSides';
import { lastIndex, type Segment, type TMesh } from '../tmesh/mesh';
import type { Carry } from './settle';

/** New meshes for all patches, with matching knots, and what carries the changed ones there. */
export class Remeshing {
  readonly meshes: TMesh[];
  readonly carries = new Map<number, Carry>();

  constructor(private readonly model: Model) {
    this.meshes = model.patches.map(({ mesh }) => mesh);
  }

  set(patch: number, { mesh, carry }: { mesh: TMesh; carry: Carry }): void {
    const before = this.carryOf(patch);
    this.meshes[patch] = mesh;
    this.carries.set(patch, (old) => {
      const halfway = before(old);
      return halfway && carry(halfway);
    });
  }

  carryOf(patch: number): Carry {
    return this.carries.get(patch) ?? ((old) => old);
  }

  /** Spreads the new knots along their strips. Returns the carries of this step alone. */
  matchKnots(): Map<number, Carry> {
    const added = matchKnots(this.meshes, this.model.joins, [...this.carries.keys()]);
    for (const [patch, carry] of added) this.set(patch, { mesh: this.meshes[patch], carry });
    return added;
  }
}

export function editAcross(
  model: Model,
  patch: number,
  edit: MeshEdit,
): { remeshing: Remeshing; removed: readonly Segment[] } {
  const remeshing = new Remeshing(model);
  const { meshes } = remeshing;
  const isJoined = model.joins.seamsOf(patch).length > 0;
  let removed: readonly Segment[] = [];
  for (const [own, translated] of editsFor(model, patch, edit)) {
    const edited = editMesh(meshes[own], translated, isJoined);
    remeshing.set(own, edited);
    if (own === patch) removed = edited.removed;
  }
  if (isJoined && removed.length > 0) retract(model, patch, remeshing);
  else remeshing.matchKnots();
  return { remeshing, removed };
}

/** An edit of knots or degrees is made in the whole strip. */
function editsFor(model: Model, patch: number, edit: MeshEdit): [number, MeshEdit][] {
  if (edit.kind === 'degree') {
    return [...spreadDegrees(model, patch, edit.degree)].map(([own, degree]) => [
      own,
      { kind: 'degree', degree },
    ]);
  }
  if (edit.kind !== 'moveKnot' && edit.kind !== 'multiplicity') return [[patch, edit]];
  const edits = stripOf(model.joins, patch, edit.axis).map(({ patch: own, axis, reversed }) => {
    const index = reversed ? lastIndex(model.patches[own].mesh, axis) - edit.index : edit.index;
    const value = edit.kind === 'moveKnot' && reversed && { value: 1 - edit.value };
    return { own, edit: { ...edit, axis, index, ...value } };
  });
  const knots = model.patches[patch].mesh.knots[edit.axis];
  const isItsMirror = edits
    .slice(1)
    .some(
      ({ own, edit: { axis, index } }) =>
        own === patch && axis === edit.axis && knots[index] === knots[edit.index],
    );
  if (isItsMirror && edit.kind === 'moveKnot')
    throw new HastsError(
      'A reversed join makes this knot its own mirror image, so it must stay in the middle.',
    );
  // From the last knot down, so that no edit shifts the index of one still to come.
  return edits
    .sort((a, b) => b.edit.index - a.edit.index)
    .map(({ own, edit: made }) => [own, made]);
}

function spreadDegrees(
  model: Model,
  patch: number,
  wanted: Pair<number>,
): Map<number, Pair<number>> {
  const old = model.patches[patch].mesh.degree;
  const degrees = new Map([[patch, old]]);
  for (const axis of AXES.filter((own) => wanted[own] !== old[own])) {
    for (const member of stripOf(model.joins, patch, axis)) {
      const degree = degrees.get(member.patch) ?? model.patches[member.patch].mesh.degree;
      degrees.set(
        member.patch,
        perAxis((own) => (own === member.axis ? wanted[axis] : degree[own])),
      );
    }
  }
  const clash = AXES.find(
    (axis) => wanted[axis] !== old[axis] && degrees.get(patch)![axis] !== wanted[axis],
  );
  if (clash !== undefined)
    throw new HastsError(
      `Joins tie this patch's ${AXIS_NAMES.join(' to its ')}, so both need the same degree.`,
    );
  return degrees;
}

/** Takes erased lines back on the other sides too. A knot goes with the last segment of its strip. */
function retract(model: Model, patch: number, remeshing: Remeshing): void {
  const { meshes } = remeshing;
  for (const own of retractLines(meshes, model.joins, patch))
    remeshing.set(own, { mesh: meshes[own], carry: (old) => old });

  const going = new Map<number, Map<number, KnotIndex>>();
  for (const own of [...remeshing.carries.keys()]) {
    for (const [axis, index] of emptiedKnots(model.patches[own].mesh, meshes[own])) {
      const places = stripOf(model.joins, own, axis).map((member) => ({
        ...member,
        line: member.reversed ? lastIndex(meshes[own], axis) - index : index,
      }));
      if (!places.every((place) => meshes[place.patch].lines[place.axis].isEmpty(place.line)))
        continue;
      for (const { patch: other, axis: along, line } of places)
        going.set(other, (going.get(other) ?? new Map()).set(2 * line + along, [along, line]));
    }
  }
  for (const [own, knots] of going)
    remeshing.set(own, withoutKnots(meshes[own], [...knots.values()]));
}
