import type { Command } from 'commander';
import type { Pair } from '../../kernel/common/axis';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, onOption, parsePoint } from '../options';
import { printLines } from '../terminal';

export function addEvalCommand(program: Command): void {
  fileCommand(
    program,
    'eval',
    'print points of the surface, as x y z',
    'hasts eval ring.hasts.json 0,0 0.5,1/3',
  )
    .argument('<s,t...>', 'parameters, each from 0 to 1', collectPoint)
    .addOption(onOption())
    .action(
      async (file: string, points: Pair<number>[], options: InputOptions & { on?: number }) => {
        const patch = (await loadModel(file, options)).patch((options.on ?? 1) - 1);
        await printLines(points.map((point) => patch.pointAt(point).join(' ')));
      },
    );
}

function collectPoint(text: string, points: Pair<number>[] = []): Pair<number>[] {
  points.push(parsePoint(text));
  return points;
}
