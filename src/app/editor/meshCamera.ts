import { Layout, type PlanePoint } from '../../drawing/layout';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { boxOf, centreOf, type Box } from '../../kernel/common/box';
import type { Editor } from './editor';
import { spaceOf } from './view';

/** The most is enough for the finest level, and leaves doubles a hundredth of a pixel. */
export function clampedZoom(zoom: number): number {
  return Math.min(2 ** 38, Math.max(0.4, zoom));
}

export class MeshCamera {
  constructor(private readonly editor: Editor) {}

  /** By distances in the drawing. The mesh cannot be lost from sight. */
  pan(shift: Pair<number>): void {
    const { centre: from, zoom } = this.editor.state.camera;
    const centre = perAxis((axis) => Math.min(1.1, Math.max(-0.1, from[axis] + shift[axis])));
    this.editor.set({ camera: { centre, zoom } });
  }

  /** Keeps the point `about` where it is on screen. */
  zoomBy(factor: number, about?: PlanePoint): void {
    const { centre, zoom: before } = this.editor.state.camera;
    const zoom = clampedZoom(before * factor);
    this.editor.set({ camera: { centre, zoom } });
    if (about) this.pan(perAxis((axis) => (about[axis] - centre[axis]) * (1 - before / zoom)));
  }

  /** `box` is in parameters, or in the indices of level 1. */
  zoomTo(box: Box, units: 'parameters' | 'indices' = 'parameters'): void {
    const layout = Layout.of(spaceOf(this.editor.state), this.editor.state.picture!.mesh);
    const places = boxOf(
      perAxis((axis) =>
        perAxis((end) =>
          units === 'indices'
            ? layout.ofIndex(axis, box[2 * axis + end])
            : layout.ofParameter(axis, box[2 * axis + end], end === 1),
        ),
      ),
    );
    const size = Math.max(places[1] - places[0], places[3] - places[2]) || 0.1;
    this.editor.set({
      camera: { centre: centreOf(places), zoom: clampedZoom(Math.max(1, 0.6 / size)) },
    });
  }
}
