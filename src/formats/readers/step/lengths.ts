// The unit and the resolution that a representation's context states.
import type { Instance } from './instances';

const PREFIXES: Record<string, number> = {
  '.PICO.': 1e-12,
  '.NANO.': 1e-9,
  '.MICRO.': 1e-6,
  '.MILLI.': 1e-3,
  '.CENTI.': 1e-2,
  '.DECI.': 0.1,
  '.DECA.': 10,
  '.HECTO.': 100,
  '.KILO.': 1e3,
  '.MEGA.': 1e6,
};
const MAX_CONVERSIONS = 8;

/** Both in metres. */
export interface Lengths {
  readonly unit?: number;
  readonly resolution?: number;
}

export function lengthsOf(context: Instance): Lengths {
  const assigned = (type: string): Instance[] =>
    context.is(type) ? context.instances(context.attributes(type).at(-1)) : [];
  const isLength = (unit: Instance): boolean => unit.is('LENGTH_UNIT');
  const unit = assigned('GLOBAL_UNIT_ASSIGNED_CONTEXT').find(isLength);
  const uncertainty = assigned('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT').find((measure) =>
    isLength(measure.follow(1, 'MEASURE_WITH_UNIT')),
  );
  return { unit: unit && metresIn(unit), resolution: uncertainty && metresOf(uncertainty) };
}

function metresOf(measure: Instance, depth = 0): number {
  const [value, unit] = measure.attributes('MEASURE_WITH_UNIT');
  return measure.number(value) * metresIn(measure.instance(unit), depth + 1);
}

function metresIn(unit: Instance, depth = 0): number {
  if (unit.is('CONVERSION_BASED_UNIT') && depth < MAX_CONVERSIONS) {
    const metres = metresOf(unit.follow(1, 'CONVERSION_BASED_UNIT'), depth);
    return metres > 0 ? metres : unit.refuse('the unit has no length');
  }
  const [prefix, name] = unit.attributes('SI_UNIT');
  const factor = prefix === undefined ? 1 : PREFIXES[String(prefix)];
  return name === '.METRE.' && factor ? factor : unit.refuse('the unit of length is not known');
}
