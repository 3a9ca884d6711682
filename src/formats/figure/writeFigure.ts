import { USUAL_LAYERS } from '../../drawing/layers';
import { Layout } from '../../drawing/layout';
import { paintLayers } from '../../drawing/paintLayers';
import type { Sheet } from '../../drawing/sheet';
import { FITTED, RULER, Viewport } from '../../drawing/viewport';
import { formatCount } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { elementPicture } from '../../pictures/elementPicture';
import { meshPicture } from '../../pictures/meshPicture';
import type { Warn } from '../writers/subject';
import { figureText, type FigureExtension } from './figure';

const SIDE = 620;

/** The first patch's mesh in index space, with the layers that the studio starts with. */
export function writeFigure(extension: FigureExtension, model: Model, warn: Warn): string {
  const [patch] = model.patches;
  const { topology } = patch;
  if (model.patches.length > 1) {
    warn(
      `A figure shows one mesh: this is patch 1 of ${formatCount(model.patches.length)}. Take another patch out to draw that.`,
    );
  }
  return figureText(extension, {
    title: model.document.title ?? 'T-mesh',
    layout: Layout.of('index', meshPicture(topology.mesh, 0, topology.blending.anchors, topology)),
    viewport: new Viewport(FITTED, [SIDE + RULER[0], SIDE + RULER[1]]),
    paint: (sheet: Sheet) => paintLayers(sheet, USUAL_LAYERS, { elements: elementPicture(patch) }),
  });
}
