// Which numbers of an operator the failed checks point to, with no document to compare it with.
import type { Check } from '../../kernel/inspect/verify';
import type { ElementFacts } from '../../worker/checker/reports';

interface Suspects {
  readonly sums: number[];
  /** The columns whose sum is off, and for each row its suspect entries. */
  readonly columns: boolean[];
  readonly rows: boolean[][];
  readonly hasAny: boolean;
}

/** A function that a check names is wrong where its column's sum is, or else anywhere in its row. */
export function suspectEntries(
  { number, functions, rows }: ElementFacts,
  checks: readonly Check[],
): Suspects {
  const failed = checks.filter(({ elements }) => elements?.includes(number));
  const fails = (name: string): boolean => failed.some((check) => check.name.startsWith(name));
  const sums = (rows[0] ?? []).map((_, k) => rows.reduce((sum, row) => sum + row[k], 0));
  const worst = Math.max(...sums.map((sum) => Math.abs(sum - 1)));
  const columns = sums.map(
    (sum) => fails('Partition of unity') && Math.abs(sum - 1) > 1e-3 * worst,
  );
  const marked = rows.map((row, r) => {
    const isNamed = failed.some((check) => check.functions?.includes(functions[r]));
    return row.map((_, k) => isNamed && (columns[k] || !columns.includes(true)));
  });
  return { sums, columns, rows: marked, hasAny: [columns, ...marked].flat().includes(true) };
}
