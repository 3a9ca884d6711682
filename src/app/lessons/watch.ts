// Judges the open step whenever the student has changed or said something.
import { MOST, writtenMove, type Answer, type Step } from '../../exercises/exercise';
import { goalOf, QUESTIONS } from '../../exercises/goals';
import { sameJson } from '../../kernel/common/sameJson';
import { formatCount } from '../../kernel/common/words';
import { newestOnly } from '../common/newestOnly';
import type { Editor } from '../editor/editor';
import { messageOf } from '../editor/notices';
import type { EditorState } from '../editor/state';
import { spaceOf } from '../editor/view';
import type { Visit } from '../editor/visit';
import { withFigures } from './figures';
import { noteStep } from './progress';

/** Only as much as the step asks about. */
function answerOf(state: EditorState, { goals }: Step): Answer {
  const { selection, picture, lesson, solve, browsedLevel, rounds } = state;
  const isAsked =
    (selection?.kind === 'function' || selection?.kind === 'element') &&
    goalOf(goals, selection.kind);
  return {
    ...lesson!.said,
    picked: isAsked ? { ...selection, patch: picture!.patch } : undefined,
    look: goalOf(goals, 'look') && {
      space: spaceOf(state),
      solution: solve.look,
      level: browsedLevel === undefined ? undefined : browsedLevel + 1,
      comparisons: rounds.length,
      solves: solve.steps.length,
      uniformSolves: solve.status === 'running' ? 0 : solve.uniform.length,
    },
  };
}

function update({ state, set }: Editor, key: string, fields: Partial<Visit>): void {
  if (state.lesson?.key === key) set({ lesson: { ...state.lesson, ...fields } });
}

export function answerWith(editor: Editor, said: Visit['said']): void {
  update(editor, editor.state.lesson!.key, { said });
}

/** It ends with the visit. */
export function watch(editor: Editor, key: string): void {
  const visit = editor.state.lesson!;
  const step = visit.course.exercise.steps[visit.step];
  const onlyLooks = step.goals.every(({ kind }) => kind === 'look');
  const run = newestOnly();
  let last: { present: unknown; answer: Answer } | undefined;

  async function check(state: EditorState, answer: Answer, isNewAnswer: boolean): Promise<void> {
    const { document, moves: changes = onlyLooks ? [] : undefined } = state.present!;
    if (!changes || changes.length > MOST.moves) {
      const remark = changes
        ? `More than ${formatCount(MOST.moves)} moves cannot be handed in. Undo some, or start again.`
        : "This is no longer the step's document. Undo, or start the step again.";
      return update(editor, key, { findings: [{ isMet: false, remark }] });
    }
    const play = {
      moves: changes.length,
      propagated: state.latest?.report.totals?.propagated,
      answer,
    };
    const findings = await editor.kernel.ask('judge', document, step.goals, play);
    const isMet = findings.every((finding) => finding.isMet);
    const outcome =
      isMet && step.outcome ? await withFigures(editor, state, step.outcome) : undefined;
    // The verdict counts even if the student has gone on to another step meanwhile.
    if (editor.state.lesson && editor.state.lesson.course !== visit.course) return;
    const isMiss =
      isNewAnswer &&
      step.goals.some((goal, k) => goalOf([goal], ...QUESTIONS) && !findings[k].isMet);
    const work = { moves: changes.map(writtenMove), answer };
    if (visit.course.purpose !== 'review')
      noteStep(editor, visit, ({ solved, misses = 0 }) => ({
        ...(editor.state.lesson?.key === key && work),
        solved: isMet && changes.length < (solved?.moves.length ?? Infinity) ? work : solved,
        misses: isMiss && !solved ? misses + 1 : misses,
      }));
    update(editor, key, { findings, ...(isMet && { status: 'done', outcome }) });
  }

  const follow = (state: EditorState): void => {
    if (state.lesson?.key !== key) return stop();
    const answer = answerOf(state, step);
    const isOther = !sameJson(answer, last?.answer);
    if (!isOther && state.present === last!.present) return;
    const isNewAnswer =
      last !== undefined && isOther && Boolean(answer.picked ?? answer.knots ?? answer.statuses);
    last = { present: state.present, answer };
    run(() =>
      check(state, answer, isNewAnswer).catch((error: unknown) =>
        update(editor, key, { findings: [{ isMet: false, remark: messageOf(error) }] }),
      ),
    );
  };
  const stop = editor.store.subscribe(() => follow(editor.state));
  follow(editor.state);
}
