import { memo, type ReactNode } from 'react';
import { CLEAR, hexOf, withOpacity, type Colour, type Marker } from '../../drawing/painter';
import { edgeOn, levelColours } from '../../drawing/palette';
import { markerCorners } from '../../formats/figure/figurePainter';
import { patchesOf } from '../../kernel/document/patches';
import { useAllows, useDerived, useEditorState, usePalette } from '../editor/context';
import { isWhole } from '../editor/patchNames';
import type { Shown } from '../editor/shown';
import { layersOf, spaceOf } from '../editor/view';
import { targetOf } from '../editor/visit';
import { domainTint, newPointMarkers, statusMarkers } from '../meshView/markers';

function css(colour: Colour): string {
  return `#${colour.toString(16).padStart(8, '0')}`;
}

function Key({
  marker,
  line,
  isDashed,
  halo,
  className,
  children,
}: {
  marker?: Marker;
  line?: Colour;
  isDashed?: boolean;
  halo?: Colour;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const paint = marker && { fill: css(marker.fill), stroke: css(marker.outline) };
  return (
    <li className={className}>
      <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
        {halo !== undefined && <path d="M-7 0H7" stroke={css(halo)} strokeWidth={10} />}
        {line !== undefined && (
          <path
            d="M-7 0H7"
            stroke={css(line)}
            strokeWidth={3.5}
            strokeDasharray={isDashed ? '5 3' : undefined}
          />
        )}
        {marker &&
          (marker.shape === 'circle' ? (
            <circle r={marker.radius} {...paint} />
          ) : (
            <polygon points={markerCorners(marker).join(' ')} {...paint} />
          ))}
      </svg>
      {children}
    </li>
  );
}

const LevelLegend = memo(function LevelLegend({ count }: { count: number }): ReactNode {
  const colours = levelColours(usePalette(), count);
  if (!useAllows()('status') && count === 1)
    return (
      <Key
        className="levels"
        marker={{ shape: 'square', radius: 6.5, fill: colours[0], outline: edgeOn(colours[0]) }}
      >
        Element
      </Key>
    );
  return (
    <li className="levels level-legend">
      Level
      {colours.map((colour, level) => (
        <span key={level}>
          {(count < 9 || level === 0) && level + 1}
          <i style={{ background: `#${hexOf(colour)}` }} />
          {count >= 9 && level === count - 1 && count}
        </span>
      ))}
    </li>
  );
});

export function SceneLegend({
  picture: { summary, document },
  solved,
}: Pick<Shown, 'picture' | 'solved'>): ReactNode {
  const [palette, allows] = [usePalette(), useAllows()];
  const kind = useDerived(({ scene, selection }) => scene === 'surface' && selection?.kind);
  const isSelected = kind === 'element' || (kind === 'function' && allows('support'));
  const isElement = kind === 'element' && allows('operator');
  const hasTarget = useDerived(targetOf) !== undefined;
  return (
    <ul className="legend" aria-label="Levels">
      <LevelLegend count={summary.levels.length} />
      {isSelected && (
        <Key
          marker={{
            shape: 'square',
            radius: 6.5,
            fill: withOpacity(palette.selection, 0.3),
            outline: palette.selection,
          }}
        >
          Selected
        </Key>
      )}
      {isElement && (
        <Key marker={{ shape: 'circle', radius: 4, fill: palette.accent, outline: CLEAR }}>
          Bézier point
        </Key>
      )}
      {hasTarget && <Key line={palette.edgeExtension}>Target</Key>}
      {!solved && isWhole(document) && <Key line={palette.freeSide}>Free side</Key>}
      {!solved && patchesOf(document).length > 1 && (
        <Key line={palette.accent}>In the mesh view</Key>
      )}
    </ul>
  );
}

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
  return (
    <Key marker={{ shape: 'circle', radius: 6, fill: withOpacity(accent, 0.35), outline: accent }}>
      Pointed at
    </Key>
  );
}

/** Explains what is in the mesh view now, and nothing else. */
export function MeshLegend({
  shown: { picture, preview, played, browsed, solved, newPoints, reports },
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
  const hasJunctions = mesh.junctions.length > 0;
  const [status, added] = [statusMarkers(palette, 5), newPointMarkers(palette, 5)];
  const area = (fill: Colour, outline: Colour): Marker => ({
    shape: 'square',
    radius: 6.5,
    fill,
    outline,
  });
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
          {layers.extensions && hasJunctions && (
            <Key line={palette.faceExtension}>Face extension</Key>
          )}
          {layers.extensions && hasJunctions && (
            <Key line={palette.edgeExtension}>Edge extension</Key>
          )}
          {layers.violations && mesh.violations.length > 0 && (
            <Key marker={{ shape: 'cross', radius: 7, fill: palette.violation, outline: CLEAR }}>
              Violation
            </Key>
          )}
          {layers.anchors && !played && (
            <Key
              marker={{
                shape: 'circle',
                radius: 4,
                fill: palette.background,
                outline: palette.ink,
              }}
            >
              Anchor
            </Key>
          )}
          {layers.greville && !played && (
            <Key marker={{ shape: 'circle', radius: 3, fill: palette.ink, outline: CLEAR }}>
              Greville point
            </Key>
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
      {!played && !browsed && (newPoints?.asked?.length ?? 0) > 0 && (
        <>
          <Key marker={added.asked}>Asked for</Key>
          <Key marker={added.propagated}>Propagated</Key>
        </>
      )}
    </ul>
  );
}
