import type { ComponentType } from 'react';
import { lazyPart } from '../controls/lazyPart';
import type { Mode } from '../editor/modes';
import { BasisPanel } from './BasisPanel';
import { MeshPanel } from './MeshPanel';
import { RefinePanel } from './RefinePanel';
import { SolvePanel } from './SolvePanel';

/** What the inspector shows under the selection. */
export const PANELS: Record<Mode, ComponentType> = {
  mesh: MeshPanel,
  basis: BasisPanel,
  refine: RefinePanel,
  solve: SolvePanel,
  shape: lazyPart(() => import('./shape/ShapePanel')),
};
