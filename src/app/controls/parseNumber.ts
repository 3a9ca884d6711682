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

/** A list, with or without brackets. Where spaces or semicolons part it, a comma inside a number is a decimal one. */
export function parseNumbers(text: string): number[] | undefined {
  const bare = text
    .replace(/[[\](){}]/g, '')
    .replace(/\s*\/\s*/g, '/')
    .trim();
  const hasDecimalCommas = /[\s;]/.test(bare) && !bare.includes('.');
  const values = bare
    .split(hasDecimalCommas ? /[,;]?\s+|;/ : /[\s,;]+/)
    .filter(Boolean)
    .map(parseNumber);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}
