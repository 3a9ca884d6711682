// How far apart two points of a file may lie that were meant to be one.
import type { PatchFields } from '../../kernel/document/document';

/** As shares of the model's size: what the digits, and what the file's own word, can at most excuse. */
const MOST_FROM_DIGITS = 5e-5;
const MOST_STATED = 1e-3;
/** Even a number written in full has the errors of the program that worked it out. */
const LEAST = 1e-9;
/** Numbers with fewer digits than this are taken for exact ones. */
const ROUNDED_DIGITS = 5;
const SAMPLE = { slices: 16, characters: 2 ** 15 };
const DECIMAL = /(?<![\w.])(\d{0,30})\.(\d{1,40})([ed][+-]?\d)?/gi;

export function precisionOf(
  documents: readonly PatchFields[],
  text: string,
  resolution = 0,
): number {
  const [low, high] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  for (const { controlPoints = [] } of documents) {
    for (const point of controlPoints) {
      for (let k = 0; k < 3; k++)
        [low[k], high[k]] = [Math.min(low[k], point[k]), Math.max(high[k], point[k])];
    }
  }
  if (low[0] > high[0]) return LEAST;
  const size = Math.hypot(...high.map((end, k) => end - low[k]));
  const largest = Math.max(...[...low, ...high].map(Math.abs));
  // Each of two points may be off by half a step in each coordinate and in its weight.
  const fromDigits = 4 * roundingStep(text, largest);
  return Math.max(
    LEAST * size,
    16 * Number.EPSILON * largest,
    Math.min(fromDigits, MOST_FROM_DIGITS * size),
    Math.min(resolution, MOST_STATED * size),
  );
}

/** The last place of a number of this size, whether the file fixes its digits or its decimals. */
function roundingStep(text: string, largest: number): number {
  const stride = Math.max(SAMPLE.characters, Math.ceil(text.length / SAMPLE.slices));
  const rounded = new Map<string, { digits: number; decimals: number }>();
  for (let start = 0; start < text.length; start += stride) {
    for (const [number, whole, fraction, exponent] of text
      .slice(start, start + SAMPLE.characters)
      .matchAll(DECIMAL)) {
      const digits = (whole + fraction).replace(/^0+/, '').length;
      if (digits >= ROUNDED_DIGITS)
        rounded.set(number, { digits, decimals: exponent ? Infinity : fraction.length });
    }
  }
  if (rounded.size === 0) return 0;
  const median = (key: 'digits' | 'decimals'): number =>
    Array.from(rounded.values(), (own) => own[key]).sort((a, b) => a - b)[rounded.size >> 1];
  return Math.max(
    10 ** (Math.floor(Math.log10(largest)) + 1 - median('digits')),
    10 ** -median('decimals'),
  );
}
