import type { ReactNode } from 'react';
import { CLEAR, withOpacity } from '../../../drawing/painter';
import { PINNED_COLOUR } from '../../../drawing/palette';
import { patchesOf } from '../../../kernel/document/patches';
import { symmetryOf } from '../../../kernel/document/symmetry';
import { useAllows, useDerived, useEditorState, usePalette } from '../../editor/context';
import { pinOf } from '../../editor/fairness';
import { isWhole } from '../../editor/patchNames';
import { isElastic } from '../../editor/results';
import type { Shown } from '../../editor/shown';
import { sceneLayersOf } from '../../editor/view';
import { targetOf } from '../../editor/visit';
import { area, ConditionKeys, dot, Key, LevelLegend, SuitabilityKeys } from './keys';

function ShapeKeys({ picture }: Pick<Shown, 'picture'>): ReactNode {
  const [palette, { handles }] = [usePalette(), useDerived(sceneLayersOf)];
  const hasSections = useDerived(({ fairness }) => fairness.stations.some(Boolean));
  const hasCombs = useDerived(({ fairness }) => fairness.hasCombs);
  const hasGhost = useDerived((state) => state.fairness.showsGhost && Boolean(pinOf(state)));
  return (
    <>
      {handles && (
        <>
          <Key
            line={withOpacity(palette.accent, 0.5)}
            marker={dot(palette.background, palette.ink)}
          >
            Handle
          </Key>
          {picture.handles?.detailed.some(Boolean) && (
            <Key marker={dot(palette.accent, palette.ink)}>With detail</Key>
          )}
          <Key marker={dot(palette.selection, palette.ink)}>Selected</Key>
        </>
      )}
      {hasSections && <Key line={palette.violation}>Section</Key>}
      {hasSections && hasCombs && <Key line={palette.faceExtension}>Comb</Key>}
      {hasGhost && <Key marker={area(withOpacity(PINNED_COLOUR, 0.45), CLEAR)}>Pinned</Key>}
    </>
  );
}

/** What is drawn on the surface itself, and not on a graph or a solution. */
function SurfaceKeys({ picture }: Pick<Shown, 'picture'>): ReactNode {
  const [palette, layers] = [usePalette(), useDerived(sceneLayersOf)];
  const { mode, showsNet } = useEditorState('mode', 'showsNet');
  const hasTarget = useDerived(targetOf) !== undefined;
  const { document, summary } = picture;
  return (
    <>
      {patchesOf(document).length > 1 && <Key line={palette.accent}>Current patch</Key>}
      {mode === 'shape' ? (
        <ShapeKeys picture={picture} />
      ) : (
        showsNet && <Key marker={dot(palette.ink, CLEAR, 3)}>Control point</Key>
      )}
      <SuitabilityKeys
        extensions={layers.extensions}
        violations={layers.violations && summary.violations > 0}
      />
      {layers.mirror && symmetryOf(document) && (
        <Key marker={area(CLEAR, withOpacity(palette.accent, 0.6))}>Mirror plane</Key>
      )}
      {hasTarget && <Key line={palette.edgeExtension}>Target</Key>}
    </>
  );
}

export function SceneLegend({
  picture,
  preview,
  solved,
  marks,
}: Pick<Shown, 'picture' | 'preview' | 'solved' | 'marks'>): ReactNode {
  const [palette, allows] = [usePalette(), useAllows()];
  const { mode, scene } = useEditorState('mode', 'scene');
  const kind = useDerived(({ selection }) => scene === 'surface' && selection?.kind);
  const isSelected = kind === 'element' || (kind === 'function' && allows('support'));
  const previewedLevels = preview ? preview.picture.elements.firstNodes.length - 1 : 0;
  const isGraph = !solved && scene === 'graph';
  return (
    <ul className="legend" aria-label="Levels">
      <LevelLegend count={Math.max(picture.summary.levels.length, previewedLevels)} />
      {isSelected && (
        <Key marker={area(withOpacity(palette.selection, 0.3), palette.selection)}>Selected</Key>
      )}
      {kind === 'element' && allows('operator') && (
        <Key marker={dot(palette.accent)}>Bézier point</Key>
      )}
      {!isGraph && isWhole(picture.document) && !picture.isClosed && (
        // In an analysis, "free" would read as a condition.
        <Key line={palette.freeSide}>{mode === 'solve' ? 'Boundary' : 'Free side'}</Key>
      )}
      {!isGraph && !solved && <SurfaceKeys picture={picture} />}
      <ConditionKeys sides={marks?.sides} />
      {solved && marks?.sides && isElastic(solved.summary) && (
        <Key line={palette.faint}>At rest</Key>
      )}
    </ul>
  );
}
