import type { ProblemName } from '../../../analysis/settings';
import type { Goal, GoalOf } from '../../../exercises/goals';
import type { AnyDocument } from '../../../kernel/document/document';
import type { FunctionFacts } from '../../../kernel/inspect/references';
import { sameJson } from '../../../kernel/common/sameJson';
import type { Editor } from '../../editor/editor';
import { askClassroom } from '../classroom';
import { editStep, stepOf } from './drafts';
import { ONLY_LOOKING, type GoalKind } from './goalKinds';

/** A step's first goal brings the mode and the tools that go with it, unless the teacher has chosen some. */
export function addGoal(
  editor: Editor,
  { make, usual, needsFunction }: GoalKind,
  picked?: FunctionFacts,
): void {
  const { draft, picture } = editor.state;
  const { goals, allowed } = stepOf(draft!);
  const goal = make(picture!, picked!);
  const isUsual = usual && goals.length === 0 && sameJson(allowed, ONLY_LOOKING);
  editStep(editor, { goals: [...goals, goal], ...(isUsual && { allowed: usual[1] }) });
  if (isUsual) editor.view.setMode(usual[0], 'select');
  if (goal.kind === 'active') {
    // The student starts with it selected, and so sees where it lies.
    const selection = { kind: 'function', level: picked!.level, corner: picked!.corner } as const;
    editor.instruments.browse(undefined);
    editor.view.select(selection);
    editStep(editor, { view: { ...stepOf(editor.state.draft!).view, selection } });
  } else if (needsFunction) editor.view.select(undefined);
}

/** Without `goal`, it is taken out. */
export function replaceGoal(editor: Editor, number: number, goal?: Goal): void {
  const { goals } = stepOf(editor.state.draft!);
  editStep(editor, { goals: goal ? goals.with(number, goal) : goals.toSpliced(number, 1) });
}

/** The shape on screen becomes the target, and the step starts from `start` again. */
export async function takeTarget(
  editor: Editor,
  number: number,
  start: AnyDocument,
): Promise<void> {
  const target = await editor.history.settled();
  const goal = stepOf(editor.state.draft!).goals[number] as GoalOf<'shape'>;
  replaceGoal(editor, number, { ...goal, target });
  await editor.history.replace(start, "Go back to the step's start");
}

/** A named problem needs a flat domain, and most need their own. */
export async function takeProblemMesh(editor: Editor, problem: ProblemName): Promise<void> {
  await editor.history.open(await askClassroom(editor, 'problemMesh', problem), { isStock: true });
}
