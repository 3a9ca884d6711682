import type { ComponentType } from 'react';
import { lazyPart } from '../controls/lazyPart';
import type { Mode } from '../editor/modes';
import { MeshPanel } from './MeshPanel';

/** What the inspector shows under the selection. */
export const PANELS: Record<Mode, ComponentType> = {
  mesh: MeshPanel,
  basis: lazyPart(() => import('./BasisPanel')),
  refine: lazyPart(() => import('./RefinePanel')),
  solve: lazyPart(() => import('./SolvePanel')),
  shape: lazyPart(() => import('./shape/ShapePanel')),
};
