import { glyphOf } from '../../drawing/glyphs';
import { withOpacity, type Colour } from '../../drawing/painter';
import type { Sheet } from '../../drawing/sheet';
import { oriented, perAxis, type Pair } from '../../kernel/common/axis';
import { UNIT_BOX } from '../../kernel/common/box';
import { alongOf, axisOf, endOf, type Side } from '../../kernel/common/sides';
import type { Selection } from '../editor/view';
import type { SolveMarks } from '../editor/useSolveMarks';

const GLYPH_PIXELS = 9;
const GLYPH_SPACING = 42;

export function paintSide(
  sheet: Sheet,
  selection: Selection | undefined,
  patch: number,
  colour: Colour,
): void {
  if (selection?.kind !== 'side' || selection.patch !== patch) return;
  const { side } = selection;
  const pixels = sheet.pixelsOf(UNIT_BOX);
  const along = 2 * alongOf(side);
  sheet.straight(axisOf(side), pixels[side], pixels[along], pixels[along + 1], {
    colour: withOpacity(colour, 0.75),
    width: 6,
  });
}

export function paintSolveMarks(
  sheet: Sheet,
  { sides = [], probe, start, line = [] }: SolveMarks,
  patch: number,
): void {
  const { palette, painter } = sheet;
  for (const { side, condition } of sides.filter((own) => own.patch === patch)) {
    const glyph = glyphOf(condition, palette);
    for (const place of glyph ? placesOn(sheet, side) : []) {
      for (const path of glyph!.paths) {
        const pixels = path.map(place);
        pixels
          .slice(1)
          .forEach((to, k) =>
            painter.line(...pixels[k], ...to, { colour: glyph!.colour, width: 1.3 }),
          );
      }
    }
  }
  const pixelOf = (at: Pair<number>): Pair<number> =>
    perAxis((axis) => sheet.pixelOfParameter(axis, at[axis]));
  line.forEach((to, k) => {
    const from = line[k - 1];
    if (from?.patch !== patch || to?.patch !== patch) return;
    // Across a patch's join with itself the parameter starts again.
    if (from.at.every((x, axis) => Math.abs(x - to.at[axis]) < 0.5))
      painter.line(...pixelOf(from.at), ...pixelOf(to.at), {
        colour: palette.violation,
        width: 2.5,
      });
  });
  for (const reading of [probe, start, line[0]]) {
    if (reading?.patch === patch)
      sheet.markParameter(reading.at, {
        shape: 'circle',
        radius: 5,
        fill: palette.violation,
        outline: palette.background,
      });
  }
}

/** For each glyph on what is seen of a side, the map from its own coordinates to pixels. */
function placesOn(sheet: Sheet, side: Side): ((point: Pair<number>) => Pair<number>)[] {
  const [pixels, along] = [sheet.pixelsOf(UNIT_BOX), alongOf(side)];
  const ends = pixels.slice(2 * along, 2 * along + 2);
  const [from, to] = [
    Math.max(0, Math.min(...ends)),
    Math.min(sheet.viewport.size[along], Math.max(...ends)),
  ];
  const count = Math.max(0, Math.round((to - from) / GLYPH_SPACING));
  // Pixels count downward.
  const outward = (2 * endOf(side) - 1) * (along === 0 ? -1 : 1);
  return Array.from(
    { length: count },
    (_, k) =>
      ([a, b]) =>
        oriented(
          along,
          from + ((k + 0.5) * (to - from)) / count + GLYPH_PIXELS * a,
          pixels[side] + outward * GLYPH_PIXELS * b,
        ),
  );
}
