import type { ReactNode } from 'react';
import { CLEAR, withOpacity } from '../../../drawing/painter';
import { levelColours } from '../../../drawing/palette';
import { useDerived, useEditorState, usePalette } from '../../editor/context';
import type { Shown } from '../../editor/shown';
import { layersOf, spaceOf } from '../../editor/view';
import { domainTint, newPointMarkers, statusMarkers } from '../../meshView/markers';
import { area, ConditionKeys, dot, Key, LevelLegend, SuitabilityKeys } from './keys';

/** These go by the tool, since keys that came and went with the pointer would resize the view under it. */
function PointerKeys(): ReactNode {
  const { accent, violation } = usePalette();
  const { tool, mode, proposal, screen } = useEditorState('tool', 'mode', 'proposal', 'screen');
  const removes = tool === 'erase' || tool === 'resize';
  if (proposal || removes || tool === 'draw' || tool === 'split')
    return (
      <>
        <Key line={accent} halo={withOpacity(accent, 0.22)} isDashed>
          To add
        </Key>
        {removes && (
          <Key line={violation} isDashed>
            To remove
          </Key>
        )}
      </>
    );
  if (tool !== 'select' || mode === 'solve' || screen.isTouch) return null;
  return <Key marker={dot(withOpacity(accent, 0.35), accent, 6)}>Pointed at</Key>;
}

/** Explains what is in the mesh view now, and nothing else. */
export function MeshLegend({
  shown: { picture, preview, played, browsed, solved, newPoints, reports, marks },
}: {
  shown: Shown;
}): ReactNode {
  const palette = usePalette();
  const layers = useDerived(layersOf);
  const mesh = played?.mesh ?? browsed ?? (preview?.picture ?? picture).mesh;
  const isIndexed = useDerived(spaceOf) === 'index';
  const { selection, cut, mode } = useEditorState('selection', 'cut', 'mode');
  const { function: fn, concealed = [] } = played ? {} : reports;
  const tint = withOpacity(palette.selection, 0.3);
  const keptLevels = picture.fields.refined?.length ?? 0;
  const readings = [marks?.probe, marks?.start, ...(marks?.line ?? [])];
  const hasJunctions = mesh.junctions.length > 0;
  const [status, added] = [statusMarkers(palette, 5), newPointMarkers(palette, 5)];
  return (
    <ul className="legend" aria-label="Legend">
      {browsed && !played ? (
        <>
          <Key marker={status.active}>Active</Key>
          <Key marker={status.replaced}>Replaced by finer ones</Key>
          <Key marker={status.unsupported}>Not yet supported</Key>
          {levelColours(palette, picture.summary.levels.length)
            .slice(browsed.level, browsed.level + 2)
            .map((colour, k) => (
              <Key key={k} marker={area(domainTint(colour, k > 0), palette.faint)}>
                {k === 0 ? 'Domain' : 'Next domain'}
              </Key>
            ))}
        </>
      ) : (
        <>
          {layers.junctions && hasJunctions && (
            <Key marker={{ shape: 'diamond', radius: 5.5, fill: palette.ink, outline: CLEAR }}>
              T-junction
            </Key>
          )}
          <SuitabilityKeys
            extensions={layers.extensions && hasJunctions}
            violations={layers.violations && mesh.violations.length > 0}
          />
          {layers.anchors && !played && (
            <Key marker={dot(palette.background, palette.ink)}>Anchor</Key>
          )}
          {layers.greville && !played && (
            <Key marker={dot(palette.ink, CLEAR, 3)}>Greville point</Key>
          )}
        </>
      )}
      {layers.regions && isIndexed && (
        <>
          <Key marker={area(palette.frame, palette.faint)}>Frame</Key>
          <Key marker={area(palette.zeroArea, palette.faint)}>No area</Key>
        </>
      )}
      {layers.elements && !played && !browsed && (
        <LevelLegend count={(preview?.picture ?? picture).elements.firstNodes.length - 1} />
      )}
      {layers.elements && !played && picture.faulty.length > 0 && keptLevels > 0 && (
        <Key marker={area(withOpacity(levelColours(palette, keptLevels + 1)[1], 0.4), CLEAR)}>
          Kept levels
        </Key>
      )}
      {selection && selection.kind !== 'patch' && !played && (
        <Key marker={area(tint, palette.selection)}>
          {fn && !concealed.includes('support') ? 'Support' : 'Selected'}
        </Key>
      )}
      {fn && !concealed.includes('knots') && <Key line={palette.accent}>Its knots</Key>}
      {fn?.status === 'unsupported' && !concealed.includes('status') && (
        <Key marker={area(withOpacity(palette.violation, 0.18), palette.faint)}>
          Too coarse for it
        </Key>
      )}
      {mode === 'refine' && !played && !selection && <Key marker={area(tint, CLEAR)}>Marked</Key>}
      {mode === 'basis' && cut && !played && (
        <Key line={palette.ink} isDashed>
          The cut
        </Key>
      )}
      {played ? <Key line={palette.accent}>Added by this step</Key> : <PointerKeys />}
      {solved?.marked.some(({ length }) => length > 0) && (
        <Key marker={area(CLEAR, palette.selection)}>Marked for the next step</Key>
      )}
      <ConditionKeys sides={marks?.sides?.filter(({ patch }) => patch === picture.patch)} />
      {readings.some((reading) => reading?.patch === picture.patch) && (
        <Key marker={dot(palette.violation)}>Read here</Key>
      )}
      {!played && !browsed && (newPoints?.asked?.length ?? 0) > 0 && (
        <>
          <Key marker={added.asked}>Asked for</Key>
          <Key marker={added.propagated}>Propagated</Key>
        </>
      )}
    </ul>
  );
}
