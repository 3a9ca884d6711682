// The laboratory's instruments. They look at the document, and none of them changes it.
import { create } from 'zustand';
import type { HastsDocument } from '../../kernel/document/document';
import type { CutLine } from '../../kernel/inspect/cut';
import type { Procedure } from '../../kernel/inspect/steps';
import type { Check } from '../../kernel/inspect/verify';
import { ask } from '../link/kernel';
import { attempt } from './notices';
import { useStudio } from './studio';
import { setView, useView } from './view';

interface Player {
  readonly document: HastsDocument;
  readonly procedure: Procedure;
  readonly step: number;
}

interface Lab {
  readonly browsedLevel?: number;
  readonly player?: Player;
  readonly cut?: CutLine;
  readonly checks?: readonly Check[];
}

export const useLab = create<Lab>(() => ({}));

export function play(
  procedure: Procedure,
  document = useStudio.getState().present!.document,
): void {
  setView({ selection: undefined, hover: undefined });
  useStudio.setState({ proposal: undefined });
  useLab.setState({ player: { document, procedure, step: 0 } });
}

export function goToStep(step: number): void {
  useLab.setState(({ player }) => ({ player: player && { ...player, step } }));
}

export function closePlayer(): void {
  useLab.setState({ player: undefined });
}

export function browseLevel(browsedLevel?: number): void {
  useLab.setState({ browsedLevel, player: undefined });
}

export function verify(): Promise<void> {
  const { document, work } = useStudio.getState().present!;
  return attempt(async () => {
    const checks = await ask(
      'verify',
      document,
      work.opened === document ? undefined : work.opened,
    );
    if (useStudio.getState().present!.document === document) useLab.setState({ checks });
  });
}

useStudio.subscribe(({ present, picture }, before) => {
  if (present === before.present) return;
  useLab.setState({ player: undefined, checks: undefined });
  if (present?.work !== before.present?.work || !picture?.summary.analysisSuitable)
    useLab.setState({ browsedLevel: undefined });
});

useView.subscribe(({ mode }, before) => {
  if (mode !== before.mode) useLab.setState({ player: undefined, browsedLevel: undefined });
});
