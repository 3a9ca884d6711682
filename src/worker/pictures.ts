import { SIDES, type Side } from '../kernel/common/sides';
import { freeSidesOf } from '../kernel/document/extent';
import type { Model } from '../kernel/document/model';
import type { Patch } from '../kernel/document/patch';
import { summarize, type Summary } from '../kernel/document/summary';
import { depthOf, handlesOn } from '../kernel/shaping/levelHandles';
import { netEdges } from '../kernel/space/netEdges';
import type { Point3 } from '../kernel/space/surface';
import type { SeamSide } from '../kernel/tmesh/joins';
import { elementPicture, type ElementPicture } from '../pictures/elementPicture';
import { functionPicture, type FunctionPicture } from '../pictures/functionPicture';
import { meshPicture, type MeshPicture } from '../pictures/meshPicture';
import type { CloseUp } from './closeUp';
import {
  handleNetPicture,
  handlePicture,
  hiddenPatches,
  type HandleNetPicture,
  type HandlePicture,
} from './handlePicture';
import {
  batchesOf,
  placementOf,
  shadeSurface,
  sourceOfElements,
  sourcesOfShading,
  treeOf,
  type Batch,
} from './scene';

/** Equal keys mean equal contents. */
export interface Keyed {
  readonly key: string;
}

/** What the views draw of one patch, in parts that change independently. */
export interface PatchParts {
  readonly mesh: Keyed & MeshPicture;
  readonly net: Keyed & { readonly edges: Uint32Array };
  readonly elements: Keyed & ElementPicture;
  readonly functions: Keyed & FunctionPicture;
  /** Relative to the origin. */
  readonly controlPoints: Keyed & { readonly origin: Point3; readonly points: Float32Array };
  /** Of the whole model, where they are asked for and it has levels. */
  readonly handleNet?: Keyed & HandleNetPicture;
  readonly handles?: Keyed & HandlePicture;
}

export type BatchParts = { readonly [Name in keyof Batch]: Keyed & Batch[Name] };

export interface PictureFacts {
  /** The patch that the mesh view shows. */
  readonly patch: number;
  /** For each of its sides, those that it is joined to. */
  readonly neighbours: readonly (readonly SeamSide[])[];
  readonly freeSides: readonly Side[];
  /** No patch has a free side. */
  readonly isClosed: boolean;
  /** The patches that have violations, and how many. */
  readonly faulty: readonly { readonly patch: number; readonly violations: number }[];
  readonly summary: Summary;
}

/** What a preview may do without. Finding the functions of every level is most of the work. */
export type Optional = 'functions' | 'summary' | 'net';

export interface PictureRequest {
  /** Past the last patch, it is the last. */
  readonly patch: number;
  /** The parts that the page has already. They are named in the answer, not made again. */
  readonly have: readonly string[];
  /** How many pixels the surface takes on screen. */
  readonly detail: number;
  readonly closeUp?: CloseUp;
  /** The level whose handles are wanted. Past the last level, it is the last. */
  readonly handleLevel?: number;
  readonly omitted?: readonly Optional[];
}

export type Sent<Parts> = { readonly [Name in keyof Parts]?: Parts[Name] | string };

export interface PictureAnswer {
  readonly facts: Omit<PictureFacts, Optional> & Partial<PictureFacts>;
  readonly parts: Sent<PatchParts>;
  readonly scene: readonly Sent<BatchParts>[];
}

type KeyOf = (name: string, sources: readonly object[]) => string;

/** Gives a part the same key for as long as it is made from the same sources. */
export function keyMaker(): KeyOf {
  // Keeps a restarted worker's keys apart from the old one's.
  const life = Math.random().toString(36).slice(2);
  const serials = new WeakMap<object, number>();
  let nextSerial = 0;
  const serialOf = (source: object): number =>
    serials.get(source) ?? serials.set(source, nextSerial++).get(source)!;
  return (name, sources) => `${name} ${life} ${sources.map(serialOf)}`;
}

export function pictureOf(model: Model, request: PictureRequest, keyOf: KeyOf): PictureAnswer {
  const { detail, closeUp, handleLevel, omitted = [] } = request;
  const have = new Set(request.have);
  const part = <T>(name: string, sources: object[], make: () => T): string | (T & Keyed) => {
    const key = keyOf(name, sources);
    return have.has(key) ? key : { ...make(), key };
  };
  const optional = <T>(
    name: Optional,
    source: () => object,
    make: () => T,
  ): string | (T & Keyed) | undefined =>
    omitted.includes(name) ? undefined : part(name, [source()], make);
  const patch = model.patches[Math.min(request.patch, model.patches.length - 1)];
  const { topology, index, net } = patch;
  let elements: ElementPicture | undefined;
  const elementsOf = (own: Patch): ElementPicture =>
    own === patch ? (elements ??= elementPicture(own)) : elementPicture(own);
  const placement = placementOf(model, closeUp);
  const { origin, size } = placement;
  const handles =
    handleLevel === undefined || !model.isSuitable
      ? undefined
      : handlesOn(model, Math.min(handleLevel, depthOf(model) - 1));
  return {
    facts: {
      patch: index,
      neighbours: SIDES.map((side) => model.joins.neighbours(index, side)),
      freeSides: freeSidesOf(patch),
      isClosed: model.patches.every((own) => freeSidesOf(own).length === 0),
      faulty: model.patches
        .filter((own) => own.topology.violations.length > 0)
        .map((own) => ({ patch: own.index, violations: own.topology.violations.length })),
      summary: omitted.includes('summary') ? undefined : summarize(model),
    },
    parts: {
      mesh: part(`mesh ${index}`, [topology], () =>
        meshPicture(topology.mesh, 0, topology.blending.anchors, topology),
      ),
      net: optional(
        'net',
        () => topology,
        () => ({ edges: netEdges(topology.blending) }),
      ),
      elements: part('elements', [sourceOfElements(patch)], () => elementsOf(patch)),
      functions: optional(
        'functions',
        () => (patch.hasLevels ? patch.hierarchy : topology),
        () => functionPicture(patch),
      ),
      handleNet:
        handles &&
        part(`handle net ${hiddenPatches(model)}`, [handles.net], () => handleNetPicture(handles)),
      handles: handles && part('handles', [handles], () => handlePicture(handles)),
      controlPoints: part(`points ${origin}`, [net], () => ({
        origin,
        points: new Float32Array((3 * net.points.length) / 4).map((_, at) => {
          const [id, k] = [Math.floor(at / 3), at % 3];
          return net.points[4 * id + k] / net.points[4 * id + 3] - origin[k];
        }),
      })),
    },
    scene: batchesOf(model).map((patches) => ({
      shading: part(
        `shading ${detail} ${size} ${origin} ${closeUp?.distance} ${model.patches.length}`,
        sourcesOfShading(patches, placement),
        () => shadeSurface(patches, placement, detail),
      ),
      tree: part(
        `tree ${patches.map((own) => own.index)}`,
        [model.joins, ...patches.map(sourceOfElements)],
        () => treeOf(patches, elementsOf),
      ),
    })),
  };
}
