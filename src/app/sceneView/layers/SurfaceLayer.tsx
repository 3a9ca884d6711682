import { useMemo, type ReactNode } from 'react';
import { UNIT_BOX } from '../../../kernel/common/box';
import { useEditorState, usePalette } from '../../editor/context';
import { elementAt } from '../../tools/picking';
import type { Highlights } from '../surfaceMaterial';
import { SurfaceMesh } from '../SurfaceMesh';
import type { LayerProps } from './layer';

export function SurfaceLayer({ content, shown }: LayerProps): ReactNode {
  const { batches, picture, isOnSurface } = content;
  const { elements, patch, document } = picture;
  const { element, concealed } = shown.reports;
  const fn = concealed?.includes('support') ? undefined : shown.reports.function;
  const [palette, { hover }] = [usePalette(), useEditorState('hover')];
  const hasOthers = isOnSurface && document.version === 2 && document.patches.length > 1;
  const current = hasOthers || content.look.isGraph ? patch : -1;
  const highlights = useMemo((): Highlights => {
    const hovered =
      hover?.kind === 'element'
        ? { patch, box: elementAt(elements, hover.at, hover.level).box }
        : hover?.kind === 'patch'
          ? { patch: hover.patch, box: UNIT_BOX }
          : undefined;
    const parts = fn?.parts.map((part) => ({ patch: part.patch, box: part.support })) ?? [];
    const selected = element ? [{ patch, box: element.box }] : parts;
    return { selected, hovered, current, palette };
  }, [element, fn, hover, elements, patch, current, palette]);
  return batches.map((batch, k) => <SurfaceMesh key={k} {...{ batch, content, highlights }} />);
}
