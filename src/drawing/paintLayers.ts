import type { ElementPicture } from '../pictures/elementPicture';
import type { FunctionPicture } from '../pictures/functionPicture';
import type { Layers } from './layers';
import { paintElements, paintFunctionPoints } from './paintElements';
import { CLEAR } from './painter';
import { anchorMarker, markerRadius, paintMesh, paintRegions } from './paintMesh';
import type { Sheet } from './sheet';

/** `underLines` paints what belongs over the areas but under the lines. */
export function paintLayers(
  sheet: Sheet,
  layers: Layers,
  { elements, functions }: { elements?: ElementPicture; functions?: FunctionPicture } = {},
  underLines?: () => void,
): void {
  if (layers.regions) paintRegions(sheet);
  if (layers.elements && elements) paintElements(sheet, elements);
  underLines?.();
  paintMesh(sheet, layers);
  if (!functions) return;
  // The anchors of level 1 belong to the mesh, which places them by their indices.
  if (layers.anchors)
    paintFunctionPoints(sheet, functions.centres, functions.firstFunctions, 1, anchorMarker(sheet));
  if (layers.greville) {
    const dot = {
      shape: 'circle',
      radius: markerRadius(sheet, 3.8),
      fill: sheet.palette.ink,
      outline: CLEAR,
    } as const;
    paintFunctionPoints(sheet, functions.greville, functions.firstFunctions, 0, dot);
  }
}
