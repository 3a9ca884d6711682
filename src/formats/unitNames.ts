import type { Unit } from '../kernel/common/units';

/** As Rhino has them. A .tsm file has them in small letters. */
export const UNIT_NAMES = {
  nm: 'Nanometers',
  uin: 'Microinches',
  um: 'Microns',
  mil: 'Mils',
  mm: 'Millimeters',
  cm: 'Centimeters',
  in: 'Inches',
  dm: 'Decimeters',
  ft: 'Feet',
  yd: 'Yards',
  m: 'Meters',
  km: 'Kilometers',
  mi: 'Miles',
} as const satisfies Record<Unit, string>;

/** The flag and the names of each unit in IGES. Flag 3 stands for any unit that is given by name. */
export const IGES_UNITS: readonly (readonly [Unit, flag: number, names: RegExp])[] = [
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
