import type { Unit } from '../kernel/common/units';

/** The flag and the name of each unit that IGES has. */
export const IGES_UNITS: Partial<Record<Unit, readonly [flag: number, name: string]>> = {
  in: [1, 'INCH'],
  mm: [2, 'MM'],
  ft: [4, 'FT'],
  mi: [5, 'MI'],
  m: [6, 'M'],
  km: [7, 'KM'],
  mil: [8, 'MIL'],
  um: [9, 'UM'],
  cm: [10, 'CM'],
  uin: [11, 'UIN'],
};
