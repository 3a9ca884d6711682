/** The array if it is long enough, or else a longer one. The contents are not kept. */
export function withRoom(array: Float64Array, length: number): Float64Array {
  return array.length >= length ? array : new Float64Array(Math.ceil(1.25 * length));
}
