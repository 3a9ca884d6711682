// Code is fetched and compiled only as it runs, so a first drag would be several times as slow as later
// ones. While the kernel has nothing to do, it previews what the tool in hand might, and nobody looks.
import type { Change } from '../../kernel/changes/change';
import { countUpTo } from '../../kernel/common/sorted';
import type { Editor } from './editor';
import { chosenOf } from './shaper';
import type { EditorState } from './state';

/** Elements and control points. Smaller models are quick anyway; on larger ones a real request would wait. */
const SIZES = { least: 1000, most: 60_000 };
const QUIET_MILLISECONDS = 120;
/** For each kind of change, in the life of the page. */
const BUDGET = { runs: 100, milliseconds: 1500 };

/** Each run differs a little, as the moves of a drag do. */
function sampleOf(state: EditorState, run: number): Change | undefined {
  const { picture, mode, tool, method, widens, lengthens } = state;
  if (!picture?.summary.analysisSuitable || state.checker) return undefined;
  const size = picture.summary.elements + picture.summary.controlPoints;
  if (size < SIZES.least || size > SIZES.most) return undefined;
  const share = (1 + (run % 7)) / 8;
  if (mode === 'shape' && picture.handleNet) {
    const [chosen, { level }] = [chosenOf(state), picture.handleNet];
    const handles = chosen.length > 0 ? chosen : [0];
    const by = share * picture.handles!.spacings[handles[0]];
    return { kind: 'moveHandles', level, handles, motion: { kind: 'shift', by: [0, 0, by] } };
  }
  if (mode === 'refine' && method === 'hierarchical') {
    const boxes = [[share, share + 0.05, 0.4, 0.5] as const];
    const region = { kind: 'brush', boxes, patch: picture.patch } as const;
    return { kind: 'refine', region, settings: { widen: widens } };
  }
  if (mode !== 'mesh' || tool === 'select') return undefined;
  const [s, t] = picture.mesh.knots;
  const line = countUpTo(s, share) - 1;
  const newKnot = (s[line] + s[line + 1]) / 2;
  const edit = { kind: 'draw', axis: 0, line, newKnot, from: 0, to: t.length - 1 } as const;
  return { kind: 'edit', edit, lengthen: lengthens };
}

export function rehearseWhenIdle(editor: Editor): void {
  const { requests } = editor.kernel;
  const spent = new Map<Change['kind'], typeof BUDGET>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let run = 0;
  let isRehearsing = false;
  let isInterrupted = false;

  const rehearse = async (): Promise<void> => {
    [isRehearsing, isInterrupted] = [true, false];
    while (!isInterrupted && requests.getState() === 0) {
      const change = sampleOf(editor.state, run++);
      if (!change) break;
      const { runs = 0, milliseconds = 0 } = spent.get(change.kind) ?? {};
      if (runs >= BUDGET.runs || milliseconds >= BUDGET.milliseconds) break;
      const began = performance.now();
      // Nobody asked for it, so nobody is told if it is refused.
      await editor.preview.resultOf(editor.state.picture!, change).catch(() => {});
      const took = performance.now() - began;
      spent.set(change.kind, { runs: runs + 1, milliseconds: milliseconds + took });
    }
    isRehearsing = false;
  };

  const wait = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => isRehearsing || void rehearse(), QUIET_MILLISECONDS);
  };
  requests.subscribe((count) => {
    isInterrupted ||= count > 1;
    if (count === 0) wait();
  });
  editor.store.subscribe((now, before) => {
    if (now.tool !== before.tool) wait();
    if (now.mode === 'shape' && before.mode !== 'shape') editor.solver.rehearse();
  });
}
