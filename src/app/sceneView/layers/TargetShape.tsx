import { useMemo, type ReactNode } from 'react';
import { useDerived, useEditor, usePalette } from '../../editor/context';
import { useAnswer } from '../../editor/useAnswer';
import { targetOf } from '../../editor/visit';
import { Net } from '../Net';
import type { LayerProps } from './layer';

/** The shape that a step of an exercise asks for. */
export function TargetShape({ content }: LayerProps): ReactNode {
  const [{ kernel }, target, { edgeExtension }] = [useEditor(), useDerived(targetOf), usePalette()];
  const { value } = useAnswer(
    useMemo(() => target && (() => kernel.ask('wireframe', target)), [kernel, target]),
  );
  return (
    value &&
    content.isOnSurface && <Net {...value} colour={edgeExtension} dotSize={0} hiddenOpacity={0.5} />
  );
}
