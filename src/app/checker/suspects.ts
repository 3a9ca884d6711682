// Which numbers of an operator the failed checks point to, with no document to compare it with.
import { formatNumber } from '../../kernel/common/words';
import type { Check } from '../../kernel/inspect/verify';
import type { ElementFacts } from '../../worker/checker/reports';

interface Suspects {
  readonly sums: number[];
  /** The columns whose sum is off, and for each row its suspect entries. */
  readonly columns: boolean[];
  readonly rows: boolean[][];
  readonly hasAny: boolean;
  /** What an entry should be, where that is known. */
  readonly corrections: string[];
}

/** These blame a row for being there, whatever its numbers. */
const OF_WHOLE_ROWS = ['Functions listed twice', 'Rows of zeros'];
const CONTINUITY = 'Continuity across edges';

/** As few digits as tell the two apart. */
function contrasted(found: number, wanted: number): string[] {
  const share = Math.max(Math.abs(found), Math.abs(wanted)) / Math.abs(found - wanted);
  const digits = Math.min(17, Math.max(6, 2 + Math.ceil(Math.log10(share))));
  return [found, wanted].map((value) => formatNumber(value, digits));
}

/**
 * Knots say which entries are wrong. Where they do not, a function that a check names is wrong
 * where its column's sum is, or else anywhere in its row.
 */
export function suspectEntries(facts: ElementFacts, checks: readonly Check[]): Suspects {
  const { number, degree, functions, rows, byKnots, maySumToMore, neighbours } = facts;
  const failedOn = (element: number): Check[] =>
    checks.filter(({ elements }) => elements?.includes(element));
  const hasOwnFault = (element: number): boolean =>
    failedOn(element).some(({ name }) => name !== CONTINUITY);
  // A jump names the elements on both of its sides.
  const failed =
    !hasOwnFault(number) && neighbours.flat().some(hasOwnFault) ? [] : failedOn(number);
  const fails = (name: string): boolean => failed.some((check) => check.name.startsWith(name));

  const sums = (rows[0] ?? []).map((_, k) => rows.reduce((sum, row) => sum + row[k], 0));
  const allowsMore = maySumToMore && sums.some((sum) => sum < 1 - 1e-9);
  const errors = sums.map((sum) => (allowsMore ? 1 - sum : Math.abs(sum - 1)));
  const worst = Math.max(...errors);
  const columns = errors.map((error) => fails('Partition of unity') && error > 1e-3 * worst);

  const wrong = rows.map((_, r) => (fails('Rows and knots') && byKnots?.[r].wrong) || []);
  const unexplained = columns.map((isOff, k) => isOff && !wrong.some((own) => own.includes(k)));
  const marked = rows.map((row, r) => {
    const naming = failed.filter((check) => check.functions?.includes(functions[r]));
    if (naming.some(({ name }) => OF_WHOLE_ROWS.includes(name))) return row.map(() => true);
    const isOpen = naming.length > 0 && (byKnots?.[r].isBound ?? true);
    const isPlaced = columns.includes(true) || wrong[r].length > 0;
    return row.map((_, k) => wrong[r].includes(k) || (isOpen && (unexplained[k] || !isPlaced)));
  });

  const corrections = marked.flatMap((own, r) =>
    own.flatMap((isMarked, k) => {
      const say = (wanted: number, reason: string): string => {
        const [is, should] = contrasted(rows[r][k], wanted);
        const column = `${(k % (degree[0] + 1)) + 1},${Math.floor(k / (degree[0] + 1)) + 1}`;
        return `Function ${functions[r]} has ${is} in column ${column}; ${reason} ${should}.`;
      };
      if (wrong[r].includes(k)) {
        const { values, isBound } = byKnots![r];
        return say(values[k], isBound ? 'its knots allow at most' : 'its knots give');
      }
      const isAlone = isMarked && unexplained[k] && marked.filter((row) => row[k]).length === 1;
      const balanced = Number((rows[r][k] + 1 - sums[k]).toFixed(14));
      return isAlone && balanced >= 0 ? say(balanced, 'the column sums to 1 with') : [];
    }),
  );
  const hasAny = [columns, ...marked].flat().includes(true);
  return { sums, columns, rows: marked, hasAny, corrections };
}
