// A step's outcome may quote what the student has reached, as {{functions}}.
import type { StepSummary } from '../../analysis/settings';
import { formatCount } from '../../kernel/common/words';
import type { Editor } from '../editor/editor';
import type { EditorState } from '../editor/state';

function errorOf(step?: StepSummary): string | undefined {
  return step && (step.distance ?? step.errorL2 ?? step.estimate).toPrecision(2);
}

export async function withFigures(
  { kernel }: Editor,
  state: EditorState,
  text: string,
): Promise<string> {
  const { picture, present, latest, selection, rounds, solve } = state;
  const { document, patch, summary } = picture!;
  const element =
    selection?.kind === 'element'
      ? await kernel.ask('elementReport', document, patch, selection)
      : undefined;
  const [many, one] = rounds.at(-1)?.sides ?? [];
  const [adaptive, uniform] = [solve.steps.at(-1)?.summary, solve.uniform.at(-1)];
  const figures = new Map<string, number | string | undefined>(
    Object.entries({
      controlPoints: summary.controlPoints,
      functions: summary.functions,
      elements: summary.elements,
      moves: present!.moves?.length,
      asked: latest?.report.totals?.asked,
      propagated: latest?.report.totals?.propagated,
      onElement: element?.functions.length,
      hierarchical: many?.functions,
      singleLevel: one?.functions,
      adaptiveError: errorOf(adaptive),
      adaptiveUnknowns: adaptive?.functions,
      uniformError: errorOf(uniform),
      uniformUnknowns: uniform?.functions,
    }),
  );
  return text.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => {
    const figure = figures.has(name) ? (figures.get(name) ?? '?') : whole;
    return typeof figure === 'number' ? formatCount(figure) : figure;
  });
}
