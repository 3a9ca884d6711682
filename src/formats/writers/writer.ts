import { isUnit, type Unit } from '../../kernel/common/units';
import { quoted } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';

/** Tells the user what the file lacks, or where it may mislead. */
export type Warn = (message: string) => void;

/** The document's unit, if it has one that a file can name. */
export function unitOf({ document: { units } }: Model, warn: Warn): Unit | undefined {
  if (units === undefined || isUnit(units)) return units;
  warn(`The unit ${quoted(units)} is not known, so the file is written as if there were none.`);
  return undefined;
}

/** The formats that give each function a weighted point have no other basis than the truncated. */
export function warnOfBasis(model: Model, warn: Warn): void {
  if (model.document.basis === 'hierarchical' && model.hierarchy.levels.length > 1) {
    warn('The file has the truncated basis: its format needs a weighted point for each function.');
  }
}
