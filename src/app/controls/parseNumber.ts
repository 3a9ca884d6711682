const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Takes "0.25", "0,25", "1/4" and "2.5e-1". Undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const parts = text
    .replaceAll('−', '-')
    .split('/')
    .map((part) => part.trim().replace(',', '.'));
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return undefined;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : undefined;
}
