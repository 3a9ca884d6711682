import { perAxis, type Axis, type Pair } from './axis';
import type { Box } from './box';
import { countUpTo, sortAscending } from './sorted';

/** Building the grid costs about as much as this many scans of the list. */
const SCANS_PER_GRID = 16;
/** A list this short is scanned faster than a grid is searched. */
const SHORT_LIST = 48;
/** Less than any difference of parameters. Smaller numbers are slow on some processors. */
const ANY_DEPTH = 2 ** -1022;
const BOXES_PER_BUCKET = 8;
/** For each box. Large boxes lie in many buckets, and then the grid is made coarser. */
const MOST_ENTRIES = 16;

/** Buckets between lines that follow the boxes' edges. Each lists the boxes that touch it, ascending. */
interface Grid {
  readonly lines: Pair<Float64Array>;
  /** Bucket k owns the entries `starts[k] .. starts[k + 1]`. Buckets run with s fastest. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/**
 * A static spatial index over a flat list of boxes. Answers are ascending positions in that list.
 * A bucket is in that order already. With flatbush's R-tree, whose answers need sorting, the
 * benchmark `large-patches` takes a quarter longer.
 */
export class BoxIndex {
  private readonly boxes: Float64Array;
  private grid?: Grid;
  private searches = 0;

  constructor(boxes: ArrayLike<number>) {
    this.boxes = boxes instanceof Float64Array ? boxes : Float64Array.from(boxes);
  }

  /** The boxes that share a point with `box`. */
  touching(box: Box): number[] {
    return this.search(box, 0);
  }

  /** The boxes that share area with `box`. */
  overlapping(box: Box): number[] {
    return this.search(box, ANY_DEPTH);
  }

  /** Boxes must reach into each other by at least `depth`, from all four sides. */
  private search(box: Box, depth: number): number[] {
    const { boxes } = this;
    if (boxes.length <= 4 * SHORT_LIST || this.searches++ < SCANS_PER_GRID)
      return scan(boxes, box[0], box[1], box[2], box[3], depth);
    return searchGrid((this.grid ??= gridOf(boxes)), boxes, box[0], box[1], box[2], box[3], depth);
  }
}

// prettier-ignore
function scan(boxes: Float64Array, s0: number, s1: number, t0: number, t1: number, depth: number): number[] {
  const found: number[] = [];
  for (let at = 0; at < boxes.length; at += 4) if (isHit(boxes, at, s0, s1, t0, t1, depth)) found.push(at >> 2);
  return found;
}

// prettier-ignore
function searchGrid(
  { lines, starts, entries }: Grid, boxes: Float64Array, s0: number, s1: number, t0: number, t1: number, depth: number,
): number[] {
  const found: number[] = [];
  const inS = lines[0], left = countUpTo(inS, s0), right = lastBucket(inS, left, s1, depth);
  const inT = lines[1], bottom = countUpTo(inT, t0), top = lastBucket(inT, bottom, t1, depth);
  for (let j = bottom; j <= top; j++) {
    // A box that starts before these was met in an earlier bucket.
    const newFromT = j > bottom ? inT[j - 1] : -Infinity;
    for (let i = left; i <= right; i++) {
      const newFromS = i > left ? inS[i - 1] : -Infinity;
      const bucket = j * (inS.length + 1) + i;
      for (let entry = starts[bucket], end = starts[bucket + 1]; entry < end; entry++) {
        const at = 4 * entries[entry];
        if (boxes[at] < newFromS || boxes[at + 2] < newFromT) continue;
        if (isHit(boxes, at, s0, s1, t0, t1, depth)) found.push(at >> 2);
      }
    }
  }
  return left === right && bottom === top ? found : sortAscending(found);
}

// prettier-ignore
function isHit(boxes: Float64Array, at: number, s0: number, s1: number, t0: number, t1: number, depth: number): boolean {
  return t1 - boxes[at + 2] >= depth && boxes[at + 3] - t0 >= depth && s1 - boxes[at] >= depth && boxes[at + 1] - s0 >= depth;
}

function lastBucket(lines: Float64Array, bucket: number, end: number, depth: number): number {
  while (bucket < lines.length && end - lines[bucket] >= depth) bucket++;
  return bucket;
}

function gridOf(boxes: Float64Array): Grid {
  const count = boxes.length / 4;
  const edges = perAxis((axis) => lowEdges(boxes, axis));
  const ranges = new Int32Array(boxes.length);
  const crossings = (edges[0].length + 1) * (edges[1].length + 1);
  for (let step = Math.ceil(Math.sqrt((BOXES_PER_BUCKET * crossings) / count)); ; step *= 2) {
    const lines = perAxis((axis) => edges[axis].filter((_, k) => (k + 1) % step === 0));
    const total = writeRanges(boxes, lines[0], lines[1], ranges);
    if (total > MOST_ENTRIES * count) continue;
    const width = lines[0].length + 1;
    const starts = new Int32Array(width * (lines[1].length + 1) + 1);
    const entries = new Int32Array(total);
    // The first pass only counts, below 0. The second takes each bucket's end down to its start.
    enter(ranges, width, starts, entries);
    for (let k = 0, sum = 0; k < starts.length; k++) starts[k] = sum -= starts[k];
    enter(ranges, width, starts, entries);
    return { lines, starts, entries };
  }
}

/** Distinct and ascending. Of a long list, those of a sample that follows no row or column. */
function lowEdges(boxes: Float64Array, axis: Axis): Float64Array {
  const count = boxes.length / 4;
  return new Float64Array(Math.min(count, 8 * Math.ceil(Math.sqrt(count))))
    .map((_, k) => boxes[4 * Math.floor(((k * 0.6180339887498949) % 1) * count) + 2 * axis])
    .sort()
    .filter((edge, k, all) => k > 0 && edge > all[k - 1]);
}

/** Each box's first and last bucket each way. Returns how many entries that makes. */
function writeRanges(
  boxes: Float64Array,
  inS: Float64Array,
  inT: Float64Array,
  ranges: Int32Array,
): number {
  let total = 0;
  for (let at = 0; at < boxes.length; at += 4) {
    const left = (ranges[at] = countUpTo(inS, boxes[at]));
    const right = (ranges[at + 1] = lastBucket(inS, left, boxes[at + 1], 0));
    const bottom = (ranges[at + 2] = countUpTo(inT, boxes[at + 2]));
    const top = (ranges[at + 3] = lastBucket(inT, bottom, boxes[at + 3], 0));
    total += (right - left + 1) * (top - bottom + 1);
  }
  return total;
}

function enter(ranges: Int32Array, width: number, ends: Int32Array, entries: Int32Array): void {
  for (let at = ranges.length - 4; at >= 0; at -= 4) {
    for (let j = ranges[at + 2]; j <= ranges[at + 3]; j++) {
      for (let k = j * width + ranges[at], last = j * width + ranges[at + 1]; k <= last; k++) {
        const entry = --ends[k];
        if (entry >= 0) entries[entry] = at >> 2;
      }
    }
  }
}
