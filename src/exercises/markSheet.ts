import type { Exercise, HandIn } from './exercise';
import type { Mark } from './handIn';

/** One hand-in, checked. One that could not be read has only its source and the reason. */
export interface Row {
  readonly source: string;
  readonly handIn?: HandIn;
  readonly marks?: readonly Mark[];
  readonly note?: string;
}

export function doneCount({ marks = [] }: Row): number {
  return marks.filter(({ result }) => result === 'solved' || result === 'seen').length;
}

/** A spreadsheet would run a text that starts like a formula. */
function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(/\p{Cc}/gu, ' ').replace(/(^|;)(?=\s*[=+\-@＝＋－＠])/g, "$1'");
  return `"${text.replaceAll('"', '""')}"`;
}

/** The mark at the start tells spreadsheets that it is UTF-8. */
export function markSheet({ steps }: Exercise, rows: readonly Row[]): string {
  const columns = ['result', 'moves', "teacher's moves", 'hints', 'wrong answers', 'remark'];
  const head = [
    'name',
    'source',
    'steps done',
    'steps',
    ...steps.flatMap((_, k) => columns.map((name) => `step ${k + 1} ${name}`)),
    'note',
  ];
  const lines = rows.map((row) => [
    row.handIn?.name,
    row.source,
    row.marks && doneCount(row),
    steps.length,
    ...steps.flatMap(({ par }, k) => {
      const [mark, attempt] = [row.marks?.[k], row.marks && row.handIn?.steps[k]];
      return [mark?.result, mark?.moves, par, attempt?.hints, attempt?.misses, mark?.remark];
    }),
    row.note,
  ]);
  return `\uFEFF${[head, ...lines].map((line) => `${line.map(cell).join(',')}\r\n`).join('')}`;
}
