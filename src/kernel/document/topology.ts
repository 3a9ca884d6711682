import { Hierarchy } from '../hierarchy/hierarchy';
import { sequenceOf, type LevelSequence } from '../hierarchy/levelSequence';
import { Blending } from '../space/blending';
import { anchorsOf } from '../tmesh/anchors';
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
    anchors?: Int32Array;
    blending?: Blending;
    cells?: Int32Array;
    sequence?: LevelSequence;
    unrefined?: Hierarchy;
  } = {};

  constructor(readonly mesh: TMesh) {
    const junctions = junctionsOf(mesh);
    this.junctions = junctions;
    this.violations = violationsOf(mesh, junctions);
  }

  get blending(): Blending {
    return (this.known.blending ??= new Blending(this.mesh, this.anchors));
  }

  /** The index boxes of the level-1 Bézier elements, in the order of their numbers. */
  get cells(): Int32Array {
    return (this.known.cells ??= cellsOf(extendedMesh(this.mesh)));
  }

  /** True when every line is whole. */
  get isGrid(): boolean {
    const hasAll = (lines: Lines): boolean => lines.end.every((_, line) => !lines.isEmpty(line));
    return this.junctions.length === 0 && this.mesh.lines.every(hasAll);
  }

  /** The levels of a patch without joins. Only for a suitable mesh. */
  get sequence(): LevelSequence {
    return (this.known.sequence ??= sequenceOf(this.mesh, this.anchors));
  }

  get unrefined(): Hierarchy {
    return (this.known.unrefined ??= new Hierarchy(this.sequence, () => false));
  }

  private get anchors(): Int32Array {
    return (this.known.anchors ??= anchorsOf(this.mesh));
  }
}
