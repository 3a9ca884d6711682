import { intList } from '../common/growable';

export type Direction = -1 | 1;

/**
 * The segments on one family of parallel index lines.
 * Line k owns `spans[first[k] .. end[k])`: pairs (from, to), ascending, that do not touch.
 * Lengthening can only merge pairs, so it works in place.
 */
export class Lines {
  constructor(
    readonly first: Int32Array,
    readonly end: Int32Array,
    readonly spans: Int32Array,
  ) {}

  get count(): number {
    return this.end.length;
  }

  /** The offset in `spans` of the first segment of `line` that ends at or after `position`. */
  seek(line: number, position: number): number {
    let low = this.first[line];
    for (let high = this.end[line]; low < high;) {
      const middle = ((low + high) >> 2) << 1;
      if (this.spans[middle + 1] < position) low = middle + 2;
      else high = middle;
    }
    return low;
  }

  /** True when one segment of `line` holds all of [from, to]. */
  covers(line: number, from: number, to: number): boolean {
    const { spans } = this;
    const end = this.end[line];
    let at = this.first[line];
    // Most lines have one segment, or none.
    if (end - at > 2) at = this.seek(line, to);
    return at < end && spans[at] <= from && to <= spans[at + 1];
  }

  /** True when a segment of `line` has a point in [from, to]. */
  meets(line: number, from: number, to: number): boolean {
    return this.covers(line, to, from);
  }

  isEmpty(line: number): boolean {
    return this.first[line] === this.end[line];
  }

  /** The `steps`-th line beyond `line` that covers [from, to], or the border line. */
  march(line: number, direction: Direction, steps: number, from: number, to = from): number {
    const border = direction > 0 ? this.end.length - 1 : 0;
    while (steps > 0 && line !== border) {
      line += direction;
      if (this.covers(line, from, to)) steps--;
    }
    return line;
  }

  segmentsOf(line: number): [from: number, to: number][] {
    const segments: [number, number][] = [];
    for (let at = this.first[line]; at < this.end[line]; at += 2) {
      segments.push([this.spans[at], this.spans[at + 1]]);
    }
    return segments;
  }

  forEach(visit: (line: number, from: number, to: number) => void): void {
    for (let line = 0; line < this.end.length; line++) {
      for (let at = this.first[line]; at < this.end[line]; at += 2) {
        visit(line, this.spans[at], this.spans[at + 1]);
      }
    }
  }

  /** Adds [from, to], which must touch a segment that `line` already has. */
  lengthen(line: number, from: number, to: number): void {
    const { spans } = this;
    const at = this.seek(line, from);
    let next = at + 2;
    while (next < this.end[line] && spans[next] <= to) next += 2;
    spans[at] = Math.min(spans[at], from);
    spans[at + 1] = Math.max(spans[next - 1], to);
    if (next === at + 2) return;
    spans.copyWithin(at + 2, next, this.end[line]);
    this.end[line] -= next - at - 2;
  }

  /** Returns the function that puts `line` back as it is now. */
  checkpoint(line: number): () => void {
    const saved = this.spans.slice(this.first[line], this.end[line]);
    return () => {
      this.spans.set(saved, this.first[line]);
      this.end[line] = this.first[line] + saved.length;
    };
  }

  clone(): Lines {
    return new Lines(this.first, this.end.slice(), this.spans.slice());
  }
}

/** Above any index, so that one number can order segments by start and then by end. */
const INDEX_RANGE = 2 ** 26;

/** Collects segments in any order, and merges those that touch. */
export class LinesBuilder {
  private readonly rows = intList();

  constructor(private readonly lineCount: number) {}

  add(line: number, from: number, to: number): void {
    const at = this.rows.extend(3);
    this.rows.data[at] = line;
    this.rows.data[at + 1] = from;
    this.rows.data[at + 2] = to;
  }

  build(): Lines {
    const { data, length } = this.rows;
    const first = new Int32Array(this.lineCount + 1);
    for (let at = 0; at < length; at += 3) first[data[at] + 1] += 2;
    for (let line = 0; line < this.lineCount; line++) first[line + 1] += first[line];

    const end = first.slice(0, this.lineCount);
    const spans = new Int32Array(first[this.lineCount]);
    for (let at = 0; at < length; at += 3) {
      spans[end[data[at]]++] = data[at + 1];
      spans[end[data[at]]++] = data[at + 2];
    }
    for (let line = 0; line < this.lineCount; line++) {
      if (end[line] - first[line] > 2) end[line] = merge(spans, first[line], end[line]);
    }
    return new Lines(first, end, spans);
  }
}

function merge(spans: Int32Array, start: number, end: number): number {
  for (let at = start + 2; at < end; at += 2) {
    if (spans[at] < spans[at - 2]) sortPairs(spans, start, end);
  }
  let last = start;
  for (let at = start + 2; at < end; at += 2) {
    if (spans[at] <= spans[last + 1]) {
      spans[last + 1] = Math.max(spans[last + 1], spans[at + 1]);
    } else {
      last += 2;
      spans[last] = spans[at];
      spans[last + 1] = spans[at + 1];
    }
  }
  return last + 2;
}

function sortPairs(spans: Int32Array, start: number, end: number): void {
  const keys: number[] = [];
  for (let at = start; at < end; at += 2) keys.push(spans[at] * INDEX_RANGE + spans[at + 1]);
  keys.sort((a, b) => a - b);
  keys.forEach((key, k) => {
    spans[start + 2 * k] = Math.floor(key / INDEX_RANGE);
    spans[start + 2 * k + 1] = key % INDEX_RANGE;
  });
}
