// The lines of an IGES file, sorted into its sections.
import { HastsError } from '../../../kernel/common/errors';
import { counted } from '../../../kernel/common/words';
import { numberedLines, refuseAt } from '../fields';

export interface Card {
  readonly line: number;
  /** Columns 1 to 72. */
  readonly data: string;
}

export type Sections = Record<'S' | 'G' | 'D' | 'P' | 'T', Card[]>;

/** Found from the line's end, because text that is not ASCII, or an editor, shifts the columns. */
const CARD_END = /([SGDPT])([ \t]*\d{1,7})$/i;
const WIDTH = 80;

/** The start section is free text, so the first line of the global one is the surer sign. */
export function startsAsIges(head: string): boolean {
  return /^(?:.{72}[SC]|.{20,}G)(?: {6}|0{6}| *\t)1(?:[ \t]*$|.{72}[SG])/im.test(head);
}

export function splitSections(text: string): Sections {
  const sections: Sections = { S: [], G: [], D: [], P: [], T: [] };
  let last = 0;
  for (const [line, raw] of numberedLines(withLineEnds(text))) {
    const content = expandTabs(raw);
    const end = CARD_END.exec(content.slice(-8));
    const letter = end?.[1].toUpperCase() as keyof Sections | undefined;
    const isDescription =
      sections.G.length + sections.D.length === 0 && !(end?.[2].length === 7 && letter !== 'S');
    last = line;
    if (isDescription) {
      if (!/^.{72}C[ 0]{6}1$/i.test(content)) continue;
      refuseAt({ line }, 'the file is compressed IGES; export it in the fixed form of 80 columns');
    }
    if (!end || !letter) {
      refuseAt(
        { line },
        'the line is cut short, or lacks the section letter and number in columns 73 to 80',
      );
    }
    sections[letter].push({ line, data: content.slice(0, -end[0].length) });
    if (letter === 'T') return checkCounts(sections);
  }
  throw new HastsError(
    `The file is cut short: it ends at line ${last}, without the terminate section.`,
  );
}

/** Some systems write records of a fixed length, with nothing between them. */
function withLineEnds(text: string): string {
  const isUnbroken = text.length > 2 * WIDTH && !text.trimEnd().includes('\n');
  return isUnbroken ? text.replace(new RegExp(`.{${WIDTH}}`, 'g'), '$&\n') : text;
}

/** A lost or doubled line would shift every pointer after it. */
function checkCounts(sections: Sections): Sections {
  const [terminator] = sections.T;
  for (const [, letter, count] of terminator.data.toUpperCase().matchAll(/([DP]) *(\d+)/g)) {
    const found = sections[letter as 'D' | 'P'].length;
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
