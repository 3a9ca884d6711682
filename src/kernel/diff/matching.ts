// Pairs the elements and functions of another program's extraction with a model's, by level and place.
import type { FunctionOrigin, PlacedMesh } from '../bezier/bezierMesh';
import type { ForeignData } from '../bezier/foreignMesh';
import { AXES } from '../common/axis';
import type { Box } from '../common/box';
import { countUpTo } from '../common/sorted';
import type { Model } from '../document/model';

export interface Place {
  readonly patch: number;
  readonly level: number;
  readonly box: Box;
}

/** For each of theirs, ours: or one of these. */
const UNMATCHED = -1;
export const REPEATED = -2;

export interface Pairing {
  readonly ours: Int32Array;
  /** Ours that none of theirs is. */
  readonly missing: number[];
  readonly differences: number;
}

export interface Matching {
  readonly elements: Pairing;
  readonly functions: Pairing;
}

/** Parameters that differ by no more are the same, however many digits they have. */
const NOISE = 1e-9;

/** The active elements and functions of a model, to be looked up by numbers that may be rounded. */
export class Catalogue {
  readonly places: Place[];
  readonly origins: FunctionOrigin[];
  /** For each patch and axis, every knot in use. */
  private readonly lines: Float64Array[];
  private readonly elements = new Map<string, number>();
  private readonly functions = new Map<string, number>();

  constructor({ patches }: Model, mesh: PlacedMesh) {
    this.places = patches.flatMap(({ index: patch, hierarchy, sequence }) =>
      Array.from(hierarchy.elementIds, (id, position) => {
        const level = hierarchy.elementLevels[position];
        return { patch, level, box: sequence.level(level).box(id) };
      }),
    );
    this.origins = Array.from({ length: mesh.functionCount }, (_, number) => mesh.originOf(number));
    const lines = patches.flatMap(() => AXES.map(() => new Set<number>()));
    for (const { patch, box } of this.places)
      box.forEach((x, side) => lines[2 * patch + (side >> 1)].add(x));
    for (const { patch, knots } of this.origins.flatMap(({ parts }) => parts)) {
      for (const axis of AXES) for (const x of knots[axis]) lines[2 * patch + axis].add(x);
    }
    this.lines = lines.map((values) => Float64Array.from(values).sort());
    this.places.forEach((place, position) =>
      this.elements.set(this.keyOfPlace(place, 0), position),
    );
    this.origins.forEach(({ level, parts }, number) => {
      for (const part of parts) this.functions.set(this.keyOfPart(level, part, 0), number);
    });
  }

  match(data: ForeignData): Matching {
    const slack = slackOf(data);
    return {
      elements: pair(placesOf(data), this.places.length, (place) =>
        this.elements.get(this.keyOfPlace(place, slack)),
      ),
      functions: pair(data.origins!, this.origins.length, ({ level, parts }) => {
        const found = new Set(
          parts.map((part) => this.functions.get(this.keyOfPart(level, part, slack))),
        );
        return found.size === 1 ? [...found][0] : undefined;
      }),
    };
  }

  private keyOfPlace({ patch, level, box }: Place, slack: number): string {
    return `${patch} ${level} ${box.map((x, side) => this.lineAt(patch, side >> 1, x, slack))}`;
  }

  private keyOfPart(
    level: number,
    { patch, knots }: FunctionOrigin['parts'][0],
    slack: number,
  ): string {
    return `${patch} ${level} ${knots.map((own, axis) => own.map((x) => this.lineAt(patch, axis, x, slack))).join(' ')}`;
  }

  /** The number of the nearest knot, or -1. */
  private lineAt(patch: number, axis: number, x: number, slack: number): number {
    const lines = this.lines[2 * patch + axis] ?? [];
    const above = countUpTo(lines, x);
    const nearest = above === 0 || lines[above] - x < x - lines[above - 1] ? above : above - 1;
    return Math.abs(lines[nearest] - x) <= slack ? nearest : -1;
  }
}

export function slackOf({ rounding }: ForeignData): number {
  return NOISE + (rounding.parameter ?? 0);
}

export function placesOf({ elements }: ForeignData): Place[] {
  return elements.map(({ patch = 0, level, box }) => ({ patch, level: level!, box: box! }));
}

function pair<T>(
  theirs: readonly T[],
  count: number,
  find: (item: T) => number | undefined,
): Pairing {
  const isTaken = new Uint8Array(count);
  const ours = Int32Array.from(theirs, (item) => {
    const found = find(item);
    if (found === undefined) return UNMATCHED;
    return isTaken[found] ? REPEATED : ((isTaken[found] = 1), found);
  });
  const missing = [...isTaken.keys()].filter((k) => !isTaken[k]);
  return { ours, missing, differences: missing.length + ours.filter((own) => own < 0).length };
}
