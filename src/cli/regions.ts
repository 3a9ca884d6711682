// The options that say where to refine or coarsen.
import { Option, type Command } from 'commander';
import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import type { Region } from '../kernel/hierarchy/marking';
import { parseBox, parsePoint } from './options';

interface RegionOptions {
  readonly box?: Box;
  readonly curve?: Pair<number>[];
  readonly all?: true;
}

export function addRegionOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--box <s0,s1,t0,t1>', 'the elements whose centre is in this box')
        .argParser(parseBox)
        .conflicts(['curve', 'all']),
    )
    .addOption(
      new Option('--curve <points>', 'the elements that the polyline "s,t s,t ..." meets')
        .argParser(parseCurve)
        .conflicts('all'),
    )
    .option('--all', 'every element');
}

export function regionOf(command: Command): Region {
  const { box, curve, all } = command.opts<RegionOptions>();
  if (box) return { kind: 'box', box };
  if (curve) return { kind: 'curve', points: curve };
  return all ? { kind: 'all' } : command.error('error: say where, with --box, --curve or --all');
}

function parseCurve(text: string): Pair<number>[] {
  return text
    .trim()
    .split(/(?<![,\s])\s+(?![,\s])/)
    .map(parsePoint);
}
