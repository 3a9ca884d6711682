// From a tool's intent to a preview, or to the change itself.
import { sameJson } from '../../kernel/common/sameJson';
import type { RefineSettings } from '../../kernel/changes/refine';
import type { Region } from '../../kernel/hierarchy/marking';
import type { Change } from '../../kernel/changes/change';
import type { Picture } from '../link/pictures';
import { compare } from '../state/comparison';
import { commit } from '../state/editing';
import { clearPreview, previewChange } from '../state/preview';
import { select, setView, useView, type Method } from '../state/view';
import type { Intent } from './tool';

function refineSettings(): RefineSettings {
  const { widens, graded, rings, method } = useView.getState();
  // A comparison is fair only if both methods get the very same marking.
  return method === 'compare' ? { rings } : { widen: widens, graded: graded || undefined, rings };
}

function markingChange(region: Region, method: Method): Change {
  const settings = refineSettings();
  if (method === 'coarsen') return { kind: 'coarsen', region, graded: settings.graded };
  if (method === 'singleLevel') return { kind: 'singleLevel', region, rings: settings.rings! };
  return { kind: 'refine', region, settings };
}

function changeOf(
  { edit, region }: Intent,
  method = useView.getState().method,
): Change | undefined {
  if (edit) return { kind: 'edit', edit, lengthen: useView.getState().lengthens };
  return region && markingChange(region, method);
}

/** `method` is that of the pane, where two are compared. */
export function showIntent(intent: Intent, picture: Picture, method?: Method): void {
  if (!sameJson(useView.getState().hover, intent.selection)) setView({ hover: intent.selection });
  const change = changeOf(intent, method);
  if (change) previewChange(picture, change);
  else clearPreview();
}

export function applyToRegion(region: Region): void {
  const { method } = useView.getState();
  void (method === 'compare'
    ? compare(region, refineSettings())
    : commit(markingChange(region, method)));
}

export function carryOut(intent: Intent): void {
  if (intent.selection || useView.getState().tool === 'select') select(intent.selection);
  if (intent.region) applyToRegion(intent.region);
  else if (intent.edit) void commit(changeOf(intent)!);
}
