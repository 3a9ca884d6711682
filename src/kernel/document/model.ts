import type { Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { sameJson } from '../common/sameJson';
import { counted } from '../common/words';
import { Extraction, type BasisKind } from '../extraction/extraction';
import type { Hierarchy } from '../hierarchy/hierarchy';
import { boxesOfHierarchy, hierarchyFromBoxes } from '../hierarchy/refinedBoxes';
import { Blending } from '../space/blending';
import {
  grevilleSurface,
  homogeneous,
  surfacePoint,
  type Point3,
  type Surface,
} from '../space/surface';
import type { TMesh } from '../tmesh/mesh';
import { withFields, type HastsDocument } from './document';
import { withoutIdleBoxes } from './idleBoxes';
import { gridDocument, meshOf, type MeshFields } from './meshFields';
import { Topology } from './topology';

/** A valid document with what follows from it, each part made when first asked for. */
export class Model {
  readonly topology: Topology;
  private known: { hierarchy?: Hierarchy; net?: Surface; surface?: Surface } = {};

  /** Takes over from `previous` whatever the difference between the documents leaves true. */
  constructor(
    readonly document: HastsDocument,
    previous?: Model,
  ) {
    const same = (...fields: (keyof HastsDocument)[]): boolean =>
      fields.every((field) => sameJson(document[field], previous!.document[field]));
    if (!previous || !same('degree', 'knots', 'segments')) {
      this.topology = new Topology(meshOf(document));
      return;
    }
    this.topology = previous.topology;
    if (same('refined')) this.known.hierarchy = previous.known.hierarchy;
    if (same('controlPoints', 'keptShape')) {
      this.known.net = previous.known.net;
      this.known.surface = previous.known.surface;
    }
  }

  get mesh(): TMesh {
    return this.topology.mesh;
  }

  get isSuitable(): boolean {
    return this.topology.violations.length === 0;
  }

  get basis(): BasisKind {
    return this.document.basis ?? 'hierarchical';
  }

  /** The control points on the document's own mesh. On a suitable mesh this is `surface`. */
  get net(): Surface {
    const { blending } = this.topology;
    const { controlPoints } = this.document;
    return (this.known.net ??= controlPoints
      ? { blending, points: homogeneous(controlPoints) }
      : grevilleSurface(blending));
  }

  get surface(): Surface {
    return (this.known.surface ??= this.isSuitable ? this.net : this.surfaceOfUnsuitable());
  }

  /** Refuses an unsuitable mesh. */
  get hierarchy(): Hierarchy {
    this.checkSuitable('has no hierarchy');
    return (this.known.hierarchy ??= hierarchyFromBoxes(
      this.topology.sequence,
      this.document.refined ?? [],
    ));
  }

  /** `consequence` ends the sentence "so it ...". */
  checkSuitable(consequence: string): void {
    if (this.isSuitable) return;
    throw new HastsError(
      `The mesh is not analysis-suitable (${counted(this.topology.violations.length, 'violation')}), so it ${consequence}. Repair it first.`,
    );
  }

  extraction(basis = this.basis): Extraction {
    this.checkSuitable('cannot be extracted');
    return new Extraction(this.hierarchy, this.net.points, basis);
  }

  pointAt(at: Pair<number>): Point3 {
    if (!at.every((x) => x >= 0 && x <= 1)) {
      throw new HastsError(
        `The point (${at.join(', ')}) is outside the parametric domain, 0 to 1 each way.`,
      );
    }
    return surfacePoint(this.surface, at);
  }

  with(fields: Partial<HastsDocument>): Model {
    return new Model(withFields(this.document, fields), this);
  }

  /** The model on another mesh, less the boxes that refine nothing there. */
  withMesh(fields: MeshFields & Partial<HastsDocument>): Model {
    const model = this.with(fields);
    const { refined } = model.document;
    const working = refined && withoutIdleBoxes(model.topology, refined);
    return working === refined ? model : model.with({ refined: working });
  }

  /** The model with another hierarchy over the same level sequence. */
  withHierarchy(hierarchy: Hierarchy): Model {
    const refined = boxesOfHierarchy(hierarchy);
    const model = this.with({ refined: refined.length > 0 ? refined : undefined });
    model.known.hierarchy = hierarchy;
    return model;
  }

  private surfaceOfUnsuitable(): Surface {
    const { degree, knots, controlPoints, keptShape } = this.document;
    if (!controlPoints) return grevilleSurface(new Blending(meshOf(gridDocument(degree, [1, 1]))));
    if (!keptShape) return this.net;
    const blending = new Blending(meshOf({ degree, knots, segments: keptShape.segments }));
    return { blending, points: homogeneous(keptShape.controlPoints) };
  }
}
