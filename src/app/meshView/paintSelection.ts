import { violationAt } from '../../drawing/junctions';
import { withOpacity } from '../../drawing/painter';
import { paintExtensions, paintViolation } from '../../drawing/paintMesh';
import type { Sheet } from '../../drawing/sheet';
import { across, AXES, oriented, perAxis, type Axis } from '../../kernel/common/axis';
import { boxAt, boxOf, type Box } from '../../kernel/common/box';
import type { FunctionFacts, FunctionRef } from '../../kernel/inspect/references';
import type { FunctionPicture } from '../../pictures/functionPicture';
import type { Reports } from '../editor/shown';
import type { Selection } from '../editor/view';
import { anchorNumber, elementAt } from '../tools/picking';
import type { Picture } from '../workers/picture';

/** On the mesh of its own level a function is placed by indices, and on any other by knots. */
function knotPixels(sheet: Sheet, report: FunctionFacts, axis: Axis): number[] {
  if (sheet.layout.mesh.level === report.level)
    return report.indices[axis].map((index) => sheet.pixelOfIndex(axis, index));
  return report.knots[axis].map((knot, k) =>
    sheet.pixelOfParameter(axis, knot, k > 0 && knot > report.knots[axis][0]),
  );
}

function supportPixels(sheet: Sheet, report: FunctionFacts): Box {
  return boxOf(
    perAxis((axis) => {
      const pixels = knotPixels(sheet, report, axis);
      return [pixels[0], pixels.at(-1)!];
    }),
  );
}

/** What lies under the mesh's lines. */
export function paintSelectedArea(sheet: Sheet, reports: Reports): void {
  const tint = withOpacity(sheet.palette.selection, 0.2);
  if (reports.element) sheet.fill(sheet.pixelsOf(reports.element.box), withOpacity(tint, 0.5));
  if (!reports.function || reports.concealed?.includes('support')) return;
  const { patch, parts, blockers } = reports.function;
  for (const part of parts) if (part.patch === patch) sheet.fill(supportPixels(sheet, part), tint);
  if (reports.function.status !== 'unsupported' || reports.concealed?.includes('status')) return;
  for (const { box } of blockers.filter((own) => own.patch === patch))
    sheet.fill(sheet.pixelsOf(box), withOpacity(sheet.palette.violation, 0.18));
}

function paintRays(sheet: Sheet, report: FunctionFacts, concealed: Reports['concealed']): void {
  const { palette } = sheet;
  const pixels = perAxis((axis) => knotPixels(sheet, report, axis));
  const middle = pixels.map((list) => (list[(list.length - 1) >> 1] + list[list.length >> 1]) / 2);
  if (!concealed?.includes('support'))
    sheet.outline(supportPixels(sheet, report), { colour: palette.selection, width: 2.5 });
  for (const axis of concealed?.includes('knots') ? [] : AXES) {
    const other = middle[across(axis)];
    sheet.straight(across(axis), other, pixels[axis][0], pixels[axis].at(-1)!, {
      colour: palette.accent,
      width: 2.5,
    });
    for (const pixel of pixels[axis]) {
      sheet.marker(...oriented(axis, pixel, other), {
        shape: 'square',
        radius: 4.5,
        fill: palette.accent,
        outline: palette.background,
      });
    }
  }
  sheet.marker(middle[0], middle[1], {
    shape: 'circle',
    radius: 7,
    fill: palette.selection,
    outline: palette.ink,
  });
}

function paintLineOrViolation(sheet: Sheet, selection: Selection | undefined, width: number): void {
  const { mesh } = sheet.layout;
  const colour = withOpacity(sheet.palette.selection, 0.6);
  if (selection?.kind === 'knot' && selection.index < mesh.knots[selection.axis].length) {
    const { axis, index } = selection;
    sheet.segment(
      { axis, line: index, from: 0, to: mesh.knots[across(axis)].length - 1 },
      { colour, width },
    );
  }
  if (selection?.kind !== 'violation' || 2 * selection.number >= mesh.violations.length) return;
  const pair = violationAt(mesh, selection.number);
  for (const { axis, line, faceEnd, edgeEnd } of pair)
    sheet.segment(
      { axis, line, from: edgeEnd, to: faceEnd },
      { colour: sheet.palette.ink, width: 7.5 },
    );
  for (const junction of pair) {
    paintExtensions(sheet, junction, 4.5);
    sheet.markIndex(oriented(junction.axis, junction.line, junction.at), {
      shape: 'diamond',
      radius: 8,
      fill: sheet.palette.ink,
      outline: sheet.palette.background,
    });
  }
  paintViolation(sheet, pair, 11);
}

export function paintSelection(
  sheet: Sheet,
  selection: Selection | undefined,
  { function: fn, element, concealed }: Reports,
): void {
  if (selection?.kind === 'violation') {
    const [width, height] = sheet.viewport.size;
    sheet.fill([0, width, height, 0], withOpacity(sheet.palette.background, 0.6));
  }
  paintLineOrViolation(sheet, selection, 7);
  if (fn) paintRays(sheet, fn, concealed);
  if (!element) return;
  for (const child of concealed?.includes('status') ? [] : element.children) {
    sheet.outline(sheet.pixelsOf(child), {
      colour: withOpacity(sheet.palette.ink, 0.4),
      width: 1,
      dashed: true,
    });
  }
  sheet.outline(sheet.pixelsOf(element.box), { colour: sheet.palette.selection, width: 3 });
}

/** An active function's place in the picture's lists, which are in anchor order within a level. */
function positionOf(
  { firstFunctions, corners }: FunctionPicture,
  { level, corner }: FunctionRef,
): number | undefined {
  let [low, high] = [firstFunctions[level], firstFunctions[level + 1]];
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = corners[2 * middle + 1] - corner[1] || corners[2 * middle] - corner[0];
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

export function paintHover(
  sheet: Sheet,
  hover: Selection | undefined,
  { elements, functions }: Picture,
  atGreville: boolean,
): void {
  const { mesh } = sheet.layout;
  const { accent } = sheet.palette;
  paintLineOrViolation(sheet, hover, 4);
  if (hover?.kind === 'element')
    sheet.outline(sheet.pixelsOf(elementAt(elements, hover.at, hover.level).box), {
      colour: accent,
      width: 2,
    });
  if (hover?.kind !== 'function') return;
  const ring = {
    shape: 'circle',
    radius: 8,
    fill: withOpacity(accent, 0.35),
    outline: accent,
  } as const;
  const [id, position] = [anchorNumber(mesh, hover), positionOf(functions, hover)];
  const points = atGreville ? functions.greville : functions.centres;
  if (id !== undefined && !(atGreville && position !== undefined))
    sheet.markAnchor(boxAt(mesh.anchors, id), ring);
  else if (position !== undefined)
    sheet.markParameter([points[2 * position], points[2 * position + 1]], ring);
}
