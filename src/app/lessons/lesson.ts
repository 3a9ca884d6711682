// What a lesson is made of. In its texts, $...$ is TeX and **...** is bold.
import type { StepSummary } from '../../analysis/settings';
import type { Layers } from '../../drawing/layers';
import type { Space } from '../../drawing/layout';
import type { ExampleId } from '../../examples/catalogue';
import type { ChangeReport } from '../../kernel/changes/change';
import type { ElementReport } from '../../kernel/inspect/elementReport';
import type { FunctionReport } from '../../kernel/inspect/functionReport';
import type { SolutionLook } from '../../worker/fields';
import type { Round } from '../editor/comparison';
import type { Editor } from '../editor/editor';
import type { Mode } from '../editor/modes';
import type { ToolName, ViewState } from '../editor/view';
import type { Picture } from '../workers/picture';

/** Where a step starts. What is absent is as in a fresh studio. */
export interface Setting {
  readonly example: ExampleId;
  readonly mode: Mode;
  readonly tool?: ToolName;
  readonly space?: Space;
  readonly layers?: Partial<Layers>;
  readonly view?: Partial<ViewState>;
  /** Sets up the instruments, once the example is open. */
  readonly prepare?: (editor: Editor) => void;
}

/** What a task's check can see of the studio. */
export interface Situation extends Picture {
  readonly space: Space;
  readonly selectedFunction?: FunctionReport;
  readonly selectedElement?: ElementReport;
  readonly lastChange?: ChangeReport;
  readonly browsedLevel?: number;
  readonly rounds: readonly Round[];
  readonly look: SolutionLook;
  readonly adaptiveSteps: readonly StepSummary[];
  readonly uniformSteps: readonly StepSummary[];
}

export interface Step {
  readonly title: string;
  readonly text: string;
  /** TeX, on a line of its own after the text. */
  readonly formula: string;
  readonly setting: Setting;
  readonly task: string;
  readonly isDone: (situation: Situation) => boolean;
  /** Takes the task's place once it is done. */
  readonly outcome: string | ((situation: Situation) => string);
}

export interface Lesson {
  /** Part of the lesson's link, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** The name of a file in the gallery. */
  readonly picture: ExampleId | 'skew-flow';
  readonly steps: readonly Step[];
}

export const tex = String.raw;
