import { across } from '../common/axis';
import { junctionsOf, traceJunction, type Junction } from './junctions';
import { lastIndex, type TMesh } from './mesh';

/** A vertical and a horizontal T-junction whose extensions share the point of their two lines. */
export type Violation = readonly [vertical: Junction, horizontal: Junction];

/** The perpendicular T-junctions whose extensions meet this one's. Looks at nearby lines only. */
export function crossingJunctions(mesh: TMesh, junction: Junction): Junction[] {
  const { axis, line, faceEnd, edgeEnd } = junction;
  const otherAxis = across(axis);
  const { spans, first, end } = mesh.lines[otherAxis];
  const last = lastIndex(mesh, axis);
  const reach = (mesh.degree[axis] + 1) >> 1;
  const found: Junction[] = [];

  for (let other = Math.min(faceEnd, edgeEnd); other <= Math.max(faceEnd, edgeEnd); other++) {
    const start = first[other];
    if (start === end[other] || (spans[start] === 0 && spans[start + 1] === last)) continue;
    const low = Math.max(1, mesh.lines[axis].march(line, -1, reach, other));
    const high = Math.min(last - 1, mesh.lines[axis].march(line, 1, reach, other));
    for (let at = start; at < end[other] && spans[at] <= high; at++) {
      if (spans[at] < low) continue;
      const candidate = traceJunction(mesh, otherAxis, other, spans[at], at % 2 === 0 ? -1 : 1);
      if ((candidate.faceEnd - line) * (candidate.edgeEnd - line) <= 0) found.push(candidate);
    }
  }
  return found;
}

export function violationsOf(
  mesh: TMesh,
  junctions: readonly Junction[] = junctionsOf(mesh),
): Violation[] {
  const violations: Violation[] = [];
  for (const vertical of junctions) {
    if (vertical.axis !== 0) continue;
    for (const horizontal of crossingJunctions(mesh, vertical))
      violations.push([vertical, horizontal]);
  }
  return violations;
}
