import { memo, type ReactNode } from 'react';
import { SCENE_LAYERS } from './layers/catalogue';
import type { LayerProps } from './layers/layer';

export const SceneObjects = memo(function SceneObjects(props: LayerProps): ReactNode {
  return SCENE_LAYERS.map((Layer, k) => <Layer key={k} {...props} />);
});
