import type { Layers } from '../../drawing/layers';
import type { Layout } from '../../drawing/layout';
import { CLEAR, withOpacity } from '../../drawing/painter';
import { paintLayers } from '../../drawing/paintLayers';
import { markerRadius } from '../../drawing/paintMesh';
import { levelColours } from '../../drawing/palette';
import type { Sheet } from '../../drawing/sheet';
import { boxAt, UNIT_BOX } from '../../kernel/common/box';
import type { CutLine } from '../../kernel/inspect/cut';
import type { MarkedFunction } from '../../kernel/inspect/levelStatus';
import type { Shown } from '../editor/shown';
import type { Selection } from '../editor/view';
import type { PreviewPicture } from '../workers/picture';
import { domainTint, newPointMarkers, statusMarkers } from './markers';
import { paintSelectedArea, paintSelection } from './paintSelection';
import { paintSide, paintSolveMarks } from './paintSolveMarks';

interface Look {
  readonly layers: Layers;
  /** Of the mesh from before the preview. */
  readonly baseLayout: Layout;
  readonly selection?: Selection;
  readonly functions?: readonly MarkedFunction[];
  readonly cut?: CutLine;
}

/** Everything in the mesh view that does not follow the pointer. Figures are painted by it too. */
export function paintShown(sheet: Sheet, shown: Shown, look: Look): void {
  const { accent, ink } = sheet.palette;
  if (shown.played) {
    paintLayers(sheet, look.layers);
    for (const segment of shown.played.added)
      sheet.segment(segment, { colour: accent, width: markerRadius(sheet, 3.2) });
    return;
  }
  const picture = shown.preview?.picture ?? shown.picture;
  const reports = shown.preview && picture.mesh !== shown.picture.mesh ? {} : shown.reports;
  // Paler lines let the markers of a browsed level stand out.
  const lines = shown.browsed ? sheet.inked(withOpacity(ink, 0.35)) : sheet;
  paintLayers(lines, look.layers, shown.browsed ? undefined : picture, () => {
    if (look.layers.elements) paintRefinement(sheet, picture, shown.browsed?.level);
    paintMarked(sheet, shown);
    paintSelectedArea(sheet, reports);
  });
  const markers = statusMarkers(sheet.palette, markerRadius(sheet, 6));
  for (const { anchor, status } of look.functions ?? []) sheet.markAnchor(anchor, markers[status]);
  if (!shown.browsed) paintChange(sheet, shown, look.baseLayout);
  if (look.cut) {
    const { axis, value } = look.cut;
    const ends = sheet.pixelsOf(UNIT_BOX).slice(2 - 2 * axis);
    sheet.straight(axis, sheet.pixelOfParameter(axis, value), ends[0], ends[1], {
      colour: ink,
      width: 2.5,
      dashed: true,
    });
  }
  paintSide(sheet, look.selection, picture.patch, sheet.palette.selection);
  if (shown.marks) paintSolveMarks(sheet, shown.marks, picture.patch);
  const isStale = look.selection?.kind === 'violation' && shown.preview;
  paintSelection(sheet, isStale ? undefined : look.selection, reports);
}

/** The domain of a browsed level; or, faintly, the refinement that waits for the mesh to be repaired. */
function paintRefinement(
  sheet: Sheet,
  { fields, elements, faulty }: PreviewPicture,
  browsed?: number,
): void {
  const refined = fields.refined ?? [];
  const colours = levelColours(sheet.palette, refined.length + 1);
  if (browsed !== undefined) {
    const { firstNodes, boxes } = elements;
    for (const level of [browsed, browsed + 1]) {
      for (let node = firstNodes[level]; node < firstNodes[level + 1]; node++) {
        sheet.fill(sheet.pixelsOf(boxAt(boxes, node)), domainTint(colours[level], level > browsed));
      }
    }
  } else if (faulty.length > 0) {
    refined.forEach((boxes, level) => {
      for (const box of boxes)
        sheet.fill(sheet.pixelsOf(box), withOpacity(colours[level + 1], 0.4));
    });
  }
}

function paintMarked(sheet: Sheet, { picture, preview, solved }: Shown): void {
  const marked = preview?.report.marked ?? solved?.marked[picture.patch] ?? [];
  // An outline leaves the colour of the level to be seen.
  const { selection } = sheet.palette;
  const [tint, outline] = solved ? [CLEAR, selection] : [withOpacity(selection, 0.3), CLEAR];
  for (let at = 0; at < marked.length; at += 4) {
    sheet.rect(
      sheet.pixelOfParameter(0, marked[at]),
      sheet.pixelOfParameter(0, marked[at + 1], true),
      sheet.pixelOfParameter(1, marked[at + 2]),
      sheet.pixelOfParameter(1, marked[at + 3], true),
      tint,
      outline,
    );
  }
}

function paintChange(sheet: Sheet, { preview, newPoints }: Shown, baseLayout: Layout): void {
  const { accent, violation } = sheet.palette;
  const { drawn = [], lengthened = [], removed = [] } = preview?.report ?? {};
  for (const segment of drawn)
    sheet.segment(segment, { colour: withOpacity(accent, 0.22), width: 9 });
  for (const segment of lengthened)
    sheet.segment(segment, { colour: accent, width: 4, dashed: true });
  for (const segment of removed)
    sheet.on(baseLayout).segment(segment, { colour: violation, width: 2, dashed: true });

  const points = preview ? preview.report : newPoints;
  const markers = newPointMarkers(sheet.palette, markerRadius(sheet, 5));
  for (const kind of ['asked', 'propagated'] as const) {
    for (const id of points?.[kind] ?? [])
      sheet.markAnchor(boxAt(sheet.layout.mesh.anchors, id), markers[kind]);
  }
}
