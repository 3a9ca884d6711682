// From a tool's intent to a preview, or to the change itself.
import type { Layout, PlanePoint } from '../../drawing/layout';
import type { Change } from '../../kernel/changes/change';
import type { Region } from '../../kernel/hierarchy/marking';
import type { Editor } from '../editor/editor';
import { sharesLines } from '../editor/sameLines';
import type { Method, ViewState } from '../editor/view';
import type { Picture } from '../workers/picture';
import type { Intent, Tool, ToolContext } from './tool';

/** A shape that names no patch lies on the mesh view's; `all` is every patch. */
function onPatch(region: Region, patch: number): Region {
  return region.kind === 'all' || region.kind === 'several' ? region : { patch, ...region };
}

function changeOf(
  view: ViewState,
  { edit, region: shape }: Intent,
  method = view.method,
): Change | undefined {
  const { lengthens, widens, rings } = view;
  const graded = view.graded || undefined;
  if (edit) return { kind: 'edit', edit, lengthen: lengthens };
  if (!shape) return undefined;
  const region = onPatch(shape, view.patch);
  if (method === 'coarsen') return { kind: 'coarsen', region, graded };
  if (method === 'singleLevel') return { kind: 'singleLevel', region, rings };
  // A comparison is fair only if both methods get the very same marking.
  const settings = view.method === 'compare' ? { rings } : { widen: widens, graded, rings };
  return { kind: 'refine', region, settings };
}

/** `method` is that of the pane, where two are compared. */
export function showIntent(
  editor: Editor,
  intent: Intent,
  picture: Picture,
  method?: Method,
): void {
  editor.view.hoverOver(intent.selection);
  const change = changeOf(editor.state, intent, method);
  if (change) editor.preview.show(picture, change);
  else editor.preview.clear();
}

export function mark({ state, comparison, history, notices }: Editor, region: Region): unknown {
  return state.method === 'compare'
    ? notices.attempt(() => comparison.addRound(onPatch(region, state.patch), state.rings))
    : history.commit(() => changeOf(state, { region }));
}

/** Where the line that an edit takes hold of is drawn. */
function heldLine({ edit }: Intent, layout: Layout): string | undefined {
  if (!edit || !('axis' in edit) || edit.kind === 'draw') return undefined;
  return `${edit.axis} ${layout.ofIndex(edit.axis, 'line' in edit ? edit.line : edit.index)}`;
}

/** If other edits come first, the stroke is read again on their result, with the old lines left in place. */
export function carryOut(
  editor: Editor,
  tool: Tool,
  stroke: readonly PlanePoint[],
  context: ToolContext,
): void {
  const intent = tool(stroke, context);
  const { view, layout: old } = context;
  if (intent.selection || view.tool === 'select') editor.view.select(intent.selection);
  if (intent.probed)
    editor.solver.pointAt(intent.probed.map((at) => ({ patch: context.picture.patch, at })));
  if (intent.region) return void mark(editor, intent.region);
  if (!intent.edit) return;
  void editor.history.commit((picture) => {
    if (!sharesLines(old.mesh, picture.mesh)) return undefined;
    const layout = old.keptFor(picture.mesh);
    const now = tool(stroke, { ...context, picture, layout });
    return heldLine(now, layout) === heldLine(intent, old) ? changeOf(view, now) : undefined;
  });
}
