// These are fetched when they are first shown.
import type { ComponentType, ReactNode } from 'react';
import { lazyPart } from '../../controls/lazyPart';
import { useDerived } from '../../editor/context';
import type { EditorState } from '../../editor/state';
import { sceneLayersOf } from '../../editor/view';
import type { LayerProps } from './layer';

function onSurface(
  load: () => Promise<{ default: ComponentType<LayerProps> }>,
  shows: (state: EditorState, props: LayerProps) => boolean,
): ComponentType<LayerProps> {
  const Layer = lazyPart(load);
  return function OnSurface(props: LayerProps): ReactNode {
    return (
      useDerived((state) => shows(state, props)) &&
      props.content.isOnSurface && <Layer {...props} />
    );
  };
}

export const SHAPE_LAYERS = [
  onSurface(
    () => import('./Guides'),
    (state) => sceneLayersOf(state).grid || sceneLayersOf(state).mirror,
  ),
  onSurface(
    () => import('./MeshOnSurface'),
    (state) =>
      (['mesh', 'extensions', 'violations'] as const).some((name) => sceneLayersOf(state)[name]),
  ),
  onSurface(
    () => import('./Handles'),
    (state, { content }) =>
      state.mode === 'shape' &&
      sceneLayersOf(state).handles &&
      content.picture.handles !== undefined,
  ),
];
