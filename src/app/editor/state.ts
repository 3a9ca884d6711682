import type { RefusedCage, RefusedMesh } from '../../worker/files';
import type { CheckerState } from './checker';
import type { ComparisonState } from './comparison';
import { STARTING_FAIRNESS, type FairnessState } from './fairness';
import type { FitState } from './fitting';
import type { HistoryState } from './history';
import type { InstrumentState } from './instruments';
import type { Notice } from './notices';
import type { PreviewState } from './preview';
import { PLAIN_SCREEN, type Screen } from './screen';
import { STARTING_SHAPE, type ShapeState } from './shaper';
import { STARTING_SOLVE, type SolveState } from './solve';
import { STARTING_VIEW, type ViewState } from './view';
import type { Draft, Progress, Received, Visit } from './visit';

/** The user's work with all that surrounds it. A sandbox sets it aside whole. */
export interface Desk
  extends HistoryState, PreviewState, ShapeState, ViewState, InstrumentState, ComparisonState {
  readonly solve: SolveState;
  readonly fairness: FairnessState;
  readonly fit?: FitState;
  readonly lesson?: Visit;
  readonly draft?: Draft;
  /** Files and links that the teacher is checking. */
  readonly handIns?: readonly Received[];
  /** The first visit's greeting is on screen. */
  readonly isGreeting?: boolean;
  /** Of a file that could not be opened, while it is shown. */
  readonly cage?: RefusedCage | RefusedMesh;
  /** While set, it is shown in the document's place. */
  readonly checker?: CheckerState;
  /** While set, the work on screen is a lesson's or an embedded page's, and is not saved. */
  readonly setAside?: Desk;
}

export interface EditorState extends Desk {
  readonly isEmbedded: boolean;
  readonly screen: Screen;
  readonly isDark: boolean;
  readonly notices: readonly Notice[];
  readonly autosave: 'saved' | 'saving' | 'failed';
  /** How many edits are not yet made. */
  readonly waitingEdits: number;
  /** By course. */
  readonly progress: Readonly<Partial<Record<string, Progress>>>;
}

export function startingState(): EditorState {
  return {
    ...STARTING_VIEW,
    ...STARTING_SHAPE,
    past: [],
    future: [],
    rounds: [],
    shownRound: -1,
    solve: STARTING_SOLVE,
    fairness: STARTING_FAIRNESS,
    isEmbedded: false,
    screen: PLAIN_SCREEN,
    isDark: false,
    notices: [],
    autosave: 'saved',
    waitingEdits: 0,
    progress: {},
  };
}

/** Another desk, in the same page. */
export function withDesk(state: EditorState, desk: Desk): EditorState {
  const { isEmbedded, screen, isDark, notices, autosave, waitingEdits, progress } = state;
  return {
    ...desk,
    isEmbedded,
    screen,
    isDark,
    notices,
    autosave,
    waitingEdits,
    progress,
  };
}
