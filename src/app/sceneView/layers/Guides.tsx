// The grid and the mirror plane.
import { useFrame } from '@react-three/fiber';
import { memo, useDeferredValue, useMemo, useRef, type ReactNode } from 'react';
import { Vector3, type Group } from 'three';
import type { Pair } from '../../../kernel/common/axis';
import { minus, perCoordinate, WORLD_AXES, type WorldAxis } from '../../../kernel/common/points';
import { symmetryOf } from '../../../kernel/document/symmetry';
import type { Point3 } from '../../../kernel/space/surface';
import { useDerived, usePalette } from '../../editor/context';
import { sceneLayersOf } from '../../editor/view';
import { GRID_CELLS } from '../Compass';
import { Net } from '../Net';
import { roundStep } from '../snap';
import type { LayerProps } from './layer';

interface SheetProps {
  /** The sheet is square to this axis, and `bounds` say where it is. */
  axis: WorldAxis;
  bounds: Pair<Point3>;
  /** Absent: the outline alone. */
  step?: number;
  colour: number;
  lineOpacity: number;
}

function Sheet({ axis, bounds: [low, high], step, ...look }: SheetProps): ReactNode {
  const [x, y, z] = minus(high, low);
  const lines = useMemo(() => {
    const sides = [x, y, z];
    const ends = WORLD_AXES.filter((own) => own !== axis).flatMap((own) => {
      const count = step ? Math.round(sides[own] / step) : 1;
      return Array.from({ length: 2 * count + 2 }, (_, at) =>
        perCoordinate((k) =>
          k === axis ? 0 : sides[k] * (k === own ? (at >> 1) / count : at & 1),
        ),
      );
    });
    return { points: Float32Array.from(ends.flat()), edges: Uint32Array.from(ends.keys()) };
  }, [axis, x, y, z, step]);
  return <Net origin={low} {...lines} {...look} dotSize={0} hiddenOpacity={0} />;
}

/** The floor under the model, or the wall behind it when it is seen along an axis. */
function Grid({
  bounds,
  step,
  floor,
}: {
  bounds: Pair<Point3>;
  step: number;
  floor: number;
}): ReactNode {
  const { faint } = usePalette();
  const group = useRef<Group>(null);
  useFrame(({ camera }) => {
    const sight = camera.getWorldDirection(new Vector3()).toArray();
    const axis = sight.findIndex((share) => Math.abs(share) > 0.999);
    group.current?.children.forEach((sheet, k) => {
      sheet.visible = k === (axis < 0 ? 2 : axis);
      const at = axis < 0 ? floor : bounds[Number(sight[k] > 0)][k];
      sheet.position.setComponent(k, at - bounds[0][k]);
    });
  });
  return (
    <group ref={group}>
      {WORLD_AXES.map((axis) => (
        <group key={axis}>
          <Sheet {...{ axis, bounds, step }} colour={faint} lineOpacity={0.22} />
        </group>
      ))}
    </group>
  );
}

const Sheets = memo(function Sheets({
  content: { framing, picture },
}: Pick<LayerProps, 'content'>): ReactNode {
  const { accent } = usePalette();
  const { grid, mirror } = useDerived(sceneLayersOf);
  const [low, high] = framing.extent;
  const step = roundStep(framing.extent, GRID_CELLS);
  const bounds: Pair<Point3> = [
    perCoordinate((k) => step * Math.floor(low[k] / step - 0.5)),
    perCoordinate((k) => step * Math.ceil(high[k] / step + 0.5)),
  ];
  const plane = mirror ? symmetryOf(picture.document) : undefined;
  const onPlane = (corner: Point3, way: number): Point3 =>
    perCoordinate((k) => (k === plane!.axis ? plane!.at : corner[k] + 0.4 * way * step));
  return (
    <>
      {grid && <Grid {...{ bounds, step }} floor={low[2] - 0.02 * step} />}
      {plane && (
        <Sheet
          axis={plane.axis}
          bounds={[onPlane(low, -1), onPlane(high, 1)]}
          colour={accent}
          lineOpacity={0.6}
        />
      )}
    </>
  );
});

/** In a drag, the surface comes first. */
export default function Guides({ content }: LayerProps): ReactNode {
  return <Sheets content={useDeferredValue(content)} />;
}
