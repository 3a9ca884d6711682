import { AXES, oriented, type Axis, type Pair } from '../kernel/common/axis';
import { boxAt, boxOf } from '../kernel/common/box';
import type { Junction } from '../kernel/tmesh/junctions';
import { junctionAt, junctionCount, violationAt } from './junctions';
import type { Layers } from './layers';
import { opacityOf, withOpacity, type Marker } from './painter';
import type { Sheet } from './sheet';

export function paintRegions(sheet: Sheet): void {
  const { knots, degree } = sheet.layout.mesh;
  if (sheet.layout.space === 'parameter') return;
  const strip = (axis: Axis, from: number, to: number, colour: number): void =>
    sheet.fill(
      sheet.pixelsOfIndices(boxOf(oriented(axis, [from, to], [0, knots[1 - axis].length - 1]))),
      colour,
    );
  for (const axis of AXES) {
    for (let k = 1; k < knots[axis].length; k++) {
      if (knots[axis][k] === knots[axis][k - 1]) strip(axis, k - 1, k, sheet.palette.zeroArea);
    }
  }
  for (const axis of AXES) {
    const [width, last] = [(degree[axis] + 1) >> 1, knots[axis].length - 1];
    strip(axis, 0, width, sheet.palette.frame);
    strip(axis, last - width, last, sheet.palette.frame);
  }
}

function paintSegments(sheet: Sheet): void {
  const { ink } = sheet.palette;
  const stroke = {
    // Crowded lines fade, and leave a tint where they would make a black slab.
    colour: withOpacity(ink, opacityOf(ink) * Math.min(1, Math.max(0.25, sheet.spacing / 6))),
    width: sheet.spacing > 45 ? 1.6 : Math.min(1.1, Math.max(0.5, sheet.spacing / 12)),
  };
  for (const axis of AXES) {
    const segments = sheet.layout.mesh.segments[axis];
    let [drawnLine, drawnPixel] = [-1, Infinity];
    for (let at = 0; at < segments.length; at += 3) {
      const line = segments[at];
      const pixel = sheet.pixelOfIndex(axis, line);
      const gap = Math.abs(pixel - drawnPixel);
      // On a deep level, thousands of lines share a pixel.
      if (line !== drawnLine && gap > 0 && gap < 1 && sheet.spacing < 1) continue;
      [drawnLine, drawnPixel] = [line, pixel];
      sheet.segment({ axis, line, from: segments[at + 1], to: segments[at + 2] }, stroke);
    }
  }
}

export function paintExtensions(
  sheet: Sheet,
  { axis, line, at, faceEnd, edgeEnd }: Junction,
  width: number,
): void {
  sheet.segment(
    { axis, line, from: at, to: edgeEnd },
    { colour: sheet.palette.edgeExtension, width },
  );
  sheet.segment(
    { axis, line, from: at, to: faceEnd },
    { colour: sheet.palette.faceExtension, width },
  );
}

/** A radius that shrinks as the lines crowd together. */
export function markerRadius(sheet: Sheet, largest: number): number {
  return Math.min(largest, Math.max(largest / 2.5, (largest * sheet.spacing) / 26));
}

export function anchorMarker(sheet: Sheet): Marker {
  const { background, ink } = sheet.palette;
  return { shape: 'circle', radius: markerRadius(sheet, 4.2), fill: background, outline: ink };
}

/** The lines, extensions and markers of the sheet's mesh. */
export function paintMesh(sheet: Sheet, layers: Layers): void {
  const { palette } = sheet;
  const { mesh } = sheet.layout;
  if (layers.mesh) paintSegments(sheet);
  const isLegible = sheet.spacing > 0.5;
  const junctions = isLegible ? junctionCount(mesh) : 0;
  for (let k = 0; layers.extensions && k < junctions; k++)
    paintExtensions(sheet, junctionAt(mesh, k), markerRadius(sheet, 3.6));

  const anchor = anchorMarker(sheet);
  for (let k = 0; layers.anchors && sheet.spacing > 4 && k < mesh.anchors.length / 4; k++) {
    sheet.markAnchor(boxAt(mesh.anchors, k), anchor);
  }
  const diamond: Marker = {
    shape: 'diamond',
    radius: markerRadius(sheet, 6.5),
    fill: palette.ink,
    outline: palette.background,
  };
  for (let k = 0; layers.junctions && k < junctions; k++) {
    const { axis, line, at } = junctionAt(mesh, k);
    sheet.markIndex(oriented(axis, line, at), diamond);
  }
  for (let k = 0; layers.violations && k < mesh.violations.length / 2; k++) {
    paintViolation(sheet, violationAt(mesh, k), markerRadius(sheet, 8.5));
  }
}

export function paintViolation(
  sheet: Sheet,
  [vertical, horizontal]: Pair<Junction>,
  radius: number,
): void {
  const { background, violation: outline } = sheet.palette;
  const point = [vertical.line, horizontal.line] as const;
  sheet.markIndex(point, {
    shape: 'circle',
    radius: radius + 2,
    fill: withOpacity(background, 0.85),
    outline,
  });
  sheet.markIndex(point, { shape: 'cross', radius: radius - 1, fill: outline, outline });
}
