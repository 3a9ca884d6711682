// The sections of an IGES file, down to each entity's list of parameters.
import { HastsError } from '../../../kernel/common/errors';
import { counted } from '../../../kernel/common/words';
import { numberedLines, realOf, refuseAt, wholeOf } from '../fields';

interface Card {
  readonly line: number;
  /** Columns 1 to 72. */
  readonly data: string;
}

export interface Entity {
  readonly type: number;
  readonly label: string;
  /** The line of its directory entry. */
  readonly line: number;
  /** The pointer to its transformation, or 0. */
  readonly transformation: number;
  /** Counted from 1, after the type. */
  readonly parameters: () => Parameters;
}

/** Found from the line's end, because text that is not ASCII shifts the columns. */
const CARD_END = /([SGDPT])[ \t]*\d{1,7}$/;

export function isIgesCard(content: string): boolean {
  return expandTabs(content).length > 72 && CARD_END.test(content.slice(-8));
}

/** The entities by their pointers: the numbers of their first directory lines. */
export function readEntities(text: string): Map<number, Entity> {
  const sections = splitSections(text);
  const { D: directory, P: parameterCards } = sections;
  if (directory.length % 2 === 1)
    refuseAt(directory.at(-1)!, 'a directory entry lacks its second line');
  const delimiters = delimitersOf(sections.G.map(({ data }) => data).join(''));

  const entities = new Map<number, Entity>();
  for (let at = 0; at < directory.length; at += 2) {
    const [first, second] = [directory[at], directory[at + 1]];
    const number = (card: Card, field: number): number => wholeOf(column(card, field) || '0', card);
    const type = number(first, 1);
    entities.set(at + 1, {
      type,
      label: column(second, 8),
      line: first.line,
      transformation: number(first, 7),
      parameters: () => {
        const [start, count] = [number(first, 2), number(second, 4)];
        if (start < 1 || count < 1 || start + count - 1 > parameterCards.length) {
          refuseAt(first, `entity ${type} points to parameter lines that the file does not have`);
        }
        return new Parameters(type, parameterCards.slice(start - 1, start - 1 + count), delimiters);
      },
    });
  }
  return entities;
}

function splitSections(text: string): Record<string, Card[]> {
  const sections: Record<string, Card[]> = { S: [], G: [], D: [], P: [], T: [] };
  let last = 0;
  for (const [line, raw] of numberedLines(text)) {
    const content = expandTabs(raw);
    const end = CARD_END.exec(content.slice(-8));
    if (!end)
      refuseAt(
        { line },
        'the line is cut short, or lacks the section letter and number in columns 73 to 80',
      );
    sections[end[1]].push({ line, data: content.slice(0, -end[0].length) });
    if (end[1] === 'T') return checkCounts(sections);
    last = line;
  }
  throw new HastsError(
    `The file is cut short: it ends at line ${last}, without the terminate section.`,
  );
}

/** A lost or doubled line would shift every pointer after it. */
function checkCounts(sections: Record<string, Card[]>): Record<string, Card[]> {
  const [terminator] = sections.T;
  for (const [, letter, count] of terminator.data.matchAll(/([DP]) *(\d+)/g)) {
    const found = sections[letter].length;
    if (Number(count) === found) continue;
    refuseAt(
      terminator,
      `section ${letter} should have ${counted(Number(count), 'line')}, but has ${found}`,
    );
  }
  return sections;
}

function expandTabs(content: string): string {
  return content
    .split('\t')
    .reduce((done, part) => done.padEnd(8 * Math.floor(done.length / 8) + 8) + part);
}

function column({ data }: Card, field: number): string {
  return data.slice(8 * (field - 1), 8 * field).trim();
}

interface Delimiters {
  readonly field: string;
  readonly record: string;
}

/** The first two fields of the global section may replace the comma and the semicolon. */
function delimitersOf(global: string): Delimiters {
  const [, field = ',', record = ';'] = /^\s*(?:1H(.))?.\s*(?:1H(.))?/i.exec(global) ?? [];
  return { field, record };
}

/** Reads an entity's numeric parameters in order. An empty one is 0. */
export class Parameters {
  private readonly fields: { text: string; line: number }[] = [];
  private position = 0;

  constructor(
    private readonly type: number,
    private readonly cards: readonly Card[],
    { field, record }: Delimiters,
  ) {
    let pending = '';
    for (const { line, data } of cards) {
      const [content, afterEnd] = data.slice(0, 64).split(record);
      const texts = content.split(field);
      texts[0] = pending + texts[0];
      if (afterEnd === undefined) pending = texts.pop()!;
      for (const text of texts) this.fields.push({ text: text.trim() || '0', line });
      if (afterEnd !== undefined) break;
    }
    if (this.take(1, 'its type', wholeOf)[0] !== type) {
      refuseAt(cards[0], `the directory expects the parameters of entity ${type} here`);
    }
  }

  take(count: number, what: string, convert = realOf): number[] {
    const left = this.fields.length - this.position;
    if (count > left) {
      refuseAt(
        this.cards.at(-1)!,
        `entity ${this.type} needs ${counted(count, 'number')} for ${what}, but has ${left} left`,
      );
    }
    const taken = this.fields.slice(this.position, (this.position += count));
    return taken.map((field) => convert(field.text, field));
  }
}
