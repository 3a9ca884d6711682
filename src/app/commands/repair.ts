import { violationAt } from '../../drawing/junctions';
import { enclosing, type Box } from '../../kernel/common/box';
import { zoomTo } from '../meshView/planeCamera';
import { commit } from '../state/editing';
import { notify } from '../state/notices';
import { propose } from '../state/preview';
import { useStudio } from '../state/studio';
import { select, useView } from '../state/view';

const NOTHING_WRONG = 'The mesh is analysis-suitable: it has no violation.';

/** The first call shows the repair, and the second makes it. */
export async function repair(): Promise<void> {
  const { proposal, picture } = useStudio.getState();
  if (picture!.summary.analysisSuitable) return notify(NOTHING_WRONG);
  select(undefined);
  await (proposal ? commit(proposal.change) : propose({ kind: 'repair', smallest: false }));
}

export function showViolation(number: number): void {
  const boxes = violationAt(useStudio.getState().picture!.mesh, number).map(
    ({ axis, line, faceEnd, edgeEnd }): Box => {
      const [from, to] = [Math.min(faceEnd, edgeEnd), Math.max(faceEnd, edgeEnd)];
      return axis === 0 ? [line, line, from, to] : [from, to, line, line];
    },
  );
  useStudio.setState({ proposal: undefined });
  select({ kind: 'violation', number });
  zoomTo(boxes.reduce(enclosing), 'indices');
}

export function showNextViolation(): void {
  const { violations } = useStudio.getState().picture!.summary;
  const { selection } = useView.getState();
  if (violations === 0) return notify(NOTHING_WRONG);
  showViolation(selection?.kind === 'violation' ? (selection.number + 1) % violations : 0);
}
