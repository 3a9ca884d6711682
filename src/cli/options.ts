// Options and arguments that several commands share. A value of the wrong form is a usage error.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';

/** A command on FILE, with `InputOptions` and an example in its help. */
export function fileCommand(
  program: Command,
  name: string,
  summary: string,
  example: string,
): Command {
  return withExample(program.command(name), example)
    .description(summary)
    .argument(
      '<file>',
      'a document, or an IGES, STEP, .3dm, .tsm, .g2, G+Smo or GeoPDEs file; - is standard input',
    )
    .addOption(patchOption())
    .addOption(basisOption());
}

export function withExample(command: Command, example: string): Command {
  return command.addHelpText('after', `\nExample:\n  ${example}`);
}

export function patchOption(): Option {
  return new Option(
    '--patch <n>',
    'which of the file\'s surfaces, from 1; "all" joins them into one model',
  ).argParser((text) => {
    if (text.toLowerCase() === 'all') return 'all';
    if (/^0*[1-9]\d*$/.test(text)) return Number(text);
    throw new InvalidArgumentError('Expected a whole number, 1 or more, or "all".');
  });
}

function basisOption(): Option {
  return new Option('--basis <kind>', "use this basis in place of the document's").choices([
    'hierarchical',
    'truncated',
  ]);
}

export function outputOption(): Option {
  return new Option(
    '-o, --output <out>',
    'where to write, in the format of its extension; - is standard output',
  );
}

export function gradedOption(): Option {
  return new Option(
    '--graded <m>',
    'let at most m successive levels of functions meet on an element',
  ).argParser(wholeNumber(2));
}

export function wholeNumber(
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (least <= value && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a whole number${range}.`);
  };
}

/** Decimals or fractions between commas, as many as `form` shows: "s,t" asks for two. */
export function parseNumbers(text: string, form: string): number[] {
  const values = text.split(',').map((field) => {
    const parts = field
      .split('/')
      .map((part) => (/^\s*[\d.e+-]+\s*$/i.test(part) ? Number(part) : NaN));
    return parts.length > 2 ? NaN : parts[0] / (parts[1] ?? 1);
  });
  if (values.length === form.split(',').length && values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError(`Expected numbers in the form ${form}.`);
}

export function numberThatIs(
  range: string,
  holds: (value: number) => boolean,
): (text: string) => number {
  return (text) => {
    const [value] = parseNumbers(text, '0.001');
    if (holds(value)) return value;
    throw new InvalidArgumentError(`Expected a number that is ${range}.`);
  };
}

export function parsePoint(text: string): Pair<number> {
  const [s, t] = parseNumbers(text, 's,t');
  return [s, t];
}

export function parseBox(text: string): Box {
  const [s0, s1, t0, t1] = parseNumbers(text, 's0,s1,t0,t1');
  if (s0 <= s1 && t0 <= t1) return [s0, s1, t0, t1];
  throw new InvalidArgumentError('Expected s0,s1,t0,t1 with s0 <= s1 and t0 <= t1.');
}

export function onOption(): Option {
  return new Option('--on <n>', 'the patch that coordinates refer to (default: 1)').argParser(
    wholeNumber(1),
  );
}
