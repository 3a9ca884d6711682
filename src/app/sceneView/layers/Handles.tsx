import { useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, Sphere } from 'three';
import { fadingFrom } from '../../../kernel/shaping/netWalks';
import { useEditorState, usePalette } from '../../editor/context';
import { chosenIn } from '../../editor/shaper';
import { useDisposable } from '../useDisposable';
import { HandleMaterial, HOVERED } from './handleMaterial';
import type { LayerProps } from './layer';

function Pass({
  geometry,
  areDots,
  isBehind,
}: {
  geometry: BufferGeometry;
  areDots: boolean;
  isBehind: boolean;
}): ReactNode {
  const material = useDisposable(
    useMemo(() => new HandleMaterial(areDots, isBehind), [areDots, isBehind]),
  );
  const [palette, { size, viewport, invalidate }] = [usePalette(), useThree()];
  useLayoutEffect(() => {
    material.show(palette, size.height, viewport.dpr);
    invalidate();
  }, [material, palette, size, viewport, invalidate]);
  const props = {
    geometry,
    material,
    frustumCulled: false,
    renderOrder: 20 + 2 * +areDots - +isBehind,
  };
  return areDots ? <points {...props} /> : <lineSegments {...props} />;
}

/** The handles of the chosen level. The chosen ones are yellow, and those that follow them partly so. */
export default function Handles({ content: { picture }, shown }: LayerProps): ReactNode {
  const { points, spacings, detailed } = picture.handles!;
  const { links, hidden } = picture.handleNet!;
  const { choice, falloff, hoveredHandle } = useEditorState('choice', 'falloff', 'hoveredHandle');
  const chosen = chosenIn({ choice }, picture);
  // The falloff goes by where the handles were before the drag.
  const start = (shown.picture.handleNet === picture.handleNet ? shown.picture : picture).handles!;
  const looks = useMemo(() => {
    const influence = fadingFrom(links, start.points, chosen, falloff);
    const own = new Float32Array(2 * hidden.length);
    hidden.forEach((isHidden, handle) => {
      own[2 * handle] = isHidden ? -1e6 : (influence.get(handle) ?? 0);
      own[2 * handle + 1] = detailed[handle] + (handle === hoveredHandle ? HOVERED : 0);
    });
    return own;
  }, [links, hidden, start, chosen, falloff, detailed, hoveredHandle]);
  const origin = picture.controlPoints.origin;
  const dots = useDisposable(
    useMemo(() => {
      const geometry = new BufferGeometry();
      geometry.boundingSphere = new Sphere();
      const positions = new Float32Array(points.length).map((_, at) => points[at] - origin[at % 3]);
      return geometry
        .setAttribute('position', new BufferAttribute(positions, 3))
        .setAttribute('spacing', new BufferAttribute(spacings, 1))
        .setAttribute('look', new BufferAttribute(looks, 2));
    }, [points, origin, spacings, looks]),
  );
  const lines = useDisposable(
    useMemo(() => dots.clone().setIndex(new BufferAttribute(links.ends, 1)), [dots, links]),
  );
  return (
    <group position={origin}>
      {[false, true].flatMap((areDots) =>
        [true, false].map((isBehind) => (
          <Pass
            key={`${areDots} ${isBehind}`}
            geometry={areDots ? dots : lines}
            {...{ areDots, isBehind }}
          />
        )),
      )}
    </group>
  );
}
