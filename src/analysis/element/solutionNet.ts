import type { ExtractedElement } from '../../kernel/extraction/extraction';

/** Writes the element's net with the solution as its height: the rows wx, wy, w phi and w. */
export function writeSolutionNet(
  { net, count, functions, operator }: ExtractedElement,
  coefficients: Float64Array,
  out: Float64Array,
): void {
  const size = out.length / 4;
  for (let k = 0; k < out.length; k++) out[k] = net[k];
  out.fill(0, 2 * size, 3 * size);
  for (let row = 0; row < count; row++) {
    const coefficient = coefficients[functions[row]];
    for (let k = 0; k < size; k++) out[2 * size + k] += coefficient * operator[size * row + k];
  }
}
