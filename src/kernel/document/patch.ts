import type { BasisKind } from '../bezier/bezierMesh';
import type { Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { sameJson } from '../common/sameJson';
import { Extraction } from '../extraction/extraction';
import { findFunction, movesByLevel, type PlacedDetail } from '../hierarchy/details';
import type { Hierarchy } from '../hierarchy/hierarchy';
import type { LevelSequence, OnLevel } from '../hierarchy/levelSequence';
import { hierarchyFromBoxes } from '../hierarchy/refinedBoxes';
import { Blending } from '../space/blending';
import { functionsOfKnots } from '../space/knotFunctions';
import {
  grevilleSurface,
  homogeneous,
  surfacePoint,
  type Point3,
  type Surface,
  type Terms,
} from '../space/surface';
import type { TMesh } from '../tmesh/mesh';
import type { Detail, PatchFields } from './document';
import { gridDocument, meshOf } from './meshFields';
import type { Model } from './model';
import { surfacePieces, type SurfacePieces } from './surfacePieces';
import type { Topology } from './topology';

/** What patches with the same mesh, control points and details share. */
interface Shape {
  details?: { readonly sequence: LevelSequence; readonly list: readonly PlacedDetail[] };
  detailTerms?: Terms;
  pieces?: { readonly details: unknown; readonly pieces: SurfacePieces };
}

const NO_DETAILS: readonly PlacedDetail[] = [];

/** By a detail's knots, which a drag hands on from one model to the next. */
const places = new WeakMap<Detail['knots'], OnLevel & { readonly sequence: LevelSequence }>();

/** One four-sided part of a model, with what follows from its fields, made when first asked for. */
export class Patch {
  private ownHierarchy?: Hierarchy;
  private readonly surfaces: { net?: Surface; surface?: Surface } = {};
  private readonly shape: Shape = {};

  /** Takes over from `previous` whatever the difference between their fields leaves true. */
  constructor(
    readonly model: Model,
    readonly index: number,
    readonly fields: PatchFields,
    readonly topology: Topology,
    previous?: Patch,
  ) {
    if (previous?.topology !== topology) return;
    const same = (name: keyof PatchFields): boolean =>
      sameJson(fields[name], previous.fields[name]);
    if (same('refined')) this.ownHierarchy = previous.ownHierarchy;
    if (!same('controlPoints') || !same('keptShape')) return;
    this.surfaces = previous.surfaces;
    if (same('details')) this.shape = previous.shape;
  }

  get mesh(): TMesh {
    return this.topology.mesh;
  }

  /** One violation anywhere in the model leaves all its patches without levels. */
  get hasLevels(): boolean {
    return this.model.isSuitable;
  }

  /** The control points on the patch's own mesh. On a suitable mesh this is `surface`. */
  get net(): Surface {
    const { blending } = this.topology;
    const { controlPoints } = this.fields;
    return (this.surfaces.net ??= controlPoints
      ? { blending, points: homogeneous(controlPoints) }
      : grevilleSurface(blending));
  }

  /** Without the details. */
  get surface(): Surface {
    return (this.surfaces.surface ??=
      this.topology.violations.length === 0 ? this.net : this.surfaceOfUnsuitable());
  }

  get sequence(): LevelSequence {
    return this.model.levels.sequence(this.index);
  }

  /** Its functions are active or not as the whole model has it. Refuses an unsuitable model. */
  get hierarchy(): Hierarchy {
    return this.model.hierarchies.patches[this.index];
  }

  /** The refined elements, before joins have a say in the functions. `known` saves finding them. */
  hierarchyAlone(known?: Hierarchy): Hierarchy {
    const { sequence } = this;
    if (known) this.ownHierarchy = known.alone;
    if (this.ownHierarchy?.sequence === sequence) return this.ownHierarchy;
    const { refined = [] } = this.fields;
    return (this.ownHierarchy =
      refined.length === 0 && sequence === this.topology.sequence
        ? this.topology.unrefined
        : hierarchyFromBoxes(sequence, refined));
  }

  /** Those that are shown: none while the model has no levels. */
  get details(): readonly PlacedDetail[] {
    const { details = [] } = this.fields;
    if (details.length === 0 || !this.hasLevels) return NO_DETAILS;
    const { sequence } = this;
    if (this.shape.details?.sequence !== sequence) {
      const list = details.map(({ level, knots, move }) => {
        let place = places.get(knots);
        if (place?.sequence !== sequence || place.level !== level - 1) {
          const id = findFunction(this.hierarchyAlone(), level - 1, [knots.s, knots.t]);
          if (id < 0) throw new Error(`Level ${level} has no function for a detail`);
          places.set(knots, (place = { sequence, level: level - 1, id }));
        }
        return { level: place.level, id: place.id, move };
      });
      this.shape.details = { sequence, list };
    }
    return this.shape.details.list;
  }

  get moves(): readonly Float64Array[] {
    return this.details.length === 0 ? [] : movesByLevel(this.hierarchyAlone(), this.details);
  }

  /** All the details by their knots, which needs no levels. */
  get detailTerms(): Terms | undefined {
    const { details = [] } = this.fields;
    return details.length === 0 ? undefined : (this.shape.detailTerms ??= termsOfDetails(details));
  }

  get pieces(): SurfacePieces {
    const { details, shape } = this;
    if (shape.pieces?.details !== details) shape.pieces = { details, pieces: surfacePieces(this) };
    return shape.pieces.pieces;
  }

  /** With the patch's own positions for the functions. `Model.bezierMesh` numbers them across joins. */
  extraction(basis: BasisKind = this.model.basis, numbers?: Int32Array): Extraction {
    this.model.checkSuitable('cannot be extracted');
    const { index, moves } = this;
    return new Extraction(this.hierarchy, this.net.points, basis, { index, moves, numbers });
  }

  pointAt(at: Pair<number>): Point3 {
    if (!at.every((x) => x >= 0 && x <= 1)) {
      throw new HastsError(
        `The point (${at.join(', ')}) is outside the parametric domain, 0 to 1 each way.`,
      );
    }
    return surfacePoint(this.surface, at, this.hasLevels ? this.detailTerms : undefined);
  }

  private surfaceOfUnsuitable(): Surface {
    const { degree, knots, controlPoints, keptShape } = this.fields;
    if (!controlPoints) return grevilleSurface(new Blending(meshOf(gridDocument(degree, [1, 1]))));
    if (!keptShape) return this.net;
    const blending = new Blending(meshOf({ degree, knots, segments: keptShape.segments }));
    return { blending, points: homogeneous(keptShape.controlPoints) };
  }
}

/** There must be one or more. */
export function termsOfDetails(details: readonly Detail[]): Terms {
  const { s, t } = details[0].knots;
  return {
    blending: functionsOfKnots(
      [s.length - 2, t.length - 2],
      details.map(({ knots }) => [knots.s, knots.t]),
    ),
    points: Float64Array.from(details.flatMap(({ move }) => [...move, 0])),
  };
}
