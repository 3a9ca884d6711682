import { repair, showNextViolation } from './actions';
import type { Command } from './command';

const WITH_VIOLATIONS = {
  mode: 'mesh',
  applies: ({ picture }) => !picture!.summary.analysisSuitable,
  otherwise: 'The mesh is analysis-suitable: it has no violation.',
} satisfies Partial<Command>;

export const MESH = {
  violation: {
    label: 'Go to the next violation',
    shortcut: 'J',
    needs: 'violations',
    ...WITH_VIOLATIONS,
    run: showNextViolation,
  },
  repair: {
    label: 'Repair: preview, then apply',
    shortcut: 'X',
    needs: 'repair',
    ...WITH_VIOLATIONS,
    run: repair,
  },
  playRepair: {
    label: 'Step through the repair',
    needs: 'repair',
    mode: 'mesh',
    run: ({ instruments }) => instruments.play({ kind: 'repair', smallest: false }),
  },
} satisfies Record<string, Command>;
