// Recursive descent, from the loosest binding to the tightest:
//   comparisons, then + and -, then * and /, then a sign, then ^, then a single value.
import { counted, formatCount } from '../../kernel/common/words';
import { combine, type Expression } from './expression';
import { FUNCTIONS } from './operations';

interface FormulaMistake {
  readonly message: string;
  /** An offset into the text, from 0. It is the text's length when something is missing at the end. */
  readonly position: number;
}

/** It also bounds the depth of every recursion over an expression. */
const LONGEST_FORMULA = 1000;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[a-zA-Z_]\w*|<=|>=|\*\*|\S/gu;
const COMPARISONS = ['<', '<=', '>', '>='];
const NAMED_VALUES: Readonly<Record<string, Expression>> = {
  x: { coordinate: 0 },
  y: { coordinate: 1 },
  z: { coordinate: 2 },
  pi: Math.PI,
  π: Math.PI,
  e: Math.E,
};

/** The first mistake in a formula, if it has one. */
export function checkFormula(text: string): FormulaMistake | undefined {
  try {
    parseFormula(text);
    return undefined;
  } catch (error) {
    if (error instanceof Mistake) return { message: error.message, position: error.position };
    throw error;
  }
}

/** For text that `checkFormula` accepts. */
export function parseFormula(text: string): Expression {
  if (text.trim() === '') throw new Mistake('The formula is empty.', 0);
  if (text.length > LONGEST_FORMULA) {
    const limit = formatCount(LONGEST_FORMULA);
    throw new Mistake(`A formula may have at most ${limit} characters.`, LONGEST_FORMULA);
  }
  return new Parser(text).whole();
}

class Mistake extends Error {
  constructor(
    message: string,
    readonly position: number,
  ) {
    super(message);
  }
}

interface Token {
  /** Empty at the end of the formula. */
  readonly text: string;
  readonly position: number;
}

class Parser {
  private readonly tokens: Token[];
  private next = 0;

  constructor(text: string) {
    this.tokens = Array.from(text.replaceAll('−', '-').matchAll(TOKEN), (match) => ({
      text: match[0] === '**' ? '^' : match[0],
      position: match.index,
    }));
    this.tokens.push({ text: '', position: text.length });
  }

  whole(): Expression {
    const expression = this.comparison();
    if (!this.take('')) throw this.strayToken();
    return expression;
  }

  /** `a < b < c` holds when both of its comparisons do. */
  private comparison(): Expression {
    let left = this.sum();
    let all: Expression | undefined;
    for (let sign = this.take(...COMPARISONS); sign; sign = this.take(...COMPARISONS)) {
      const right = this.sum();
      const holds = this.apply(sign, left, right);
      all = all === undefined ? holds : combine('*', all, holds);
      left = right;
    }
    return all ?? left;
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private chain(signs: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) {
      left = this.apply(sign, left, operand());
    }
    return left;
  }

  private signed(): Expression {
    if (this.take('-')) return combine('*', -1, this.signed());
    if (this.take('+')) return this.signed();
    const base = this.value();
    const power = this.take('^');
    return power ? this.apply(power, base, this.signed()) : base;
  }

  private value(): Expression {
    const token = this.tokens[this.next++];
    const { text, position } = token;
    if (text === '(') return this.closed(token, this.comparison());
    if (/^\.?\d/.test(text)) {
      if (Number.isFinite(Number(text))) return Number(text);
      throw new Mistake(`The number ${text} is too large.`, position);
    }
    if (Object.hasOwn(NAMED_VALUES, text)) return NAMED_VALUES[text];
    if (Object.hasOwn(FUNCTIONS, text)) return this.call(token);
    if (text === '') throw new Mistake('The formula ends where a value should follow.', position);
    if (!/^\w/.test(text)) throw new Mistake(`A value should stand here, not "${text}".`, position);
    const known =
      this.tokens[this.next].text === '('
        ? `The functions are ${Object.keys(FUNCTIONS).join(', ')}.`
        : 'Use x, y, z, pi or e.';
    throw new Mistake(`"${text}" is not known. ${known}`, position);
  }

  private call(name: Token): Expression {
    const opening = this.take('(');
    if (!opening) {
      throw new Mistake(`${name.text} needs brackets, as in ${name.text}(x).`, name.position);
    }
    const operands = [this.comparison()];
    while (this.take(',')) operands.push(this.comparison());
    this.closed(opening, operands);
    const wanted = FUNCTIONS[name.text].partials.length;
    if (operands.length !== wanted) {
      const message = `${name.text} takes ${counted(wanted, 'argument')}, not ${operands.length}.`;
      throw new Mistake(message, name.position);
    }
    return this.apply(name, ...operands);
  }

  private closed<T>(opening: Token, contents: T): T {
    if (this.take(')')) return contents;
    if (this.take('')) throw new Mistake('This bracket is never closed.', opening.position);
    throw this.strayToken();
  }

  private apply({ text, position }: Token, ...operands: Expression[]): Expression {
    const result = combine(text, ...operands);
    if (typeof result !== 'number' || Number.isFinite(result)) return result;
    throw new Mistake(`"${text}" does not give a finite number here.`, position);
  }

  private take(...texts: string[]): Token | undefined {
    return texts.includes(this.tokens[this.next].text) ? this.tokens[this.next++] : undefined;
  }

  /** What is wrong with a token that follows a complete value. */
  private strayToken(): Mistake {
    const { text, position } = this.tokens[this.next];
    if (text === ')') return new Mistake('This bracket was never opened.', position);
    if (/^[\w(π]|^\.\d/.test(text)) {
      return new Mistake(`An operator such as * is missing before "${text}".`, position);
    }
    return new Mistake(`"${text}" has no meaning here.`, position);
  }
}
