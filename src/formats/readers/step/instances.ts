// The instances of a STEP file (ISO 10303-21). Each is parsed when it is first asked for.
import { HastsError } from '../../../kernel/common/errors';
import { quoted } from '../../../kernel/common/words';
import { checkPieceCount, realOf, refuseAt } from '../fields';

/** An enumeration is its text with the dots, and a measure its number. Unset values are undefined. */
export type Value = number | string | Instance | undefined | Value[];

const MAX_INSTANCES = 3_000_000;
const MAX_NESTING = 16;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const TOKEN = new RegExp(String.raw`\s*(?:(${COMMENT})|('[^']*')+|[^\s(),;'/]+|\S)`, 'y');

export class Instance {
  private parsed?: Map<string, Value[]>;

  constructor(
    readonly id: number,
    private readonly file: StepFile,
    private readonly start: number,
    /** Absent for an instance of several parts. */
    private readonly simpleType?: string,
  ) {}

  get types(): string[] {
    return this.simpleType ? [this.simpleType] : [...this.parts.keys()];
  }

  private get parts(): Map<string, Value[]> {
    return (this.parsed ??= parseParts(this, this.file, this.start));
  }

  is(type: string | RegExp): boolean {
    return this.types.some((own) => (typeof type === 'string' ? own === type : type.test(own)));
  }

  /**
   * The attributes, inherited ones first. An instance of several parts holds each type's own under
   * that type, so `lineage` names the types whose attributes are wanted, from the most general.
   */
  attributes(...lineage: string[]): Value[] {
    if (this.simpleType) return [...this.parts.values()][0];
    return lineage.flatMap((type) => this.parts.get(type) ?? []);
  }

  refuse(problem: string): never {
    return refuseAt(`#${this.id}`, problem);
  }

  instance(value: Value): Instance {
    return value instanceof Instance ? value : this.refuse('a reference to an instance is missing');
  }

  number(value: Value): number {
    return typeof value === 'number' ? value : this.refuse('a number is missing');
  }

  list(value: Value): Value[] {
    return Array.isArray(value) ? value : this.refuse('a list is missing');
  }

  numbers(value: Value): number[] {
    return this.list(value).map((entry) => this.number(entry));
  }

  instances(value: Value): Instance[] {
    return this.list(value).map((entry) => this.instance(entry));
  }

  /** The instance at a position among the attributes. */
  follow(position: number, ...lineage: string[]): Instance {
    return this.instance(this.attributes(...lineage)[position]);
  }
}

export class StepFile {
  readonly byId = new Map<number, Instance>();

  constructor(readonly text: string) {
    checkPieceCount(text, '=', MAX_INSTANCES, 'instances');
    const starts = new RegExp(
      String.raw`${COMMENT}|'[^']*'|(END-ISO-10303-21)|#(\d+)\s*=\s*(?=(\w+)?)`,
      'gi',
    );
    for (const { 0: whole, 1: end, 2: id, 3: type, index } of text.matchAll(starts)) {
      if (end) return;
      if (!id) continue;
      if (this.byId.has(Number(id))) throw new HastsError(`The file defines #${id} twice.`);
      this.byId.set(
        Number(id),
        new Instance(Number(id), this, index + whole.length, type?.toUpperCase()),
      );
    }
    throw new HastsError('The file is cut short: it ends without END-ISO-10303-21.');
  }
}

function parseParts(
  owner: Instance,
  { text, byId }: StepFile,
  start: number,
): Map<string, Value[]> {
  let at = start;
  const next = (): string => {
    TOKEN.lastIndex = at;
    const [token, comment] = TOKEN.exec(text) ?? owner.refuse('the instance is cut short');
    at = TOKEN.lastIndex;
    return comment ? next() : token.trimStart();
  };
  const unexpected = (token: string): never => owner.refuse(`${quoted(token)} is not valid here`);
  const listAfter = (opener: string, depth: number): Value[] => {
    if (opener !== '(' || depth > MAX_NESTING) unexpected(opener);
    const values: Value[] = [];
    for (let token = next(); token !== ')';) {
      values.push(valueOf(token, depth));
      token = next();
      if (token === ',') token = next();
      else if (token !== ')') unexpected(token);
    }
    return values;
  };
  const valueOf = (token: string, depth: number): Value => {
    if (token === '(') return listAfter(token, depth + 1);
    if (token === '$' || token === '*') return undefined;
    if (token[0] === "'") return stringOf(token);
    if (token[0] === '#') {
      return (
        byId.get(Number(token.slice(1))) ?? owner.refuse(`${quoted(token)} is not in the file`)
      );
    }
    if (/^\.[a-z_]/i.test(token)) return token.toUpperCase();
    return /^[a-z]/i.test(token) ? listAfter(next(), depth + 1)[0] : realOf(token, `#${owner.id}`);
  };

  const parts = new Map<string, Value[]>();
  const first = next();
  if (first !== '(') return parts.set(first.toUpperCase(), listAfter(next(), 0));
  for (let type = next(); type !== ')'; type = next())
    parts.set(type.toUpperCase(), listAfter(next(), 0));
  return parts;
}

/** Undoes the doubled apostrophe and the escapes for characters beyond ASCII. */
function stringOf(token: string): string {
  const characters = (hex: string, width: number): string =>
    hex.replace(new RegExp(`.{${width}}`, 'g'), (code) =>
      String.fromCodePoint(Math.min(0x10ffff, parseInt(code, 16))),
    );
  return token
    .slice(1, -1)
    .replaceAll('\n', '')
    .replaceAll("''", "'")
    .replace(
      /\\X([24])\\((?:[\dA-F]{4})+)\\X0\\|\\X\\([\dA-F]{2})|\\\\/gi,
      (_, bytes?: string, wide?: string, narrow?: string) =>
        wide ? characters(wide, 2 * Number(bytes)) : narrow ? characters(narrow, 2) : '\\',
    );
}
