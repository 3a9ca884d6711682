// The records of a .tsm file that are not its mesh: settings, the unit, and extensions.
import { unitOfLength, type Unit } from '../../../kernel/common/units';
import { quoted } from '../../../kernel/common/words';
import { realOf, refuseAt, wholeOf, type Row } from '../fields';
import { listed, type Warn } from '../reader';

/** Tags that are read, or that say nothing about a surface without star points. */
const ACCOUNTED_FOR =
  /^([fevl]|ec|0[gm]|100edges|50000grip|degree|units|cap-type|star-.*|.*end-conditions|(geom-)?tol|ver|.*-version)$/;
const EXTENSIONS: readonly (readonly [RegExp, string])[] = [
  [/^100001uv/, 'texture coordinates'],
  [/^105/, 'symmetry constraints'],
  [/^106ek$/, 'further edge knots ("106ek")'],
  [/^100verts$/, 'marks on creased vertices ("100verts")'],
];

export function readHeader(byTag: ReadonlyMap<string, Row[]>, warn: Warn): Unit | undefined {
  const tagged = (tag: string): Row[] => byTag.get(tag) ?? [];
  for (const row of tagged('degree')) {
    const degree = wholeOf(row.fields[0] ?? '', row);
    if (degree !== 3) refuseAt(row, `the degree is ${degree}; only cubic .tsm files can be opened`);
  }
  for (const row of tagged('end-conditions')) {
    const kind = row.fields.join(' ').toUpperCase();
    if (kind === 'SUBD_CREASES') {
      warn("Fusion's subdivision borders (SUBD_CREASES) are read as clamped ones.");
    } else if (kind !== 'MULTIPLE_KNOTS') {
      refuseAt(row, `the end conditions ${quoted(kind)} are not known`);
    }
  }
  for (const row of tagged('force-bezier-end-conditions')) {
    if (row.fields[0] !== '1')
      refuseAt(row, 'the borders are not clamped (Bézier end conditions are off)');
  }
  const ignored = [...byTag.keys()]
    .filter((tag) => !ACCOUNTED_FOR.test(tag))
    .map((tag) => EXTENSIONS.find(([tags]) => tags.test(tag))?.[1] ?? `${quoted(tag)} records`);
  if (ignored.length > 0) warn(`The file's ${listed(ignored)} are ignored.`);

  const [row] = tagged('units');
  if (!row?.fields.length) return undefined;
  const metres = realOf(row.fields[0], row);
  const unit = unitOfLength(metres);
  if (!unit) warn(`The file's unit, of ${metres} m, is not one that a document can name.`);
  if (unit === 'm' && byTag.has('end-conditions')) {
    warn('The unit is metres, as the file says; but Fusion may write that for centimetres.');
  }
  return unit;
}
