// Free-format records: the global section, and the parameters of each entity.
import { counted } from '../../../kernel/common/words';
import { realOf, refuseAt, wholeOf } from '../fields';
import type { Card } from './cards';

export interface Delimiters {
  readonly field: string;
  readonly record: string;
}

/** The first two fields of the global section may replace the comma and the semicolon. */
export function delimitersOf(global: string): Delimiters {
  const [, field = ',', record = ';'] = /^\s*(?:1H(.))?.\s*(?:1H(.))?/i.exec(global) ?? [];
  return { field, record };
}

/** The fields up to the record's end, each with the offset at which it ends. Strings lose their "nH". */
export function splitRecord(
  text: string,
  { field, record }: Delimiters,
): { value: string; end: number }[] {
  const fields: { value: string; end: number }[] = [];
  const stringStart = / *(\d+)H/iy;
  const nextDelimiter = (from: number): number => {
    while (from < text.length && text[from] !== field && text[from] !== record) from++;
    return from;
  };
  for (let start = 0, end = -1; text[end] !== record; start = end + 1) {
    stringStart.lastIndex = start;
    const length = stringStart.exec(text)?.[1];
    if (length) start = stringStart.lastIndex;
    end = nextDelimiter(length ? stringEnd(text, start, Number(length), nextDelimiter) : start);
    if (end >= text.length) break;
    fields.push({ value: text.slice(start, end).trim(), end });
  }
  return fields;
}

/** A string's length counts bytes or characters, or is out of date: a delimiter must follow it. */
function stringEnd(
  text: string,
  start: number,
  length: number,
  nextDelimiter: (from: number) => number,
): number {
  const { read } = new TextEncoder().encodeInto(
    text.slice(start, start + length),
    new Uint8Array(Math.min(length, text.length)),
  );
  const ends = [start + read, start + length];
  return ends.find((end) => text.slice(end, nextDelimiter(end)).trim() === '') ?? start;
}

const DATA_COLUMNS = 64;

/** Reads an entity's parameters in order. An empty one is 0. */
export class Parameters {
  private readonly fields: { value: string; end: number }[];
  private position = 0;

  constructor(
    private readonly type: number,
    private readonly cards: readonly Card[],
    delimiters: Delimiters,
  ) {
    // The last 8 columns point back to the directory.
    const lines = cards.map(({ data }) => data.slice(0, -8));
    this.fields = splitRecord(lines.map((line) => line.padEnd(DATA_COLUMNS)).join(''), delimiters);
    if (this.whole('its type') !== type) {
      refuseAt(cards[0], `the directory expects the parameters of entity ${type} here`);
    }
  }

  get left(): number {
    return this.fields.length - this.position;
  }

  take(count: number, what: string, convert = realOf): number[] {
    if (count > this.left || count < 0) {
      refuseAt(
        this.cards.at(-1)!,
        `entity ${this.type} needs ${counted(count, 'number')} for ${what}, but has ${this.left} left`,
      );
    }
    return this.fields
      .slice(this.position, (this.position += count))
      .map(({ value, end }) =>
        convert(value || '0', this.cards[Math.floor(end / DATA_COLUMNS)] ?? this.cards.at(-1)),
      );
  }

  wholes(count: number, what: string): number[] {
    return this.take(count, what, wholeOf);
  }

  whole(what: string): number {
    return this.wholes(1, what)[0];
  }

  skip(count: number): this {
    this.take(count, 'its other fields', () => 0);
    return this;
  }
}
