/** Two pieces of surface that share an edge. They agree if their outlines run along it opposite ways. */
export type Contact = readonly [a: number, b: number, agree: boolean];

export interface Orientation {
  /** For each piece, the first of those that it hangs together with. */
  readonly componentOf: Int32Array;
  /** -1 for a piece that must be turned over to face as that first one does, else 1. */
  readonly signs: Int8Array;
}

/** Turns pieces over until neighbours face the same way. On a one-sided surface some still will not. */
export function orient(count: number, contacts: readonly Contact[]): Orientation {
  const neighbours = Array.from({ length: count }, (): [other: number, agree: boolean][] => []);
  for (const [a, b, agree] of contacts) {
    neighbours[a].push([b, agree]);
    neighbours[b].push([a, agree]);
  }
  const [componentOf, signs] = [new Int32Array(count), new Int8Array(count)];
  for (let first = 0; first < count; first++) {
    if (signs[first] !== 0) continue;
    signs[first] = 1;
    const reached = [first];
    for (const piece of reached) {
      componentOf[piece] = first;
      for (const [other, agree] of neighbours[piece]) {
        if (signs[other] !== 0) continue;
        signs[other] = agree ? signs[piece] : -signs[piece];
        reached.push(other);
      }
    }
  }
  return { componentOf, signs };
}

export function isKept({ signs }: Orientation, [a, b, agree]: Contact): boolean {
  return (signs[a] === signs[b]) === agree;
}

/**
 * Turns the closed components outward, and returns the volume of each by its first piece. `cones` has
 * each piece's signed volume seen from one point, and `open` the pieces that have a free edge.
 */
export function faceOutward(
  { componentOf, signs }: Orientation,
  cones: ArrayLike<number>,
  open: Iterable<number>,
): Map<number, number> {
  const volumes = new Map<number, number>();
  componentOf.forEach((first, piece) =>
    volumes.set(first, (volumes.get(first) ?? 0) + signs[piece] * cones[piece]),
  );
  for (const piece of open) volumes.delete(componentOf[piece]);
  componentOf.forEach((first, piece) => (signs[piece] *= (volumes.get(first) ?? 0) < 0 ? -1 : 1));
  return new Map(Array.from(volumes, ([first, volume]) => [first, Math.abs(volume)]));
}

/** The signed volume of the cone from `apex` over a triangle. */
export function coneVolume(apex: ArrayLike<number>, ...corners: ArrayLike<number>[]): number {
  const [a, b, c] = corners;
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    sum += (a[k] - apex[k]) * ((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
  }
  return sum / 6;
}
