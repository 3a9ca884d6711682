import { AXES, perAxis, type Pair } from '../kernel/common/axis';
import { intList } from '../kernel/common/growable';
import { junctionKey, junctionsOf, type Junction } from '../kernel/tmesh/junctions';
import type { TMesh } from '../kernel/tmesh/mesh';
import { violationsOf, type Violation } from '../kernel/tmesh/violations';

/** One T-mesh as flat arrays of its own, ready to be handed to another thread. */
export interface MeshPicture {
  readonly level: number;
  readonly degree: Pair<number>;
  readonly knots: Pair<Float64Array>;
  /** Per axis, (line, from, to) for each segment, ordered by line. */
  readonly segments: Pair<Int32Array>;
  /** (axis, line, at, direction, faceEnd, edgeEnd) for each T-junction. */
  readonly junctions: Int32Array;
  /** The numbers of the vertical and the horizontal T-junction of each violation. */
  readonly violations: Int32Array;
  /** An index box for each anchor, where they are asked for. */
  readonly anchors: Int32Array;
}

interface Findings {
  readonly junctions: readonly Junction[];
  readonly violations: readonly Violation[];
}

function examine(mesh: TMesh): Findings {
  const junctions = junctionsOf(mesh);
  return { junctions, violations: violationsOf(mesh, junctions) };
}

export function meshPicture(
  mesh: TMesh,
  level: number,
  anchors: Int32Array = new Int32Array(),
  { junctions, violations }: Findings = examine(mesh),
): MeshPicture {
  const segments = perAxis(() => intList());
  for (const axis of AXES) mesh.lines[axis].forEach((...segment) => segments[axis].append(segment));
  const rows = intList();
  for (const { axis, line, at, direction, faceEnd, edgeEnd } of junctions) {
    rows.append([axis, line, at, direction, faceEnd, edgeEnd]);
  }
  const numbers = new Map(
    violations.length > 0 ? junctions.map((junction, k) => [junctionKey(junction), k]) : [],
  );
  return {
    level,
    degree: mesh.degree,
    knots: perAxis((axis) => mesh.knots[axis].slice()),
    segments: perAxis((axis) => segments[axis].toArray()),
    junctions: rows.toArray(),
    violations: Int32Array.from(violations.flat(), (junction) =>
      numbers.get(junctionKey(junction))!,
    ),
    anchors: anchors.slice(),
  };
}
