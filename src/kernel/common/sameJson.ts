/** Deep equality of plain JSON values. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, k) => sameJson(item, b[k]));
  }
  const [left, right] = [a, b] as Record<string, unknown>[];
  return [...Object.keys(left), ...Object.keys(right)].every((key) =>
    sameJson(left[key], right[key]),
  );
}
