import { USUAL_LAYERS } from '../../drawing/layers';
import { Layout } from '../../drawing/layout';
import { paintLayers } from '../../drawing/paintLayers';
import { FITTED, RULER, Viewport } from '../../drawing/viewport';
import type { Model } from '../../kernel/document/model';
import { elementPicture } from '../../pictures/elementPicture';
import { meshPicture } from '../../pictures/meshPicture';
import { figureText, type FigureExtension } from './figure';

const SIDE = 620;

/** The whole mesh in index space, with the layers that the studio starts with. */
export function writeFigure(extension: FigureExtension, model: Model): string {
  const { topology } = model;
  return figureText(extension, {
    title: model.document.title ?? 'T-mesh',
    layout: Layout.of('index', meshPicture(topology.mesh, 0, topology.blending.anchors, topology)),
    viewport: new Viewport(FITTED, [SIDE + RULER[0], SIDE + RULER[1]]),
    paint: (sheet) =>
      paintLayers(sheet, USUAL_LAYERS, { elements: elementPicture(model.onlyPatch) }),
  });
}
