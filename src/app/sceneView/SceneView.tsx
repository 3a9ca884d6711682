import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { centreOf } from '../../kernel/common/box';
import { formatNumber } from '../../kernel/common/words';
import { reachOf } from '../canvas/pointer';
import { PointerNote } from '../canvas/PointerNote';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import { patchName } from '../editor/patchNames';
import { placeOf, valueFor } from '../editor/results';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import { sceneLayersOf, type Selection } from '../editor/view';
import { anchorRef, elementAt } from '../tools/picking';
import { ColourScale } from './ColourScale';
import { Compass } from './Compass';
import type { SceneContent } from './contents/content';
import { useSceneContent } from './contents/useSceneContent';
import { Lens } from './lens';
import { drawnSides } from './lifted';
import { SceneFrame } from './SceneFrame';
import { SceneObjects } from './SceneObjects';
import { pickControlPoint, pickSide, pickSurface, type Hit } from './scenePicking';
import { ToolFeedback } from './tools/ToolFeedback';
import { useSceneTool } from './tools/useSceneTool';
import { useGrip } from './useGrip';
import { useRig } from './useRig';

interface Probe {
  readonly pixel: Pair<number>;
  readonly hit?: Hit;
  readonly selection?: Selection;
}

function useValueLines(
  { kind, picture, describe }: SceneContent,
  { solved }: Shown,
  hit?: Hit,
): string[] {
  const { kernel } = useEditor();
  const request = useMemo(() => {
    if (!hit || !solved) return undefined;
    const { problem, coefficients } = solved.solution;
    return () =>
      kernel.ask(
        'readAt',
        solved.document,
        { problem, coefficients },
        { patch: hit.patch, at: hit.at },
      );
  }, [kernel, hit, solved]);
  const { value } = useAnswer(request);
  if (!hit) return [];
  if (describe) return [describe(hit.value)];
  if (kind === 'surface') return [patchName(picture.document, hit.patch)];
  if (!solved)
    return [
      `About ${hit.value.toFixed(3)}`,
      `s = ${formatNumber(hit.at[0], 4)}, t = ${formatNumber(hit.at[1], 4)}`,
    ];
  if (!value || kind === 'graph' || kind === 'colour') return [];
  if (kind === 'estimator') return [`Estimate ${formatNumber(10 ** hit.value, 3)}`, placeOf(value)];
  const [name, number] = valueFor(value, kind);
  return [`${name} = ${formatNumber(number, 5)}`, placeOf(value)];
}

export function SceneView({ shown, label }: { shown: Shown; label?: string }): ReactNode {
  const { view, solver } = useEditor();
  const isProbing = useDerived(({ tool }) => tool === 'probe' || tool === 'line');
  const picksSides = useDerived(({ solve }) => solve.problem === 'document') && !isProbing;
  const { content, error } = useSceneContent(shown);
  const mount = useRig(content.framing);
  const { rig, size } = mount;
  const [plainProbe, setProbe] = useState<Probe>();
  const reach = useDerived(({ screen }) => reachOf(screen));
  const hasNet = useEditorState('showsNet').showsNet && content.isOnSurface;
  const tool = useSceneTool(rig, { shown, content }, size);
  const { pixel: aim, hit: aimedAt } = tool.feedback;
  // Under a tool, only a colouring's values are read out.
  const probe = !tool.props ? plainProbe : aim && content.describe && { pixel: aim, hit: aimedAt };
  const lines = useValueLines(content, shown, probe?.hit);

  const grip = useGrip(content, shown);
  useEffect(() => rig?.gizmo.hold(grip), [rig, grip]);
  const hasCompass = useDerived((state) => sceneLayersOf(state).grid) && content.isOnSurface;

  const probeAt = (pixel: Pair<number>): Probe => {
    if (!rig || rig.gizmo.isInUse) return { pixel };
    const [{ picture }, lens] = [content, new Lens(rig.camera.camera, size)];
    const id = hasNet ? pickControlPoint(picture.controlPoints, lens, pixel, reach) : undefined;
    if (id !== undefined)
      return { pixel, selection: { kind: 'function', ...anchorRef(picture.mesh, id) } };
    const hit = pickSurface(content, lens.rayAt(pixel));
    if (isProbing) return { pixel, hit };
    const side =
      picksSides && pickSide(drawnSides(shown.marks?.sides, content.lift), lens, pixel, reach);
    if (side) return { pixel, selection: { kind: 'side', ...side } };
    if (hit && hit.patch !== picture.patch)
      return { pixel, hit, selection: { kind: 'patch', patch: hit.patch } };
    const found = hit && elementAt(picture.elements, hit.at);
    return {
      pixel,
      hit,
      selection: found && { kind: 'element', level: found.level, at: centreOf(found.box) },
    };
  };
  const hoverOver = (next?: Probe): void => {
    setProbe(!content.look.byValue && next?.selection?.kind !== 'patch' ? undefined : next);
    view.hoverOver(next?.selection);
  };
  const onClick = (pixel: Pair<number>): void => {
    const found = probeAt(pixel);
    hoverOver(found);
    if (isProbing)
      return found.hit && solver.pointAt([{ patch: found.hit.patch, at: found.hit.at }]);
    if (found.selection?.kind === 'side')
      void view.showPatch(found.selection.patch, found.selection);
    else if (found.selection?.kind === 'patch') void view.showPatch(found.selection.patch);
    else view.select(found.selection);
  };

  return (
    <>
      <SceneFrame
        {...{ mount, label, onClick }}
        surface={content}
        objects={<SceneObjects content={content} shown={shown} />}
        onHover={(pixel) => hoverOver(pixel && probeAt(pixel))}
        toolProps={tool.props}
      >
        {(error ?? content.caption) && <p className="view-remark">{error ?? content.caption}</p>}
        {hasCompass && rig && <Compass rig={rig.camera} content={content} />}
        <ToolFeedback feedback={tool.feedback} size={size} />
        {probe && <PointerNote at={probe.pixel} size={size} lines={lines} />}
      </SceneFrame>
      {content.look.byValue && !shown.method && <ColourScale content={content} />}
    </>
  );
}
