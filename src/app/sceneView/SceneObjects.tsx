import { memo, useMemo, type ReactNode } from 'react';
import { useEditorState, usePalette } from '../editor/context';
import type { Shown } from '../editor/shown';
import type { Selection } from '../editor/view';
import { anchorNumber, elementAt } from '../tools/picking';
import type { SceneContent } from './content';
import { Net } from './Net';
import { BezierNet, ChosenPoints, GraphFrame } from './Nets';
import { SurfaceMesh } from './SurfaceMesh';

interface Props {
  content: SceneContent;
  shown: Shown;
  hasNet: boolean;
}

export const SceneObjects = memo(function SceneObjects({
  content,
  shown,
  hasNet,
}: Props): ReactNode {
  const { kind, picture } = content;
  const { surface, mesh, elements } = picture;
  const palette = usePalette();
  const { hover, selection } = useEditorState('hover', 'selection');
  const { function: fn, element } = shown.reports;
  const isOnSurface = kind === 'surface' || kind === 'colour';

  const highlights = useMemo(
    () => ({
      selected: element?.box ?? fn?.support,
      hovered:
        hover?.kind === 'element' ? elementAt(elements, hover.at, hover.level).box : undefined,
      selectionColour: palette.selection,
      hoverColour: palette.accent,
    }),
    [element, fn, hover, elements, palette],
  );
  const chosen = useMemo(() => {
    const idOf = (item?: Selection): number | undefined =>
      item?.kind === 'function' ? anchorNumber(mesh, item) : undefined;
    return [idOf(hover), idOf(selection)].filter((id) => id !== undefined);
  }, [hover, selection, mesh]);
  const added =
    picture === shown.preview?.picture
      ? shown.preview.report
      : picture === shown.picture
        ? shown.newPoints
        : undefined;

  return (
    <>
      <SurfaceMesh content={content} highlights={highlights} />
      {content.frame && <GraphFrame extent={content.frame} colour={palette.faint} />}
      {hasNet && (
        <Net
          origin={surface.origin}
          points={surface.controlPoints}
          edges={picture.net?.edges}
          colour={palette.ink}
          dotSize={6}
          hiddenOpacity={0.22}
        />
      )}
      {hasNet && chosen.length > 0 && (
        <ChosenPoints surface={surface} ids={chosen} colour={palette.selection} size={12} />
      )}
      {isOnSurface && added?.asked && (
        <ChosenPoints
          surface={surface}
          ids={added.asked}
          colour={palette.accent}
          size={hasNet ? 7 : 3}
        />
      )}
      {isOnSurface && added?.propagated && (
        <ChosenPoints
          surface={surface}
          ids={added.propagated}
          colour={palette.violation}
          size={hasNet ? 7 : 3}
        />
      )}
      {isOnSurface && element && element.net.length > 0 && (
        <BezierNet net={element.net} degree={mesh.degree} colour={palette.accent} />
      )}
    </>
  );
});
