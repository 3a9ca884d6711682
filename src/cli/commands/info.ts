import type { Command } from 'commander';
import { ForeignMesh } from '../../kernel/bezier/foreignMesh';
import { describeForeign, type ForeignSummary } from '../../kernel/bezier/foreignSummary';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import { describeModel, type Description } from '../../kernel/document/summary';
import { loadInput, type InputOptions } from '../input';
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
      const source = await loadInput(file, options);
      const summary =
        source instanceof ForeignMesh ? describeForeign(source) : describeModel(source);
      await (options.json ? printJson(summary) : printLines(describe(summary)));
    });
}

function describe(summary: Description | ForeignSummary): string[] {
  const counts = [
    ['Elements', formatCount(summary.elements)],
    ['Functions', formatCount(summary.functions)],
    ...summary.levels.map(({ elements, functions }, level) => [
      `Level ${level + 1}`,
      `${counted(elements, 'element')}, ${counted(functions, 'function')}`,
    ]),
  ];
  const rows = 'degrees' in summary ? extractionRows(summary, counts) : modelRows(summary, counts);
  return [...rows, ['Area', formatNumber(summary.area)]].map(
    ([name, value]) => name.padEnd(19) + value,
  );
}

function modelRows(summary: Description, counts: string[][]): string[][] {
  return [
    ['Degree', summary.degree.join(' x ')],
    ['Analysis-suitable', summary.analysisSuitable ? 'yes' : 'no'],
    ['T-junctions', formatCount(summary.tJunctions)],
    ['Violations', formatCount(summary.violations)],
    ['Control points', formatCount(summary.controlPoints)],
    ...counts,
    ['Patches', formatCount(summary.patches)],
    ['Sides', `${formatCount(summary.joinedSides)} joined, ${formatCount(summary.freeSides)} free`],
    ['Details', formatCount(summary.details)],
  ];
}

function extractionRows(summary: ForeignSummary, counts: string[][]): string[][] {
  return [
    ['Degree', summary.degrees.map((degree) => degree.join(' x ')).join(', ')],
    ['T-mesh', 'none: this is a Bézier extraction'],
    ...counts,
    [
      'Inner edges',
      `${formatCount(summary.innerEdges)}, of which ${formatCount(summary.hangingEdges)} hang`,
    ],
    ['Boundary edges', formatCount(summary.boundaryEdges)],
  ];
}
