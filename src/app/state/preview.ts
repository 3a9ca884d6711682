import { sameJson } from '../../kernel/common/sameJson';
import type { Change } from '../../kernel/changes/change';
import { newestOnly } from '../link/newestOnly';
import { fetchChange, fetchPreview, type Picture } from '../link/pictures';
import { attempt, messageOf } from './notices';
import { useStudio } from './studio';

const run = newestOnly();
/** Answers to requests from before the last clearing are dropped. */
let epoch = 0;
let asked: { before: Picture; change: Change } | undefined;

/** Shows what a change would do to a picture, or why it cannot be made. */
export function previewChange(before: Picture, change: Change): void {
  if (asked?.before === before && sameJson(asked.change, change)) return;
  asked = { before, change };
  const own = epoch;
  run(async () => {
    if (own !== epoch) return;
    const outcome = await fetchPreview(before, change).then(
      (preview) => ({ preview, refusal: undefined }),
      (error: unknown) => ({ preview: undefined, refusal: messageOf(error) }),
    );
    if (own === epoch) useStudio.setState(outcome);
  });
}

/** With `keepShown` the last preview stays up, until the change itself takes its place. */
export function clearPreview({ keepShown = false } = {}): void {
  epoch++;
  asked = undefined;
  const { preview, refusal } = useStudio.getState();
  if (!keepShown && (preview || refusal))
    useStudio.setState({ preview: undefined, refusal: undefined });
}

export function propose(change: Change): Promise<void> {
  return attempt(async () => {
    const proposal = await fetchChange(useStudio.getState().picture!, change);
    if (proposal.before.document === useStudio.getState().picture!.document)
      useStudio.setState({ proposal });
  });
}

export function dropProposal(): void {
  useStudio.setState({ proposal: undefined });
}
