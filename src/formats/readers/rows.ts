import { HastsError } from '../../kernel/common/errors';
import { counted, formatCount } from '../../kernel/common/words';
import { realOf, refuseAt, rowsOf, type Row } from './fields';

/** Reads a text whose lists each start on a new line. */
export class Rows {
  private readonly rows: Generator<Row, undefined>;
  private upcoming?: Row;
  /** Of the row last taken. */
  line = 1;

  constructor(text: string) {
    this.rows = rowsOf(text);
  }

  peek(): Row | undefined {
    return (this.upcoming ??= this.rows.next().value);
  }

  next(what: string): Row {
    const row = this.peek();
    if (!row)
      throw new HastsError(`The file is cut short: it ends at line ${this.line}, before ${what}.`);
    this.upcoming = undefined;
    this.line = row.line;
    return row;
  }

  numbers(count: number, what: string, convert = realOf): number[] {
    return this.numbersFrom(this.next(what), count, what, convert);
  }

  /** `row` has just been taken. */
  numbersFrom(row: Row, count: number, what: string, convert = realOf): number[] {
    const values = row.fields.map((field) => convert(field, row));
    const onFirstLine = values.length;
    // A long list may have been wrapped. It still has to end where a line does.
    for (let more; values.length < count && (more = this.peek()); this.next(what)) {
      if (/^[a-z]/i.test(more.fields[0])) break;
      for (const field of more.fields) values.push(convert(field, more));
    }
    if (values.length === count) return values;
    return refuseAt(
      row,
      `expected ${counted(count, 'number')} for ${what}, but found ${formatCount(onFirstLine)}`,
    );
  }
}
