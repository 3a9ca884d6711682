// A mesh that is not one four-sided patch can still be shown, with what stands in the way.
import { HastsError } from '../../../kernel/common/errors';
import type { Point3 } from '../../../kernel/space/surface';
import type { Link, TsmRecords } from './records';

export type Obstacle =
  'star point' | 'convex corner' | 'concave corner' | 'hole' | 'seam' | 'crease';

/** Plain data. Edges and marks hold positions in `points`. */
export interface ControlCage {
  readonly points: readonly Point3[];
  readonly edges: readonly (readonly [from: number, to: number])[];
  /** One point for a star point or corner, the loop of a hole, and an edge's ends for the others. */
  readonly marks: readonly { readonly kind: Obstacle; readonly points: readonly number[] }[];
}

export class CageError extends HastsError {
  constructor(
    message: string,
    readonly cage: ControlCage,
  ) {
    super(message);
  }
}

const ADVICE =
  'Convert it to NURBS in Rhino or Fusion and export that as STEP, IGES or .3dm, which open as joined patches.';

/** `vertices` are the file's ids. */
export interface Mark {
  readonly kind: Obstacle;
  readonly vertices: readonly number[];
}

export function endsOf({ links }: TsmRecords, link: Link): [number, number] {
  return [link.vertex, links.get(link.next)!.vertex];
}

export function refuseShape(records: TsmRecords, problem: string, marks: readonly Mark[]): never {
  const { vertices, links, grips, primaryGrips } = records;
  const message = `${problem}. ${ADVICE}`;
  const points: Point3[] = [];
  const positions = new Map<number, number>();
  for (const id of vertices.keys()) {
    // Without a grip map, each vertex has the grip of its own number.
    const grip = grips.get(primaryGrips.size > 0 ? (primaryGrips.get(id) ?? -1) : id);
    if (!grip) throw new HastsError(message);
    positions.set(id, points.push([grip[0], grip[1], grip[2]]) - 1);
  }
  const position = (vertex: number): number => positions.get(vertex)!;
  throw new CageError(message, {
    points,
    edges: [...links]
      .filter(([id, { opposite }]) => id < opposite)
      .map(([, link]) => endsOf(records, link))
      .map(([from, to]) => [position(from), position(to)]),
    marks: marks.map(({ kind, vertices }) => ({ kind, points: vertices.map(position) })),
  });
}
