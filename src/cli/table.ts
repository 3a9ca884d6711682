/** A title and a cell for each row, set flush right. */
export function column(title: string, values: readonly unknown[]): string[] {
  const cells = [title, ...values.map(String)];
  const width = Math.max(...cells.map(({ length }) => length));
  return cells.map((text) => text.padStart(width));
}

type StepSize = Record<'elements' | 'functions' | 'levels', number>;

/** The lines of a table of a run's steps: their numbers and sizes, and then the given columns. */
export function stepTable(steps: readonly StepSize[], more: readonly string[][]): string[] {
  const columns = [
    column('step', [...steps.keys()]),
    ...(['elements', 'functions', 'levels'] as const).map((key) =>
      column(
        key,
        steps.map((step) => step[key]),
      ),
    ),
    ...more,
  ];
  return columns[0].map((_, row) => columns.map((cells) => cells[row]).join('  '));
}
