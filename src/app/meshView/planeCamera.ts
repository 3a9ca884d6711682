import { Layout, type PlanePoint } from '../../drawing/layout';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { boxOf, centreOf, type Box } from '../../kernel/common/box';
import { useStudio } from '../state/studio';
import { setView, spaceOf, useView } from '../state/view';

export function clampedZoom(zoom: number): number {
  return Math.min(2 ** 28, Math.max(0.4, zoom));
}

/** By distances in the drawing. The mesh cannot be lost from sight. */
export function pan(shift: Pair<number>): void {
  setView(({ camera }) => ({
    camera: {
      ...camera,
      centre: perAxis((axis) => Math.min(1.1, Math.max(-0.1, camera.centre[axis] + shift[axis]))),
    },
  }));
}

/** Keeps the point `about` where it is on screen. */
export function zoomBy(factor: number, about?: PlanePoint): void {
  const { centre, zoom: before } = useView.getState().camera;
  const zoom = clampedZoom(before * factor);
  setView({ camera: { centre, zoom } });
  if (about) pan(perAxis((axis) => (about[axis] - centre[axis]) * (1 - before / zoom)));
}

/** `box` is in parameters, or in the indices of level 1. */
export function zoomTo(box: Box, units: 'parameters' | 'indices' = 'parameters'): void {
  const layout = Layout.of(spaceOf(useView.getState()), useStudio.getState().picture!.mesh);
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
  setView({ camera: { centre: centreOf(places), zoom: clampedZoom(Math.max(1, 0.6 / size)) } });
}
