import type { ReactNode } from 'react';
import { lazyPart } from '../../controls/lazyPart';
import { useDerived } from '../../editor/context';
import { showsFairness } from '../../editor/fairness';
import type { LayerProps } from './layer';

const Layers = lazyPart(() => import('./FairnessLayers'));

export function Fairness(props: LayerProps): ReactNode {
  return useDerived(showsFairness) && props.content.isOnSurface && <Layers {...props} />;
}
