import { useCallback, useEffect, useLayoutEffect, useMemo, useState, type ReactNode } from 'react';
import { Layout, type PlanePoint } from '../../drawing/layout';
import { Sheet } from '../../drawing/sheet';
import { Viewport } from '../../drawing/viewport';
import { perAxis } from '../../kernel/common/axis';
import { boxOf } from '../../kernel/common/box';
import type { MarkedFunction } from '../../kernel/inspect/levelStatus';
import { keepHeldTouches } from '../canvas/pointer';
import { PointerNote } from '../canvas/PointerNote';
import { useSize } from '../controls/useSize';
import { useWording } from '../controls/wording';
import {
  useAllows,
  useDerived,
  useEditor,
  useEditorState,
  usePalette,
  useSharpness,
} from '../editor/context';
import { effectsOf } from '../editor/describeChange';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import { layersOf, spaceOf } from '../editor/view';
import type { Feedback } from '../tools/gesture';
import { MeshInput } from './input';
import { MeshCanvas, type Painters } from './MeshCanvas';
import { Neighbours } from './Neighbours';
import { paintPointer } from './paintPointer';
import { paintHover } from './paintSelection';
import { paintShown } from './paintShown';
import { paintSide } from './paintSolveMarks';
import { Rulers } from './Rulers';

const KEYS = 'Arrow keys move a cursor. Enter clicks; Space starts and ends a drag.';

/** Null when the view holds too many to mark. */
function useBrowsedFunctions(
  { browsed, picture }: Shown,
  layout: Layout,
  viewport: Viewport,
): readonly MarkedFunction[] | null | undefined {
  const { kernel } = useEditor();
  const request = useMemo(() => {
    if (!browsed) return undefined;
    const window = boxOf(
      perAxis((axis) =>
        perAxis((end) => layout.toParameter(axis, viewport.visible[2 * axis + end])),
      ),
    );
    return async () => ({
      browsed,
      functions: await kernel.ask(
        'levelFunctions',
        picture.document,
        picture.patch,
        browsed.level,
        window,
      ),
    });
  }, [kernel, browsed, picture, layout, viewport]);
  const { value } = useAnswer(request);
  return value && value.browsed === browsed ? (value.functions ?? null) : undefined;
}

export function MeshView({
  shown,
  label = 'Mesh view',
}: {
  shown: Shown;
  label?: string;
}): ReactNode {
  const { picture, preview, played, browsed, method } = shown;
  const editor = useEditor();
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  const [painters, setPainters] = useState<Painters>();
  const { pixelRatio, weight } = useSharpness();
  const word = useWording();
  const [feedback, setFeedback] = useState<Feedback & { cursor?: PlanePoint }>({ intent: {} });
  const [input] = useState(() => new MeshInput(editor, setFeedback));
  const size = useSize(element);
  const palette = usePalette();
  const [space, layers] = [useDerived(spaceOf), useDerived(layersOf)];
  const { camera, tool, refusal } = useEditorState('camera', 'tool', 'refusal');
  const { selection, hover } = useEditorState('selection', 'hover');
  const cut = useDerived((state) => (state.mode === 'basis' ? state.cut : undefined));

  const viewport = useMemo(() => new Viewport(camera, size), [camera, size]);
  const mesh = played?.mesh ?? browsed ?? picture.mesh;
  const baseLayout = useMemo(() => Layout.of(space, mesh), [space, mesh]);
  const previewMesh = preview?.picture.mesh ?? mesh;
  const layout = useMemo(
    () => (previewMesh === mesh ? baseLayout : baseLayout.keptFor(previewMesh)),
    [baseLayout, mesh, previewMesh],
  );
  const marked = useBrowsedFunctions(shown, baseLayout, viewport);
  const functions = marked ?? undefined;
  const allows = played ? 'look' : browsed ? 'select' : 'tools';

  useLayoutEffect(() =>
    input.setStage({ picture, layout: baseLayout, viewport, allows, method, browsed: functions }),
  );
  useEffect(() => (element ? input.listen(element) : undefined), [input, element]);
  useEffect(() => input.cancel(), [input, tool, allows, picture.patch]);
  useEffect(() => (element ? keepHeldTouches(element) : undefined), [element]);

  const paint = useCallback(
    (sheet: Sheet) => paintShown(sheet, shown, { layers, baseLayout, selection, functions, cut }),
    [shown, layers, baseLayout, selection, functions, cut],
  );
  useLayoutEffect(() => {
    if (!painters) return;
    const { still, show } = painters;
    still.repaint(size, pixelRatio, weight, () =>
      paint(new Sheet(still, layout, viewport, palette)),
    );
    show?.();
  }, [painters, pixelRatio, weight, size, paint, layout, viewport, palette]);

  const { cursor, intent, at } = feedback;
  useLayoutEffect(() => {
    if (!painters) return;
    const { moving, show } = painters;
    const sheet = new Sheet(moving, baseLayout, viewport, palette);
    moving.repaint(size, pixelRatio, weight, () => {
      if (!played) paintHover(sheet, hover, picture, layers.greville);
      paintSide(sheet, hover, picture.patch, palette.accent);
      paintPointer(sheet, intent.sketch, cursor);
    });
    show?.();
  }, [
    painters,
    pixelRatio,
    weight,
    size,
    baseLayout,
    viewport,
    palette,
    hover,
    picture,
    played,
    layers.greville,
    intent.sketch,
    cursor,
  ]);

  useEffect(() => {
    const photograph = (): { layout: Layout; viewport: Viewport; paint: typeof paint } => ({
      layout,
      viewport,
      paint,
    });
    editor.photographers.mesh.add(photograph);
    return () => void editor.photographers.mesh.delete(photograph);
  }, [editor, layout, viewport, paint]);

  const tellsVerdict = useAllows()('verdict');
  const isActing = intent.edit ?? intent.region;
  const effects = !isActing
    ? []
    : refusal
      ? [refusal]
      : preview
        ? effectsOf(preview, tellsVerdict)
        : [];
  return (
    <div
      ref={setElement}
      className="view mesh-view"
      data-tool={allows === 'tools' ? tool : 'select'}
      role="application"
      aria-label={label}
      aria-description={KEYS}
      tabIndex={0}
    >
      <MeshCanvas size={size} onPainters={setPainters} />
      <Rulers layout={layout} viewport={viewport} />
      {!played && <Neighbours picture={picture} viewport={viewport} />}
      {marked === null && !played && (
        <p className="view-remark">Zoom in to see this level&apos;s functions.</p>
      )}
      {cursor && <p className="view-remark">{KEYS}</p>}
      {at && (
        <PointerNote
          at={perAxis((axis) => viewport.pixel(axis, at[axis]))}
          size={size}
          lines={[...(intent.hint ? [word(intent.hint)] : []), ...effects]}
          isRefusal={Boolean(isActing && refusal)}
        />
      )}
    </div>
  );
}
