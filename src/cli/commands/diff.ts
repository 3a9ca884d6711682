import type { Command } from 'commander';
import { diffWithFile } from '../../formats/comparison';
import { HastsError } from '../../kernel/common/errors';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import type { Difference } from '../../kernel/diff/diff';
import { loadBytes, loadModel, type InputOptions } from '../input';
import { fileCommand } from '../options';
import { printJson, printLines, warn } from '../terminal';

/** Of each list. The JSON has all. */
const MOST_SHOWN = 10;

type Entry = Difference['elements']['onlyA'][0] | Difference['functions']['onlyA'][0];

export function addDiffCommand(program: Command): void {
  fileCommand(
    program,
    'diff',
    "compare a document's hierarchy with another program's extraction",
    'hasts diff fine.hasts.json extraction.json',
  )
    .argument('<theirs>', 'an extraction in JSON')
    .option('--json', 'print JSON')
    .action(async (file: string, theirs: string, options: InputOptions & { json?: true }) => {
      const model = await loadModel(file, options);
      model.checkSuitable('has no hierarchy to compare');
      const difference = await loadBytes(theirs, (bytes) => diffWithFile(model, bytes, warn));
      await (options.json ? printJson(difference) : printLines(linesOf(difference)));
      if (!difference.same) throw new HastsError('The file differs from the document.');
    });
}

function linesOf({ same, scope, slips, elements, functions, operators }: Difference): string[] {
  const section = (entries: readonly Entry[], noun: string, title: string): string[] => {
    if (entries.length === 0) return [];
    const rest = entries.length - MOST_SHOWN;
    return [
      '',
      `${counted(entries.length, noun)} ${title}:`,
      ...entries
        .slice(0, MOST_SHOWN)
        .flatMap((entry) => [`  ${headOf(entry)}`, `    ${entry.why}`]),
      ...(rest > 0 ? [`  and ${formatCount(rest)} more, which --json lists`] : []),
    ];
  };
  return [
    same ? `The same. ${scope}` : scope,
    ...slips,
    ...section(elements.onlyA, 'element', 'only in the document'),
    ...section(elements.onlyB, 'element', 'only in the file'),
    ...section(functions.onlyA, 'function', 'only in the document'),
    ...section(functions.onlyB, 'function', 'only in the file'),
    ...section(operators, 'element', 'with other rows'),
  ];
}

function headOf(entry: Entry): string {
  const list = (numbers: readonly number[]): string =>
    `[${numbers.map((x) => formatNumber(x)).join(', ')}]`;
  const place =
    'box' in entry ? list(entry.box) : `${list(entry.knots.s)} x ${list(entry.knots.t)}`;
  return `${entry.position}: ${entry.patch === undefined ? '' : `patch ${entry.patch}, `}level ${entry.level}, ${place}`;
}
