import { across, perAxis } from '../kernel/common/axis';
import type { RecordedStep } from '../kernel/inspect/steps';
import { buildMesh, segmentsMissingFrom, type Segment, type TMesh } from '../kernel/tmesh/mesh';
import { meshPicture, type MeshPicture } from './meshPicture';

export interface StepPicture {
  readonly count: number;
  readonly reason: string;
  readonly mesh: MeshPicture;
  /** What this step added to the one before. */
  readonly added: readonly Segment[];
}

export function stepPicture(steps: readonly RecordedStep[], number: number): StepPicture {
  const { reason, mesh, level } = steps[number];
  const before = steps[Math.max(0, number - 1)].mesh;
  const added = segmentsMissingFrom(onKnotsOf(mesh, before), mesh);
  return { count: steps.length, reason, mesh: meshPicture(mesh, level), added };
}

/** A mesh carried to the knots of a finer one, whose new knots repeat no old one. */
function onKnotsOf(fine: TMesh, coarse: TMesh): TMesh {
  const map = perAxis((axis) => {
    let index = -1;
    return coarse.knots[axis].map((knot) => (index = fine.knots[axis].indexOf(knot, index + 1)));
  });
  return buildMesh(fine.degree, fine.knots, (axis, add) => {
    const along = map[across(axis)];
    coarse.lines[axis].forEach((line, from, to) => add(map[axis][line], along[from], along[to]));
  });
}
