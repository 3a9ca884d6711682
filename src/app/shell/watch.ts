// `hasts studio FILE --watch`: the page asks the server that it came from whether the file has changed.
import { WATCH_ADDRESS, type WatchStatus } from '../../formats/catalogue';
import type { Editor } from '../editor/editor';
import { openFile } from '../storage/files';

const ASKING_MILLISECONDS = 300;

export async function watchServedFile(editor: Editor, name: string): Promise<void> {
  const ask = async (): Promise<WatchStatus> => (await fetch(WATCH_ADDRESS)).json();
  try {
    for (let { version: seen } = await ask(); ;) {
      await new Promise((resume) => setTimeout(resume, ASKING_MILLISECONDS));
      const { version, error } = await ask();
      if (version === seen) continue;
      seen = version;
      if (error)
        editor.notices.say(
          `The rewritten file cannot be opened, so this is the one before. ${error}`,
          'error',
        );
      else await openFile(editor, await (await fetch(name)).blob(), name, { isRewritten: true });
    }
  } catch {
    editor.notices.say('The file is no longer watched: "hasts studio" has stopped.', 'lasting');
  }
}
