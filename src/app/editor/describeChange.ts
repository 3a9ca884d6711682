import type { Change, ChangeReport } from '../../kernel/changes/change';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import { joinFieldsOf, patchesOf } from '../../kernel/document/patches';
import type { MeshEdit } from '../../kernel/tmesh/edits';
import type { ChangeResult, Picture, PreviewPicture } from '../workers/picture';

const EDIT_LABELS: Record<MeshEdit['kind'], string> = {
  draw: 'Draw a segment',
  erase: 'Erase',
  resize: 'Lengthen or shorten',
  split: 'Split a cell',
  moveKnot: 'Move a knot',
  multiplicity: 'Change a multiplicity',
  degree: 'Change the degree',
};

const LABELS: Record<Exclude<Change['kind'], 'edit' | 'moveHandles'>, string> = {
  repair: 'Repair',
  refine: 'Refine',
  singleLevel: 'Refine level 1',
  cells: 'Refine to cells',
  coarsen: 'Coarsen',
  elevate: 'Raise the degree',
  join: 'Join sides',
  joinMeeting: 'Join the sides that meet',
  unjoin: 'Unjoin',
  splitPatch: 'Split the patch',
  deletePatch: 'Delete the patch',
  unrefine: 'Remove all finer levels',
  showAll: 'Show all patches',
  flatten: 'Flatten',
  smooth: 'Smooth',
  pull: 'Pull the surface',
  addDetail: 'Add detail',
  clearDetails: 'Clear details',
  symmetry: 'Change the symmetry',
  joinMirrorImage: 'Join the mirror image',
  point: 'Move a control point',
  fields: 'Change the document',
};

const MOTION_LABELS = {
  shift: 'Move handles',
  normal: 'Move handles',
  turn: 'Turn handles',
  scale: 'Scale handles',
};

export function labelOf(change: Change): string {
  if (change.kind === 'moveHandles') return MOTION_LABELS[change.motion.kind];
  return change.kind === 'edit' ? EDIT_LABELS[change.edit.kind] : LABELS[change.kind];
}

function gained(count: number, noun: string): string {
  return `${count < 0 ? '−' : '+'}${counted(Math.abs(count), noun)}`;
}

export function describeDeviation({
  distance,
  share,
}: NonNullable<ChangeReport['deviation']>): string {
  return `${formatNumber(distance, 2)} (${formatNumber(100 * share, 2)}% of its size)`;
}

/** What a change does, in a few short lines. */
export function effectsOf(
  { before, change, picture, report }: ChangeResult<PreviewPicture>,
  tellsVerdict = true,
): string[] {
  if ('level' in change) return [];
  if (change.kind === 'point' || change.kind === 'fields') return [];
  if (report.totals?.marked === 0) {
    return [change.kind === 'coarsen' ? 'Nothing here can be merged' : 'No element is marked'];
  }
  if (!report.marked) return editEffects(before, picture, report).slice(tellsVerdict ? 0 : 1);
  const [old, now] = [before.summary, picture.summary!];
  const growth = `${gained(now.elements - old.elements, 'element')}, ${gained(now.functions - old.functions, 'function')}`;
  if (change.kind === 'singleLevel') {
    return [
      growth,
      `${counted(report.asked!.length, 'control point')} asked for, ${formatCount(report.propagated!.length)} propagated`,
    ];
  }
  return change.kind === 'refine' && now.functions === old.functions
    ? [growth, 'Too thin to hold a finer function']
    : [growth];
}

function continuation({ continued = [] }: ChangeReport): string | undefined {
  if (continued.length === 0) return undefined;
  const numbers = continued
    .map((patch) => patch + 1)
    .sort((a, b) => a - b)
    .join(', ');
  if (continued.length > 6) return `It goes on in ${formatCount(continued.length)} other patches`;
  return `It goes on in ${continued.length > 1 ? 'patches' : 'patch'} ${numbers}`;
}

function editEffects(before: Picture, after: PreviewPicture, report: ChangeReport): string[] {
  const violations = after.faulty.reduce((sum, own) => sum + own.violations, 0);
  const added = (after.mesh.anchors.length - before.mesh.anchors.length) / 4;
  return [
    violations > 0 ? counted(violations, 'violation') : 'Analysis-suitable',
    added !== 0 && gained(added, 'control point'),
    report.lengthened!.length > 0 && 'Dashed: added to keep the shape',
    continuation(report),
    report.deviation && `The surface moves by ${describeDeviation(report.deviation)}`,
  ].filter((line) => typeof line === 'string');
}

/** What the user should hear of a change that has been made, if anything. */
export function remarkOn(result: ChangeResult): string {
  const { report } = result;
  const across = continuation(report);
  return [mainRemark(result), across && `${across}.`, ...(report.notes ?? [])]
    .filter(Boolean)
    .join(' ');
}

function mainRemark({ before, change, picture, report }: ChangeResult): string | undefined {
  if (report.deviation) {
    const where =
      patchesOf(picture.document).length > 1 ? `, in patch ${report.deviation.patch + 1}` : '';
    const distance = describeDeviation(report.deviation) + where;
    return change.kind === 'join'
      ? `The sides did not meet. Joining them moved the surface by up to ${distance}.`
      : `The new mesh cannot hold the old surface. The nearest fit is off by up to ${distance}.`;
  }
  if (change.kind === 'joinMeeting') {
    const count = joinFieldsOf(picture.document).length - joinFieldsOf(before.document).length;
    return count > 0 ? `${counted(count, 'join')} made.` : 'No free sides meet.';
  }
  if (report.totals?.marked === 0) {
    return change.kind === 'coarsen'
      ? 'Nothing there can be merged: only elements whose children are all active can.'
      : 'No element was marked.';
  }
  if (change.kind === 'coarsen' && picture === before)
    return 'Merging there would break the grading.';
  if (change.kind === 'refine' && picture.summary.functions === before.summary.functions) {
    return 'That added elements but no function: no finer function fits in so thin a region.';
  }
  if (change.kind === 'edit' && report.lengthened!.length > 0) {
    return `${counted(report.lengthened!.length, 'segment')} had to be lengthened to keep the surface exactly.`;
  }
  return undefined;
}
