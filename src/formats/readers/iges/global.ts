// What the global section says about lengths.
import type { Unit } from '../../../kernel/common/units';
import { quoted } from '../../../kernel/common/words';
import type { Warn } from '../reader';
import { delimitersOf, splitRecord } from './parameters';

/** Each unit's flag and names. Flag 3 stands for any unit that is given by name. */
const UNITS: readonly (readonly [Unit, flag: number, names: RegExp])[] = [
  ['in', 1, /^in(ch(es)?)?$/i],
  ['mm', 2, /^(mm|millimet\w+)$/i],
  ['ft', 4, /^(ft|feet|foot)$/i],
  ['mi', 5, /^(mi|miles?)$/i],
  ['m', 6, /^(m|met(er|re)s?)$/i],
  ['km', 7, /^(km|kilomet\w+)$/i],
  ['mil', 8, /^mils?$/i],
  ['um', 9, /^(um|micro(ns?|met\w+))$/i],
  ['cm', 10, /^(cm|centimet\w+)$/i],
  ['uin', 11, /^(uin|microinch\w*)$/i],
  ['nm', 3, /^(nm|nanomet\w+)$/i],
  ['dm', 3, /^(dm|decimet\w+)$/i],
  ['yd', 3, /^(yd|yards?)$/i],
];

export interface Lengths {
  readonly units?: Unit;
  readonly resolution?: number;
}

export function lengthsOf(global: string, warn: Warn): Lengths {
  const fields = splitRecord(global, delimitersOf(global)).map(({ value }) => value);
  const number = (field: number): number => Number(fields[field - 1]?.replace(/d/i, 'e'));
  const [scale, flag, name, resolution] = [number(13), number(14), fields[14] ?? '', number(19)];
  const named = UNITS.find(([, , names]) => names.test(name))?.[0];
  const flagged = UNITS.find(([, own]) => own === flag && own !== 3)?.[0];
  const units = flagged ?? named;
  if (named && units !== named) {
    warn(
      `The file's unit flag says ${units} and its unit name ${quoted(name)}; the flag is followed.`,
    );
  }
  if (!units && (name || fields[13])) {
    warn(`The file's unit, ${quoted(name || fields[13])}, is not one that a document can name.`);
  }
  if (scale > 0 && scale !== 1) {
    warn(`The file's model scale of ${scale} is ignored: coordinates are as written.`);
  }
  return { units, resolution: resolution > 0 ? resolution : undefined };
}
