// Which entries of a stiffness or mass matrix are not zero: those of two functions that share an element.
import type { Item, Survey } from './survey';

export interface Sparsity {
  /** The rows and columns shown are `start` to `start + size`, in `side` pixels each way. */
  readonly start: number;
  readonly size: number;
  readonly side: number;
  /** 0: only zeros. 1: an entry. 2: an entry that the selection has a part in. */
  readonly pixels: Uint8Array;
  readonly entries: number;
  readonly bandwidth: number;
}

const MOST_PIXELS = 512;
const totals = new WeakMap<Survey, Pick<Sparsity, 'entries' | 'bandwidth'>>();

/** `size` rows round the selection, or else the first ones. */
export function sparsityOf(survey: Survey, wanted: number, selection?: Item): Sparsity {
  const { elementCount, functionCount } = survey.mesh;
  const size = Math.min(wanted, functionCount);
  const own =
    selection?.kind === 'element' ? survey.functionsOn(selection.number) : [selection?.number ?? 0];
  const start = Math.max(
    0,
    Math.min(functionCount - size, (own[own.length >> 1] ?? 0) - (size >> 1)),
  );
  const side = Math.min(size, MOST_PIXELS);
  const pixels = new Uint8Array(side * side);
  const binsOf = (numbers: ArrayLike<number>): number[] => {
    const bins: number[] = [];
    for (let k = 0; k < numbers.length; k++) {
      const bin = Math.floor(((numbers[k] - start) * side) / size);
      if (bin >= 0 && bin < side && bin !== bins[bins.length - 1]) bins.push(bin);
    }
    return bins;
  };
  const mark = (rows: number[], columns: number[], value: number): void => {
    for (const i of rows)
      for (const j of columns) pixels[i * side + j] = pixels[j * side + i] = value;
  };
  for (let element = 0; element < elementCount; element++) {
    const bins = binsOf(survey.functionsOn(element));
    mark(bins, bins, 1);
  }
  if (selection) {
    const elements =
      selection.kind === 'element' ? [selection.number] : survey.supportOf(selection.number);
    for (const element of elements) mark(binsOf(own), binsOf(survey.functionsOn(element)), 2);
  }
  if (!totals.has(survey)) totals.set(survey, countEntries(survey));
  return { start, size, side, pixels, ...totals.get(survey)! };
}

function countEntries(survey: Survey): Pick<Sparsity, 'entries' | 'bandwidth'> {
  const lastSeenIn = new Int32Array(survey.mesh.functionCount).fill(-1);
  let [entries, bandwidth] = [0, 0];
  for (let row = 0; row < lastSeenIn.length; row++) {
    for (const element of survey.supportOf(row)) {
      const columns = survey.functionsOn(element);
      for (let k = 0; k < columns.length; k++) {
        if (lastSeenIn[columns[k]] === row) continue;
        lastSeenIn[columns[k]] = row;
        entries++;
        bandwidth = Math.max(bandwidth, columns[k] - row);
      }
    }
  }
  return { entries, bandwidth };
}
