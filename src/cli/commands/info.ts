import type { Command } from 'commander';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import { describeModel, type Description } from '../../kernel/document/summary';
import { loadModel, type InputOptions } from '../input';
import { fileCommand } from '../options';
import { printJson, printLines } from '../terminal';

export function addInfoCommand(program: Command): void {
  fileCommand(
    program,
    'info',
    'summarise the mesh and its levels',
    'hasts info ring.hasts.json --json',
  )
    .option('--json', 'print JSON')
    .action(async (file: string, options: InputOptions & { json?: true }) => {
      const summary = describeModel(await loadModel(file, options));
      await (options.json ? printJson(summary) : printLines(describe(summary)));
    });
}

function describe(summary: Description): string[] {
  const rows = [
    ['Degree', summary.degree.join(' x ')],
    ['Analysis-suitable', summary.analysisSuitable ? 'yes' : 'no'],
    ['T-junctions', formatCount(summary.tJunctions)],
    ['Violations', formatCount(summary.violations)],
    ['Control points', formatCount(summary.controlPoints)],
    ['Elements', formatCount(summary.elements)],
    ['Functions', formatCount(summary.functions)],
    ...summary.levels.map(({ elements, functions }, level) => [
      `Level ${level + 1}`,
      `${counted(elements, 'element')}, ${counted(functions, 'function')}`,
    ]),
    ['Patches', formatCount(summary.patches)],
    ['Sides', `${formatCount(summary.joinedSides)} joined, ${formatCount(summary.freeSides)} free`],
    ['Details', formatCount(summary.details)],
    ['Area', formatNumber(summary.area)],
  ];
  return rows.map(([name, value]) => name.padEnd(19) + value);
}
