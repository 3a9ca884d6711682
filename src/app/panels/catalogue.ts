import type { ComponentType } from 'react';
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
};
