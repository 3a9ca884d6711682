// The options that say where to refine or coarsen.
import { Option, type Command } from 'commander';
import type { Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import type { Region } from '../kernel/hierarchy/marking';
import { onOption, parseBox, parsePoint } from './options';

interface RegionOptions {
  readonly box?: Box;
  readonly curve?: Pair<number>[];
  readonly all?: true;
  readonly on?: number;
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
    .option('--all', 'every element')
    .addOption(onOption());
}

export function regionOf(command: Command): Region {
  const { box, curve, all, on } = command.opts<RegionOptions>();
  const patch = on === undefined ? undefined : on - 1;
  if (box) return { kind: 'box', box, patch };
  if (curve) return { kind: 'curve', points: curve, patch };
  return all
    ? { kind: 'all', patch }
    : command.error('error: say where, with --box, --curve or --all');
}

function parseCurve(text: string): Pair<number>[] {
  return text
    .trim()
    .split(/(?<![,\s])\s+(?![,\s])/)
    .map(parsePoint);
}
