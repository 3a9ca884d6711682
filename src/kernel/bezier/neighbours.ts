// Which elements of another program's extraction meet, which its file does not say.
import type { Pair } from '../common/axis';
import { alongOf, axisOf, endOf, type Side } from '../common/sides';
import type { Face, FaceSide } from './bezierMesh';
import { EdgeTraces, type Overlap } from './edgeTraces';
import type { ForeignData, ForeignElement } from './foreignMesh';

/** The error of an entry that is written in full, and how many such errors a point may gather. */
const NOISE = 1e-13;
const GATHERED = 16;
/** A small fault should show as a jump between neighbours, not part them. A share of the edge. */
const SMALL_FAULT = 1e-3;
/** An entry that no rounding makes of zero. */
const CLEARLY_NOT_ZERO = 1e-3;
/** More sheets than this on one edge are a file of copies, and pairing them all would take too long. */
const MOST_SHEETS = 32;
const MOST_CANDIDATES = 5000;
const WHOLE: Pair<Overlap> = [
  [
    [0, 1],
    [0, 1],
  ],
  [
    [0, 1],
    [1, 0],
  ],
];

/** For each edge, the others that it runs along. */
class Contacts {
  readonly ofEdge: { readonly edge: number; readonly overlap: Overlap }[][];

  constructor(count: number) {
    this.ofEdge = Array.from({ length: count }, () => []);
  }

  add([a, b]: Pair<number>, [own, other]: Overlap): void {
    this.ofEdge[a].push({ edge: b, overlap: [own, other] });
    const turned = ([from, to]: Pair<number>): Pair<number> =>
      other[0] < other[1] ? [from, to] : [to, from];
    this.ofEdge[b].push({ edge: a, overlap: [turned(other), turned(own)] });
  }

  mayAdd([a, b]: Pair<number>): boolean {
    return a !== b && !this.ofEdge[a].some(({ edge }) => edge === b);
  }

  /** True while a part of the edge has no neighbour. */
  isOpen(edge: number): boolean {
    return (
      this.ofEdge[edge].reduce((sum, { overlap: [[from, to]] }) => sum + to - from, 0) < 1 - 1e-6
    );
  }
}

export function findFaces({ elements, rounding }: ForeignData): Face[] {
  const traces = new EdgeTraces(elements);
  const contacts = new Contacts(traces.count);
  const tolerance = GATHERED * Math.max(NOISE, rounding.coefficient);
  matchBoxes(elements, contacts);
  matchWholeEdges(traces, contacts, tolerance);
  matchParts(traces, contacts, tolerance);
  return contacts.ofEdge.flatMap((_, edge) =>
    facesOn(edge, contacts, Math.min(0.01, Math.max(1e-9, 10 * tolerance))),
  );
}

/** Boxes tell the neighbours within a patch, whatever is wrong with the operators. */
function matchBoxes(elements: readonly ForeignElement[], contacts: Contacts): void {
  type Stretch = { edge: number; from: number; to: number };
  const lines = new Map<string, Pair<Stretch[]>>();
  elements.forEach(({ box, patch }, position) => {
    for (let side = 0 as Side; box && side < 4; side++) {
      const key = `${patch} ${axisOf(side)} ${box[side].toPrecision(14)}`;
      if (!lines.has(key)) lines.set(key, [[], []]);
      const [from, to] = box.slice(2 * alongOf(side));
      lines.get(key)![endOf(side)].push({ edge: 4 * position + side, from, to });
    }
  });
  for (const rows of lines.values()) {
    const [first, second] = rows.map((row) => row.sort((a, b) => a.from - b.from));
    for (let i = 0, j = 0; i < first.length && j < second.length;) {
      const [a, b] = [first[i], second[j]];
      const [from, to] = [Math.max(a.from, b.from), Math.min(a.to, b.to)];
      const on = (own: Stretch): Pair<number> => [
        (from - own.from) / (own.to - own.from),
        (to - own.from) / (own.to - own.from),
      ];
      const [own, other] = [a, b].map(({ edge }) => elements[edge >> 2].functions ?? []);
      const meet = to - from > 1e-6 * Math.min(a.to - a.from, b.to - b.from);
      if (meet && (own.length + other.length === 0 || own.some((number) => other.includes(number))))
        contacts.add([a.edge, b.edge], [on(a), on(b)]);
      if (a.to <= b.to) i++;
      else j++;
    }
  }
}

/** Most edges are shared whole. Sorting by their middles brings those together. */
function matchWholeEdges(traces: EdgeTraces, contacts: Contacts, tolerance: number): void {
  const edges = [...contacts.ofEdge.keys()].filter(
    (edge) => contacts.isOpen(edge) && traces.lengthOf(edge) > tolerance,
  );
  const keys = new Float64Array(traces.count);
  for (const edge of edges) keys[edge] = traces.pointAt(edge, 0.5)[0];
  edges.sort((a, b) => keys[a] - keys[b]);
  edges.forEach((edge, k) => {
    const last = Math.min(edges.length - 1, k + MOST_SHEETS);
    for (let next = k + 1; next <= last && keys[edges[next]] - keys[edge] <= tolerance; next++) {
      const pair = [edge, edges[next]] as const;
      const overlap = WHOLE.find((own) => traces.agree(pair, own, tolerance));
      if (overlap && contacts.mayAdd(pair)) contacts.add(pair, overlap);
    }
  });
}

/** What is still open is the boundary, hangs, or belongs to a faulty element. */
function matchParts(traces: EdgeTraces, contacts: Contacts, tolerance: number): void {
  const open = [...contacts.ofEdge.keys()].filter((edge) => contacts.isOpen(edge));
  const candidatesOf = candidateFinder(traces, open, tolerance);
  const match = (
    overlapOf: (pair: Pair<number>) => Overlap | undefined,
    mayTake: (edge: number) => boolean,
    leastShare: number,
  ): void => {
    for (const edge of open.filter(mayTake)) {
      for (const other of candidatesOf(edge, leastShare)) {
        const pair = [edge, other] as const;
        const overlap = mayTake(edge) && mayTake(other) && contacts.mayAdd(pair) && overlapOf(pair);
        if (overlap) contacts.add(pair, overlap);
      }
    }
  };
  match(
    (pair) => traces.overlapOf(pair, tolerance),
    () => true,
    1,
  );
  match(
    (pair) => {
      if (pair[0] >> 2 === pair[1] >> 2) return undefined;
      const length = Math.min(...pair.map((edge) => traces.lengthOf(edge)));
      return (
        traces.overlapOf(pair, tolerance + SMALL_FAULT * length) ??
        mostlyAgreeing(traces, pair, tolerance)
      );
    },
    (edge) => contacts.isOpen(edge),
    0.5,
  );
}

/** A neighbour has the edge's functions. This gives the edges that have a share of its rarest ones. */
function candidateFinder(
  traces: EdgeTraces,
  open: readonly number[],
  tolerance: number,
): (edge: number, leastShare: number) => number[] {
  const own = new Map(
    open.map((edge) => [edge, [...traces.functionsOn(edge, CLEARLY_NOT_ZERO).keys()]]),
  );
  const edgesOf = new Map([...own.values()].flat().map((number) => [number, [] as number[]]));
  for (let edge = 0; edge < traces.count; edge++) {
    traces.forEachFunctionOn(edge, tolerance, (number) => edgesOf.get(number)?.push(edge));
  }
  const tally = new Uint8Array(traces.count);
  return (edge, leastShare) => {
    const lists = own
      .get(edge)!
      .map((number) => edgesOf.get(number)!)
      .sort((a, b) => a.length - b.length)
      .filter(({ length }, k) => k === 0 || (k < 16 && length <= MOST_CANDIDATES));
    const seen: number[] = [];
    for (const edges of lists)
      for (const other of edges) if (tally[other]++ === 0) seen.push(other);
    const found = seen.filter((other) => tally[other] >= leastShare * lists.length);
    for (const other of seen) tally[other] = 0;
    return found.slice(0, MOST_CANDIDATES);
  };
}

/** Whole edges on which more than half of the functions agree. */
function mostlyAgreeing(
  traces: EdgeTraces,
  pair: Pair<number>,
  tolerance: number,
): Overlap | undefined {
  const [own, other] = pair.map((edge) => traces.functionsOn(edge, tolerance));
  const all = new Set([...own.keys(), ...other.keys()]).size;
  return WHOLE.find((_, isReversed) => {
    const agreeing = [...own].filter(([number, row]) => {
      const theirs = other.get(number);
      return (
        theirs?.length === row.length &&
        row.every((entry, k) => Math.abs(entry - theirs.at(isReversed ? -1 - k : k)!) <= tolerance)
      );
    });
    return 2 * agreeing.length > all;
  });
}

/** Cuts an edge where its neighbours change, and gives the pieces on which it is the first edge. */
function facesOn(edge: number, { ofEdge }: Contacts, slack: number): Face[] {
  const shareOf = (own: number, range: Pair<number>): FaceSide => ({
    element: own >> 2,
    side: (own & 3) as Side,
    range,
  });
  const contacts = ofEdge[edge];
  const narrowest = contacts.reduce(
    (least, { overlap: [[from, to]] }) => Math.min(least, to - from),
    1,
  );
  const close = Math.min(slack, narrowest / 4);
  const cuts = [0];
  for (const cut of contacts.flatMap(({ overlap }) => overlap[0]).sort((a, b) => a - b)) {
    if (cut - cuts.at(-1)! > close && 1 - cut > close) cuts.push(cut);
  }
  return cuts.flatMap((from, k) => {
    const to = cuts[k + 1] ?? 1;
    const others = contacts.filter(
      ({ overlap: [own] }) => own[0] < (from + to) / 2 && (from + to) / 2 < own[1],
    );
    if (others.some((other) => other.edge < edge)) return [];
    const shares = others.map(({ edge: other, overlap: [own, theirs] }) => {
      const carry = (t: number): number =>
        theirs[own.findIndex((end) => Math.abs(end - t) <= close)] ??
        theirs[0] + ((t - own[0]) / (own[1] - own[0])) * (theirs[1] - theirs[0]);
      return shareOf(other, [carry(from), carry(to)]);
    });
    return [[shareOf(edge, [from, to]), ...shares]];
  });
}
