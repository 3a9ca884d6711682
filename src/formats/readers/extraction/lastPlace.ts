// How finely a file's numbers were rounded, so that checks can allow for it.

const MOST_SAMPLED = 2000;
const FULL_DIGITS = 16;
/** One odd number among exact ones is more likely a fault than rounding. */
const FEWEST_ROUNDED = 2;
const FEWEST_DIGITS = 3;

/** True for such as 0.015625, which has many digits and is exact all the same. */
function fitsBits(value: number, bits: number): boolean {
  return (
    value === 0 ||
    Number.isInteger(value * 2 ** (bits - 1 - Math.floor(Math.log2(Math.abs(value)))))
  );
}

/** 0 where the numbers are exact, or written in full. A file may fix its digits or its decimals. */
export function lastPlaceOf<T>(
  items: readonly T[],
  rowsOf: (item: T) => readonly (readonly number[])[],
): number {
  const distinct = new Set<number>();
  const step = Math.ceil(items.length / MOST_SAMPLED);
  for (let k = 0; k < items.length; k += step) {
    for (const row of rowsOf(items[k])) for (const value of row) distinct.add(Math.abs(value));
  }
  const rounded = [...distinct].filter((value) => !fitsBits(value, 16));
  if (rounded.length < FEWEST_ROUNDED) return 0;
  const forms = rounded.map((value) => {
    const [mantissa, exponent] = value.toExponential().split('e');
    const digits = mantissa.replace('.', '').length;
    return { digits, exponent: Number(exponent), decimals: digits - 1 - Number(exponent) };
  });
  // The second highest, so that one faulty entry changes nothing.
  const highest = (key: keyof (typeof forms)[0], rank = FEWEST_ROUNDED): number =>
    forms.map((form) => form[key]).sort((a, b) => b - a)[rank - 1];
  const [digits, exponent] = [highest('digits'), highest('exponent', 1)];
  if (digits < FEWEST_DIGITS) return 0;

  const count = (bits: number): number => rounded.filter((value) => fitsBits(value, bits)).length;
  const wereSingles = count(24) > rounded.length - FEWEST_ROUNDED && 2 * count(21) < rounded.length;
  if (wereSingles) return 2 ** -23 * rounded.reduce((a, b) => Math.max(a, b));
  return digits >= FULL_DIGITS
    ? 0
    : Math.max(10 ** (exponent + 1 - digits), 10 ** -highest('decimals'));
}
