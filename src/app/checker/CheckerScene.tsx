import { Eye, Maximize } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Colour } from '../../drawing/painter';
import { DIVERGING_RAMP, levelColours, VALUE_RAMP } from '../../drawing/palette';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { UNIT_BOX } from '../../kernel/common/box';
import { perCoordinate } from '../../kernel/common/points';
import { formatNumber } from '../../kernel/common/words';
import type { Point3 } from '../../kernel/space/surface';
import type { ElementFacts, FunctionFacts } from '../../worker/checker/reports';
import { PointerNote } from '../canvas/PointerNote';
import { perform } from '../commands/command';
import { SCENE } from '../commands/scene';
import { Segmented, Select, type Options } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { IconButton } from '../controls/Tip';
import { Worded } from '../controls/wording';
import { solvedOf, type CheckerState } from '../editor/checker';
import { useDerived, useEditor, useEditorState, usePalette } from '../editor/context';
import { lookOf, looksOf, quantityOf } from '../editor/results';
import type { Framing } from '../sceneView/cameraRig';
import { ColourScale } from '../sceneView/ColourScale';
import { solutionScale } from '../sceneView/contents/solution';
import { Lens } from '../sceneView/lens';
import { SceneFrame } from '../sceneView/SceneFrame';
import { pickSurface, type Hit } from '../sceneView/scenePicking';
import type { SurfaceLook } from '../sceneView/surfaceMaterial';
import { SurfaceMesh } from '../sceneView/SurfaceMesh';
import { useRig } from '../sceneView/useRig';
import { faceOn, FROM_A_CORNER } from '../workers/picture';
import { Lines, type LineSet } from './Lines';
import { MarkLegend } from './MarkLegend';
import { continuityMark, failureMark, findingMark, type Mark } from './marks';
import { failingElements, shownDifferences, useAsked, type CheckerProps } from './useChecker';

type Props = CheckerProps & { facts?: ElementFacts | FunctionFacts };
type Marked = LineSet & Mark;

/** How many times its own size is shown round a selection. */
const SURROUNDINGS = 1.5;
const NOTHING: Pair<Point3> = [
  [0, 0, 0],
  [1, 1, 0],
];

/** The whole, until the user asks to go to the selection. A rewritten file leaves the camera where it is. */
function useFraming({ state, file, facts }: Props, whole?: Pair<Point3>): [Framing, () => void] {
  const [aim, setAim] = useState<{ count: number; visits: number; part?: Pair<Point3> }>({
    count: 0,
    visits: state.visits,
  });
  const { finding, selection } = state;
  const { value: found } = useAsked(file, 'boxLines', finding && !selection && [[[finding]]]);
  const [aimedAt, setAimedAt] = useState(found);
  if (facts && state.visits !== aim.visits)
    setAim({ count: aim.count + 1, visits: state.visits, part: facts.extent });
  if (found && found !== aimedAt) {
    setAimedAt(found);
    setAim({ count: aim.count + 1, visits: state.visits, part: found.extent });
  }
  const [known, setKnown] = useState(whole);
  if (whole && whole !== known) setKnown(whole);
  const framing = useMemo(() => {
    const [all, { part, count }] = [known ?? NOTHING, aim];
    const around = (own: Pair<Point3>): Pair<Point3> =>
      perAxis((end) =>
        perCoordinate((k) => {
          const reach = own[end][k] + SURROUNDINGS * (own[end][k] - own[1 - end][k]);
          return end ? Math.min(reach, all[1][k]) : Math.max(reach, all[0][k]);
        }),
      );
    return {
      subject: known ? `${state.subject} ${count}` : '',
      extent: part ? around(part) : all,
      whole: all,
      direction: faceOn(all) ?? FROM_A_CORNER,
    };
  }, [known, aim, state.subject]);
  return [framing, () => setAim({ count: aim.count + 1, visits: state.visits })];
}

function useLineSets({ state, file }: Props): Marked[] {
  const palette = usePalette();
  const { verdict, failure, look, finding, selection } = state;
  const lists = look === 'continuity' ? [] : shownDifferences(state);
  const places = lists.map(({ findings }) => findings.map(({ patch, box }) => ({ patch, box })));
  const { value: differences } = useAsked(file, 'boxLines', places.length > 0 && [places]);
  const { value: found } = useAsked(file, 'boxLines', finding && !selection && [[[finding]]]);
  const failing = failingElements(state);
  const { value: outlines } = useAsked(
    file,
    'outlines',
    look !== 'continuity' && failing.length > 0 && [failing],
  );
  const isMarked = failing.length + places.length > 0 && selection?.kind === 'element';
  const { value: selected } = useAsked(
    file,
    'outlines',
    isMarked && look !== 'continuity' && [[selection.number]],
  );
  const { value: orders } = useAsked(
    file,
    'continuityLines',
    look === 'continuity' && verdict && [verdict.edges],
  );
  const selectedAs = (colour: Colour, width: number, lines?: Float32Array): Marked[] =>
    lines ? [{ name: 'Selected', colour, lines, width, isInFront: true }] : [];
  return [
    // Wider than the marks and under them, so that both show.
    ...selectedAs(palette.selection, 8, selected),
    ...(orders ?? []).map(({ order, lines }) => ({
      ...continuityMark(palette, order),
      lines,
      isInFront: order < 0,
    })),
    ...(outlines && failure
      ? [{ ...failureMark(palette, failure), lines: outlines, width: 2.5, isInFront: true }]
      : []),
    ...lists.flatMap(({ kind }, k) =>
      differences?.lines[k]
        ? [{ ...findingMark(palette, kind), lines: differences.lines[k], isInFront: true }]
        : [],
    ),
    ...selectedAs(palette.ink, 4, found?.lines[0]),
  ];
}

function captionOf(
  { look, selection, verdict, progress }: CheckerState,
  range?: Pair<number>,
): string {
  if (look === 'continuity') {
    return verdict
      ? 'The lowest order of continuity that any function has across each edge.'
      : progress
        ? 'Verify is finding the continuity.'
        : 'Verify finds the continuity.';
  }
  if (!range) return 'Click an element. Drag to turn, right-drag to pan, scroll to zoom.';
  if (look === 'function')
    return `Function ${selection?.number}, up to ${formatNumber(range[1], 3)}.`;
  return `The sum of the functions runs from ${formatNumber(range[0], 9)} to ${formatNumber(range[1], 9)}.`;
}

function ViewMenu(): ReactNode {
  const editor = useEditor();
  const { isOrthographic } = useEditorState('isOrthographic');
  const { top, front, side, corner, orthographic } = SCENE;
  const items = [
    top,
    front,
    side,
    corner,
    { ...orthographic, label: 'Orthographic', isOn: isOrthographic },
  ].map((command) => ({ ...command, choose: () => perform(editor, command) }));
  return <Menu icon={Eye} label="View" items={items} hidesLabel />;
}

export function CheckerScene(props: Props): ReactNode {
  const { state, file } = props;
  const { outline, selection } = state;
  const { checker, solver } = useEditor();
  const solved = solvedOf(state);
  const kind = state.look === 'solution' && !solved ? 'classes' : state.look;
  const shownOfSolution = useDerived(
    ({ solve }) => kind === 'solution' && lookOf(solved!, solve.look),
  );
  const palette = usePalette();
  const [probe, setProbe] = useState<{ pixel: Pair<number>; hit?: Hit }>();

  const { value: surface, error } = useAsked(file, 'surface', []);
  const chosen = kind === 'sum' ? 'sum' : kind === 'function' ? selection?.number : undefined;
  const values = [
    useAsked(file, 'samples', chosen !== undefined && [chosen]).value,
    useAsked(file, 'solutionSamples', shownOfSolution && [solved!.solution, shownOfSolution]).value,
  ].find(Boolean);
  const [framing, fit] = useFraming(props, surface?.extent);
  const mount = useRig(framing);
  const { rig, size } = mount;
  const lineSets = useLineSets(props);

  const classCount = outline.levels || outline.degrees.length;
  const batch = useMemo(
    () =>
      surface && {
        shading: { ...surface.shading, ...values },
        tree: { texels: surface.texels, levelCount: classCount },
      },
    [surface, values, classCount],
  );
  const content = useMemo(() => {
    if (batch && values && shownOfSolution)
      return { kind: shownOfSolution, ...solutionScale(shownOfSolution, batch.shading) };
    const [least, most] = values?.valueRange ?? [0, 1];
    const swing = Math.max(1e-6, most - 1, 1 - least);
    const scale: Pick<SurfaceLook, 'ramp' | 'range'> = !values
      ? {
          ramp: palette.levels,
          range: [
            0,
            kind === 'continuity' ? Infinity : Math.max(classCount, palette.levels.length) - 1,
          ],
        }
      : kind === 'sum'
        ? { ramp: DIVERGING_RAMP, range: [1 - swing, 1 + swing] }
        : { ramp: VALUE_RAMP, range: [least, most > least ? most : least + 1] };
    const look = {
      ...scale,
      byValue: values !== undefined,
      isLit: true,
      edgeStrength: values ? 0.35 : 0.7,
    };
    return { kind: 'colour', look } as const;
  }, [batch, values, palette, kind, classCount, shownOfSolution]);
  const hovered = probe?.hit?.patch;
  const highlights = useMemo(
    () => ({
      selected: selection?.kind === 'element' ? [{ patch: selection.number, box: UNIT_BOX }] : [],
      hovered: hovered === undefined ? undefined : { patch: hovered, box: UNIT_BOX },
      current: -1,
      palette,
    }),
    [selection, hovered, palette],
  );

  const picked = batch && { batches: [batch] };
  const hitAt = (pixel: Pair<number>): Hit | undefined =>
    rig && picked && pickSurface(picked, new Lens(rig.camera.camera, size).rayAt(pixel));
  const onClick = (pixel: Pair<number>): void => {
    const hit = hitAt(pixel);
    checker.select(hit && { kind: 'element', number: hit.patch });
  };
  const objects = batch && (
    <>
      <SurfaceMesh batch={batch} content={content} highlights={highlights} />
      {lineSets.map(
        (set, order) =>
          set.lines.length > 0 && (
            <Lines key={set.name} {...set} order={order} origin={batch.shading.origin} />
          ),
      )}
    </>
  );
  const reading = (value: number): string =>
    `About ${formatNumber(shownOfSolution === 'estimator' ? 10 ** value : value, 4)}`;
  const quantity = shownOfSolution
    ? quantityOf(solved!, shownOfSolution)
    : kind === 'sum'
      ? 'Sum of the functions'
      : `Function ${selection?.number}`;
  const looks: Options<CheckerState['look']> = [
    ['classes', outline.levels > 0 ? 'Levels' : 'Degrees'],
    ...(selection?.kind === 'function' ? ([['function', 'Function']] as const) : []),
    ...(outline.hasOperators
      ? ([
          ['sum', 'Sum'],
          ['continuity', 'Continuity'],
        ] as const)
      : []),
    ...(solved ? ([['solution', 'Solution']] as const) : []),
  ];
  const classes = levelColours(palette, classCount).map((colour, k) => ({
    colour,
    name: outline.levels > 0 ? `Level ${k + 1}` : `Degree ${outline.degrees[k].join(' x ')}`,
  }));
  return (
    <div className="pane">
      <div className="pane-head">
        <Segmented
          label="Scene"
          value={kind}
          options={looks}
          onChange={(look) => checker.set({ look })}
        />
        <span className="gap" />
        <ViewMenu />
        <IconButton icon={Maximize} label="Fit the scene view" onClick={fit} />
      </div>
      <div className="hint">
        {shownOfSolution ? (
          <Select
            label="Solution"
            hidesLabel
            value={shownOfSolution}
            options={looksOf(solved!)}
            onChange={(look) => solver.set({ look })}
          />
        ) : (
          <Worded>{captionOf(state, values?.valueRange)}</Worded>
        )}
      </div>
      <SceneFrame
        {...{ mount, objects, onClick }}
        surface={picked}
        onHover={(pixel) => setProbe(pixel && { pixel, hit: hitAt(pixel) })}
      >
        {!surface && <p className="view-remark">{error ?? 'Drawing the surface'}</p>}
        {probe?.hit && (
          <PointerNote
            at={probe.pixel}
            size={size}
            lines={[`Element ${probe.hit.patch}`, ...(values ? [reading(probe.hit.value)] : [])]}
          />
        )}
      </SceneFrame>
      {values && <ColourScale content={{ ...content, quantity }} />}
      <MarkLegend
        areas={kind === 'classes' ? classes : []}
        lines={[{ name: 'Boundary', colour: palette.freeSide }, ...lineSets]}
      />
    </div>
  );
}
