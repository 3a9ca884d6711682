import { HULL_STUDY } from '../../examples/hullStudy';
import type { Change } from '../../kernel/changes/change';
import type { Region } from '../../kernel/hierarchy/marking';
import type { MethodOutcome } from '../../worker/questions';
import type { Picture } from '../workers/picture';
import type { Editor } from './editor';

export const METHOD_NAMES = ['Hierarchical', 'Single-level'] as const;

export interface Round {
  readonly label: string;
  readonly region: Region;
  readonly rings: number;
  /** Hierarchical, then single-level. */
  readonly sides: readonly (MethodOutcome & { readonly picture: Picture })[];
}

export interface ComparisonState {
  readonly rounds: readonly Round[];
  /** -1 while none is. */
  readonly shownRound: number;
  readonly isStudying?: boolean;
}

/** Both methods of refinement side by side. The document changes only when one result is kept. */
export class Comparison {
  constructor(private readonly editor: Editor) {}

  close(): void {
    this.editor.set({ rounds: [], shownRound: -1 });
  }

  /** Continues from the round that is shown. False when the user has moved on meanwhile. */
  addRound(region: Region, rings: number, label?: string): Promise<boolean> {
    const { editor } = this;
    const { present: aimedAt } = editor.state;
    editor.preview.clear();
    return editor.history.inTurn(async ({ rounds, shownRound, present, method, patch }) => {
      if (present!.work !== aimedAt!.work || method !== 'compare') return false;
      const [left, right] = (rounds[shownRound]?.sides ?? [present!, present!]).map(
        ({ document }) => document,
      );
      const outcomes = await editor.kernel.ask('compare', left, right, region, { rings }, patch);
      const sides = await Promise.all(
        outcomes.map(async (own) => ({
          ...own,
          picture: await editor.kernel.picture(own.document, patch),
        })),
      );
      if (editor.state.rounds !== rounds) return false;
      // The two index spaces have nothing in common.
      if (shownRound < 0) editor.view.setSpace('parameter');
      const kept = rounds.slice(0, shownRound + 1);
      const round = { label: label ?? `Marking ${kept.length + 1}`, region, rings, sides };
      editor.set({ rounds: [...kept, round], shownRound: kept.length });
      return true;
    });
  }

  async runHullStudy(): Promise<void> {
    const { editor } = this;
    editor.set({ isStudying: true });
    await editor.notices.attempt(async () => {
      const before = await editor.history.settled();
      const hull = await editor.kernel.call((kernel) => kernel.example('hull'));
      if ((await editor.history.settled()) !== before) return;
      await editor.history.open(hull, { isStock: true, staysInSandbox: true });
      editor.view.setMode('refine', 'curve');
      editor.set({ method: 'compare' });
      for (const { label, region, rings } of HULL_STUDY)
        if (editor.state.present!.document !== hull || !(await this.addRound(region, rings, label)))
          return;
    });
    editor.set({ isStudying: false });
  }

  keep(side: number): Promise<void> {
    const { state, history, notices } = this.editor;
    const { document } = state.rounds[state.shownRound].sides[side];
    const label = `Keep the ${METHOD_NAMES[side].toLowerCase()} result`;
    const changes = state.rounds
      .slice(0, state.shownRound + 1)
      .map(({ region, rings }): Change =>
        side === 0
          ? { kind: 'refine', region, settings: { rings } }
          : { kind: 'singleLevel', region, rings },
      );
    return notices.attempt(() => history.replace(document, label, { changes }));
  }
}
