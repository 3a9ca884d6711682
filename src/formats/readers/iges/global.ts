// What the global section says about lengths.
import type { Unit } from '../../../kernel/common/units';
import { quoted } from '../../../kernel/common/words';
import { IGES_UNITS } from '../../unitNames';
import type { Warn } from '../reader';
import { delimitersOf, splitRecord } from './parameters';

export interface Lengths {
  readonly units?: Unit;
  readonly resolution?: number;
}

export function lengthsOf(global: string, warn: Warn): Lengths {
  const fields = splitRecord(global, delimitersOf(global)).map(({ value }) => value);
  const number = (field: number): number => Number(fields[field - 1]?.replace(/d/i, 'e'));
  const [scale, flag, name, resolution] = [number(13), number(14), fields[14] ?? '', number(19)];
  const named = IGES_UNITS.find(([, , names]) => names.test(name))?.[0];
  const flagged = IGES_UNITS.find(([, own]) => own === flag && own !== 3)?.[0];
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
