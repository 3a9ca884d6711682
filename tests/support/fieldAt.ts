import { quotientAt, writeFieldRows, type Field } from '../../src/kernel/bezier/field';
import { rowLength } from '../../src/kernel/bspline/bernstein';
import type { Pair } from '../../src/kernel/common/axis';

export function fieldAt(field: Field, position: number, at: Pair<number>): number[] {
  const element = field.mesh.element(position);
  const rows = new Float64Array(field.components * rowLength(element.degree));
  writeFieldRows(field, element, rows);
  return quotientAt(element, rows, field.components, at);
}
