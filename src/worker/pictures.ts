import type { Pair } from '../kernel/common/axis';
import type { Model } from '../kernel/document/model';
import { summarize, type Summary } from '../kernel/document/summary';
import { distance, surfaceBounds, type Point3 } from '../kernel/space/surface';
import { parameterBoxes } from '../kernel/tmesh/cells';
import { elementPicture, type ElementPicture } from '../pictures/elementPicture';
import { functionPicture, type FunctionPicture } from '../pictures/functionPicture';
import { meshPicture, type MeshPicture } from '../pictures/meshPicture';
import { netEdges } from '../pictures/netEdges';
import { patchTriangles } from './patchDrawing';
import { finenessFor, shade, type Shading } from './shading';
import { treeTexture } from './treeTexture';

/** Equal keys mean equal contents. */
interface Keyed {
  readonly key: string;
}

/** What the views draw of a document, in parts that change independently. */
export interface PictureParts {
  readonly mesh: Keyed & MeshPicture;
  readonly net: Keyed & { readonly edges: Uint32Array };
  readonly elements: Keyed & ElementPicture & { readonly texture: Float32Array };
  readonly functions: Keyed & FunctionPicture;
  readonly surface: Keyed & Shading & { readonly controlPoints: Float32Array };
}

/** What a preview may do without. Finding the functions of every level is most of the work. */
export type Optional = 'functions' | 'summary' | 'net';

export interface PictureRequest {
  /** The parts that the page has already. They are named in the answer, not made again. */
  readonly have: readonly string[];
  /** How many pixels the surface takes on screen. */
  readonly detail: number;

  readonly omitted?: readonly Optional[];
}

export type PictureAnswer = {
  readonly [Name in keyof PictureParts]?: PictureParts[Name] | string;
} & { readonly summary?: Summary };

type KeyOf = (name: string, source: object) => string;

/** Gives a part the same key for as long as it is made from the same source. */
export function keyMaker(): KeyOf {
  // Keeps a restarted worker's keys apart from the old one's.
  const life = Math.random().toString(36).slice(2);
  const serials = new WeakMap<object, number>();
  let nextSerial = 0;
  return (name, source) => {
    if (!serials.has(source)) serials.set(source, nextSerial++);
    return `${name} ${life} ${serials.get(source)}`;
  };
}

export function centreOfExtent([low, high]: Pair<Point3>): Point3 {
  return [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
}

export function pictureOf(
  model: Model,
  { have, detail, omitted = [] }: PictureRequest,
  keyOf: KeyOf,
): PictureAnswer {
  const { topology } = model;
  const levels = model.isSuitable ? model.hierarchy : topology;
  const part = <T>(key: string, make: () => T): string | (T & Keyed) =>
    have.includes(key) ? key : { ...make(), key };
  return {
    summary: omitted.includes('summary') ? undefined : summarize(model),
    mesh: part(keyOf('mesh', topology), () =>
      meshPicture(topology.mesh, 0, topology.blending.anchors, topology),
    ),
    net: omitted.includes('net')
      ? undefined
      : part(keyOf('net', topology), () => ({ edges: netEdges(topology.blending) })),
    elements: part(keyOf('elements', levels), () => {
      const elements = elementPicture(model.onlyPatch);
      return { ...elements, texture: treeTexture(elements) };
    }),
    functions: omitted.includes('functions')
      ? undefined
      : part(keyOf('functions', levels), () => functionPicture(model.onlyPatch)),
    surface: part(keyOf(`surface ${detail}`, model.net), () => surfacePart(model, detail)),
  };
}

function surfacePart(model: Model, detail: number): Omit<PictureParts['surface'], 'key'> {
  const { mesh, cells } = model.topology;
  const { points } = model.net;
  const extent = surfaceBounds(model.net);
  const origin = centreOfExtent(extent);
  const controlPoints = new Float32Array((3 * points.length) / 4);
  for (let id = 0; id < points.length / 4; id++) {
    for (let k = 0; k < 3; k++)
      controlPoints[3 * id + k] = points[4 * id + k] / points[4 * id + 3] - origin[k];
  }
  const triangles = patchTriangles(model.onlyPatch, () => finenessFor(distance(...extent), detail));
  return {
    ...shade(triangles, origin, model.onlyPatch.pieces.cellOf, parameterBoxes(mesh, cells)),
    controlPoints,
  };
}
