import type { Pair } from '../common/axis';
import { Hierarchy } from '../hierarchy/hierarchy';
import { sequenceOf, type LevelSequence } from '../hierarchy/levelSequence';
import { Blending } from '../space/blending';
import { cellsOf } from '../tmesh/cells';
import { extendedMesh, junctionsOf, type Junction } from '../tmesh/junctions';
import type { Lines } from '../tmesh/lines';
import type { TMesh } from '../tmesh/mesh';
import { violationsOf, type Violation } from '../tmesh/violations';

/** All that follows from the level-1 mesh alone. Patches with equal meshes share one. */
export class Topology {
  readonly junctions: readonly Junction[];
  readonly violations: readonly Violation[];
  private known: {
    /** Of the same lines on other knots. */
    like?: Blending;
    blending?: Blending;
    cells?: Int32Array;
    sequence?: LevelSequence;
    unrefined?: Hierarchy;
  } = {};

  /** `like` must have the very same lines and degree. */
  constructor(
    readonly mesh: TMesh,
    like?: Topology,
  ) {
    const junctions = like?.junctions ?? junctionsOf(mesh);
    this.junctions = junctions;
    this.violations = like?.violations ?? violationsOf(mesh, junctions);
    this.known.like = like?.known.blending ?? like?.known.like;
  }

  /** The same lines on knots that have moved. Undefined if their number has changed. */
  onKnots(knots: Pair<Float64Array>): Topology | undefined {
    if (knots.some(({ length }, axis) => length !== this.mesh.knots[axis].length)) return undefined;
    return new Topology({ ...this.mesh, knots }, this);
  }

  get blending(): Blending {
    return (this.known.blending ??= new Blending(this.mesh, this.known.like));
  }

  /** The index boxes of the level-1 Bézier elements, in the order of their numbers. */
  get cells(): Int32Array {
    return (this.known.cells ??= cellsOf(extendedMesh(this.mesh, this.junctions)));
  }

  /** True when every line is whole. */
  get isGrid(): boolean {
    const hasAll = (lines: Lines): boolean => lines.end.every((_, line) => !lines.isEmpty(line));
    return this.junctions.length === 0 && this.mesh.lines.every(hasAll);
  }

  /** The levels of a patch without joins. Only for a suitable mesh. */
  get sequence(): LevelSequence {
    return (this.known.sequence ??= sequenceOf(this.mesh, this.blending));
  }

  get unrefined(): Hierarchy {
    return (this.known.unrefined ??= new Hierarchy(this.sequence, () => false));
  }
}
