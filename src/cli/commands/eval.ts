import type { Command } from 'commander';
import type { Pair } from '../../kernel/common/axis';
import { shapeFinder } from '../../kernel/fairness/curvature';
import { nearestShapes } from '../../kernel/fairness/nearestShape';
import type { Point3 } from '../../kernel/space/surface';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, onOption, parseNumbers, parsePoint } from '../options';
import { printJson, printLines } from '../terminal';

interface Options extends InputOptions {
  readonly on?: number;
  readonly nearest?: Point3[];
  readonly json?: boolean;
}

export function addEvalCommand(program: Command): void {
  fileCommand(
    program,
    'eval',
    'print points of the surface, as x y z',
    'hasts eval ring.hasts.json 0,0 0.5,1/3',
  )
    .argument('[s,t...]', 'parameters, each from 0 to 1', collecting(parsePoint))
    .addOption(onOption())
    .option(
      '--nearest <x,y,z>',
      "the model's nearest point, followed by its patch, s and t; may be repeated",
      collecting((text) => parseNumbers(text, 'x,y,z')),
    )
    .option('--json', 'print JSON, with the normal and the Gaussian and mean curvature')
    .action(async (file: string, points: Pair<number>[], options: Options, command: Command) => {
      const { on = 1, nearest: targets = [], json } = options;
      if (points.length + targets.length === 0)
        command.error("error: missing argument 's,t', or --nearest");
      if (points.length === 0 && options.on)
        command.error('error: --on goes with s,t; --nearest searches every patch');
      const model = await loadModel(file, options);
      const patch = model.patch(on - 1);
      const nearest = targets.length > 0 ? nearestShapes(model, targets) : [];
      if (json) return printJson([...points.map(shapeFinder(patch)), ...nearest]);
      const rows = [
        ...points.map((at) => patch.pointAt(at)),
        ...nearest.map((found) => [...found.point, found.patch, ...found.at]),
      ];
      await printLines(rows.map((row) => row.join(' ')));
    });
}

function collecting<T>(parse: (text: string) => T): (text: string, list?: T[]) => T[] {
  return (text, list = []) => {
    list.push(parse(text));
    return list;
  };
}
