// How a table separates its columns and writes its numbers.
import { quoted } from '../../../kernel/common/words';
import { realOf, refuseAt } from '../fields';

export interface Dialect {
  /** A blank stands for any run of them. */
  readonly separator: string;
  /** Without quotes, the blanks round a field, or empty fields at the end. */
  readonly split: (line: string) => string[];
  readonly number: (field: string, line: number) => number;
}

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
const NUMERIC = /^[+\-−–]?[.,]?\d([\d.,]|[\s'’]\d{3})*([ed][+\-−]?\d+)?$/i;
/** Numbers whose thousands are grouped by commas, and by points. */
const GROUPED = [/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/];

export function isNumeric(field: string): boolean {
  return NUMERIC.test(field);
}

export function dialectOf(lines: readonly string[]): Dialect {
  // "1,5 2,5 3,5" splits at blanks alone into numbers, and "1, 2, 3" at commas or blanks.
  const countWith = (separator: string): number => {
    const split = splitter(separator);
    const isRow = (fields: string[]): boolean =>
      fields.filter((field) => isNumeric(field) && !(separator === ' ' && field.endsWith(',')))
        .length >= 3;
    return lines.filter((line) => isRow(split(line))).length;
  };
  const separators = [';', '\t', '|', ' ', ','];
  const counts = separators.map(countWith);
  const most = Math.max(...counts);
  let separator =
    most === 0
      ? (separators.find((mark) => mark !== ' ' && lines.at(-1)?.includes(mark)) ?? ' ')
      : separators[counts.indexOf(most)];
  // Tabs that line columns up, one or more at a time, are blanks.
  const widths = lines
    .map(splitter('\t'))
    .filter((fields) => fields.some(isNumeric))
    .map(({ length }) => length);
  if (separator === '\t' && counts[3] === most && new Set(widths).size > 1) separator = ' ';
  const split = splitter(separator);

  const numbers = lines
    .map(split)
    .map((fields) => fields.filter(isNumeric))
    .filter(({ length }) => length >= 3)
    .flat()
    .map(normalised);
  const [commas, points] = [',', '.'].map(
    (mark, k) => numbers.filter((field) => field.includes(mark) && !GROUPED[k].test(field)).length,
  );
  const hasDecimalComma =
    commas > points ||
    (separator !== ',' &&
      !numbers.some((field) => field.includes('.')) &&
      numbers.some((field) => field.includes(',')));
  const [group, grouped] = hasDecimalComma ? ['.', GROUPED[1]] : [',', GROUPED[0]];
  return {
    separator,
    split,
    number: (field, line) => {
      if (!hasDecimalComma && PLAIN.test(field) && Number.isFinite(+field)) return +field;
      if (field === '') refuseAt({ line }, 'a coordinate is missing');
      const text = isNumeric(field) ? normalised(field) : field;
      if (isNumeric(field) && text.includes(group) && !grouped.test(text)) {
        refuseAt(
          { line },
          `${quoted(field)} does not have the decimal ${hasDecimalComma ? 'comma' : 'point'} of the other numbers`,
        );
      }
      return realOf(isNumeric(field) ? text.replaceAll(group, '').replace(',', '.') : field, {
        line,
      });
    },
  };
}

function normalised(field: string): string {
  return field.replace(/[\s'’]/g, '').replace(/[−–]/g, '-');
}

function splitter(separator: string): (line: string) => string[] {
  const mark = separator === ' ' ? /\s+/ : separator;
  return (line) => {
    let text = line.includes('#') ? line.replace(/\s#\s.*/, '') : line;
    if (separator === ' ') text = text.trim();
    // Separators inside quotes are set aside while splitting.
    const isQuoted = text.includes('"');
    if (isQuoted)
      text = text.replace(/"([^"]*)"/g, (_, inside: string) => inside.replaceAll(separator, '\0'));
    const fields = text.split(mark);
    for (let k = 0; k < fields.length; k++)
      fields[k] = (isQuoted ? fields[k].replaceAll('\0', separator) : fields[k]).trim();
    while (fields.at(-1) === '') fields.pop();
    return fields;
  };
}
