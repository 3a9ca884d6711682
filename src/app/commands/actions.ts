// What the longer commands do.
import { violationAt } from '../../drawing/junctions';
import { enclosing, type Box } from '../../kernel/common/box';
import type { MeshEdit } from '../../kernel/tmesh/edits';
import type { Editor } from '../editor/editor';
import { sameKnot } from '../editor/sameLines';
import { chosenOf } from '../editor/shaper';
import type { EditorState } from '../editor/state';

/** The first call shows the repair, and the second makes it. */
export function repair({ state: { proposal }, view, history, preview }: Editor): Promise<void> {
  view.select(undefined);
  return proposal
    ? history.commit(() => proposal.change)
    : preview.propose({ kind: 'repair', smallest: false });
}

/** It finds the knot again if the edits before it shift its index. */
export function editKnot(
  { state, history }: Editor,
  edit: Extract<MeshEdit, { index: number }>,
): Promise<void> {
  return history.commit(({ mesh }) => {
    const index = sameKnot(state.picture!.mesh, mesh, edit);
    if (index !== undefined)
      return { kind: 'edit', edit: { ...edit, index }, lengthen: state.lengthens };
  });
}

export function showViolation(editor: Editor, number: number): void {
  const boxes = violationAt(editor.state.picture!.mesh, number).map(
    ({ axis, line, faceEnd, edgeEnd }): Box => {
      const [from, to] = [Math.min(faceEnd, edgeEnd), Math.max(faceEnd, edgeEnd)];
      return axis === 0 ? [line, line, from, to] : [from, to, line, line];
    },
  );
  editor.preview.dropProposal();
  editor.view.select({ kind: 'violation', number });
  editor.meshCamera.zoomTo(boxes.reduce(enclosing), 'indices');
}

export async function showNextViolation(editor: Editor): Promise<void> {
  const { selection, picture } = editor.state;
  const { mesh, faulty, patch } = picture!;
  const next = selection?.kind === 'violation' ? selection.number + 1 : 0;
  if (2 * next < mesh.violations.length) return showViolation(editor, next);
  await editor.view.showPatch((faulty.find((other) => other.patch > patch) ?? faulty[0]).patch);
  if (editor.state.picture!.mesh.violations.length > 0) showViolation(editor, 0);
}

/** What undo (-1) or redo (1) would take. They go through a comparison's markings first. */
export function labelOfMove(state: EditorState, direction: -1 | 1): string | undefined {
  const { mode, rounds, shownRound, past, present, future } = state;
  const round = mode === 'refine' ? rounds[shownRound + Math.max(0, direction)] : undefined;
  return (round ?? (direction > 0 ? future[0] : past[0] && present))?.label;
}

export function move({ state, set, history }: Editor, direction: -1 | 1): unknown {
  const shownRound = state.shownRound + direction;
  if (state.mode === 'refine' && shownRound >= -1 && shownRound < state.rounds.length)
    return set({ shownRound });
  return direction < 0 ? history.undo() : history.redo();
}

export function escape({ state, set, checker, view, preview, instruments }: Editor): void {
  if (state.checker) checker.select(undefined);
  else if (state.player) set({ player: undefined });
  else if (state.proposal) preview.dropProposal();
  else if (state.mode === 'shape' && chosenOf(state).length > 0) set({ choice: undefined });
  else if (state.selection) view.select(undefined);
  else instruments.browse(undefined);
}

/** A field with a mistake has not been committed, so a run would solve something other than what is on screen. */
export function startRun({ solver, notices }: Editor, extent: 'all' | 'step'): unknown {
  const faulty = document.querySelector<HTMLElement>('.inspector [aria-invalid=true]');
  if (!faulty) return solver.run(extent);
  faulty.focus();
  notices.say('Correct the marked field first, or press Escape in it to get its last value back.');
}
