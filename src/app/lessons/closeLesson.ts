import { leaveSandbox } from '../state/editing';
import { attempt } from '../state/notices';
import { useStudio } from '../state/studio';
import { openLastWork } from '../storage/address';
import { resetInstruments } from './instruments';

export function closeLesson(): Promise<void> {
  resetInstruments();
  return attempt(async () => {
    if (await leaveSandbox()) return;
    await openLastWork();
    // The page began with the lesson, and undo must not lead back into its example.
    useStudio.setState({ past: [] });
  });
}
