import type { BasisKind, PlacedMesh } from '../bezier/bezierMesh';
import { HastsError } from '../common/errors';
import { sameJson } from '../common/sameJson';
import { counted, formatCount } from '../common/words';
import { controlPointMap, type DofMap } from '../hierarchy/dofMap';
import { JoinedHierarchy } from '../hierarchy/joinedHierarchy';
import { JoinedLevels } from '../hierarchy/joinedLevels';
import { boxesOfHierarchy } from '../hierarchy/refinedBoxes';
import { checkPatchNumber, Joins } from '../tmesh/joins';
import { withFields, type DocumentFields, type AnyDocument, type PatchFields } from './document';
import { knotsOf, meshOf } from './meshFields';
import { meshOfModel, meshOfSurface } from './modelMesh';
import { Patch } from './patch';
import { joinsOf, patchesOf, withDocumentFields, withPatches } from './patches';
import { Topology } from './topology';

/** What models with the same meshes and joins share. */
interface Layout {
  levels?: JoinedLevels;
  controlPoints?: DofMap;
}

/** A valid document with what follows from it, each part made when first asked for. */
export class Model {
  readonly patches: readonly Patch[];
  readonly joins: Joins;
  readonly violationCount: number;
  private readonly layout: Layout = {};
  private knownHierarchies?: JoinedHierarchy;

  /** Takes over from `previous` whatever the difference between the documents leaves true. */
  constructor(
    readonly document: AnyDocument,
    previous?: Model,
  ) {
    const all = patchesOf(document);
    const shared = new Map<string, Topology>();
    const topologyOf = (fields: PatchFields, old?: Patch): Topology => {
      const { degree, knots, segments } = fields;
      const mesh = [degree, knots, segments];
      const like =
        old && sameJson([degree, segments], [old.fields.degree, old.fields.segments])
          ? old
          : undefined;
      if (like && sameJson(knots, like.fields.knots)) return like.topology;
      // The patches of a large model mostly have one of a few meshes.
      const key = all.length > 1 ? JSON.stringify(mesh) : '';
      if (!shared.has(key))
        shared.set(key, like?.topology.onKnots(knotsOf(fields)) ?? new Topology(meshOf(fields)));
      return shared.get(key)!;
    };
    this.patches = all.map((fields, index) => {
      const old = previous?.patches[index];
      return new Patch(this, index, fields, topologyOf(fields, old), old);
    });
    this.violationCount = this.patches.reduce(
      (sum, own) => sum + own.topology.violations.length,
      0,
    );
    const joins = joinsOf(document);
    this.joins =
      previous && sameJson(joins, previous.joins.list) ? previous.joins : new Joins(joins);

    const isKept = (same: (own: Patch, old: Patch) => boolean): boolean =>
      this.joins === previous?.joins &&
      previous.patches.length === all.length &&
      this.patches.every((own, index) => same(own, previous.patches[index]));
    if (!isKept((own, old) => own.topology === old.topology)) return;
    this.layout = previous!.layout;
    if (isKept((own, old) => sameJson(own.fields.refined, old.fields.refined)))
      this.knownHierarchies = previous!.knownHierarchies;
  }

  get isSuitable(): boolean {
    return this.violationCount === 0;
  }

  get basis(): BasisKind {
    return this.document.basis ?? 'hierarchical';
  }

  /** Refuses an unsuitable model, as `hierarchies` does. */
  get levels(): JoinedLevels {
    this.checkSuitable('has no hierarchy');
    return (this.layout.levels ??= new JoinedLevels(
      this.patches.map(({ topology }) => topology),
      this.joins,
    ));
  }

  get hierarchies(): JoinedHierarchy {
    return (this.knownHierarchies ??= new JoinedHierarchy(
      this.levels,
      this.patches.map((patch) => patch.hierarchyAlone()),
    ));
  }

  /** Numbers the level-1 control points, each shared one once. */
  get controlPoints(): DofMap {
    return (this.layout.controlPoints ??= controlPointMap(
      this.patches.map(({ topology }) => topology.blending),
      this.joins,
    ));
  }

  /** Numbers the functions of `bezierMesh`. */
  get dofs(): DofMap {
    return this.isSuitable ? this.hierarchies.dofs : this.controlPoints;
  }

  /** The active elements and functions. Of an unsuitable model: level 1, cut where its functions break. */
  bezierMesh(basis = this.basis): PlacedMesh {
    return meshOfModel(this, basis);
  }

  /** The surface alone, in as few elements as it takes, with no functions. */
  surfaceMesh(): PlacedMesh {
    return meshOfSurface(this);
  }

  /** Refuses a number that is no patch's. */
  patch(index: number): Patch {
    checkPatchNumber(index, this.patches.length);
    return this.patches[index];
  }

  /** `consequence` ends the sentence "so it ...". */
  checkSuitable(consequence: string): void {
    if (this.isSuitable) return;
    const faulty = this.patches.filter(({ topology }) => topology.violations.length > 0);
    const others = faulty.length > 1 ? ` and ${formatCount(faulty.length - 1)} more` : '';
    const place = this.patches.length > 1 ? `, in patch ${faulty[0].index + 1}${others}` : '';
    throw new HastsError(
      `The mesh is not analysis-suitable (${counted(this.violationCount, 'violation')}${place}), so it ${consequence}. Repair it first.`,
    );
  }

  /** Fields of a patch go to the one at `index`. */
  with(fields: Partial<DocumentFields & PatchFields>, index = 0): Model {
    return new Model(withDocumentFields(this.document, fields, index), this);
  }

  /** The model with some fields of some patches replaced. */
  withPatches(change: (patch: Patch) => Partial<PatchFields> | undefined): Model {
    const patches = this.patches.map((patch) => {
      const fields = change(patch);
      return fields ? withFields(patch.fields, fields) : patch.fields;
    });
    return new Model(withPatches(this.document, patches), this);
  }

  /** The model with other hierarchies over the same levels. */
  withHierarchies(hierarchies: JoinedHierarchy): Model {
    const model = this.withPatches((patch) => {
      const own = hierarchies.patches[patch.index];
      if (own.alone === patch.hierarchyAlone()) return undefined;
      const refined = boxesOfHierarchy(own);
      return { refined: refined.length > 0 ? refined : undefined };
    });
    model.patches.forEach((patch) => patch.hierarchyAlone(hierarchies.patches[patch.index]));
    model.knownHierarchies = hierarchies;
    return model;
  }
}
