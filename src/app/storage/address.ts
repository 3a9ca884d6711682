// What the page's address asks for: #doc=, #example= or #lesson=, and ?embed or ?open=.
import { EXAMPLES } from '../../examples/catalogue';
import { HastsError } from '../../kernel/common/errors';
import type { HastsDocument } from '../../kernel/document/document';
import { openLesson, useLesson } from '../lessons/openLesson';
import { callKernel } from '../link/kernel';
import { enterSandbox, openDocument } from '../state/editing';
import { attempt, notifyWarnings } from '../state/notices';
import { presentDocument, useStudio } from '../state/studio';
import { setMode } from '../state/view';
import { lastRecord, openRecord } from './autosave';
import { openExample, openFile } from './files';
import { applySharedView, sharedView } from './sharedView';

export const IS_EMBEDDED = new URLSearchParams(location.search).has('embed');

export async function shareLink(): Promise<string> {
  const packed = await callKernel((kernel) => kernel.packLink(presentDocument(), sharedView()));
  return `${location.origin}${location.pathname}#doc=${packed}`;
}

async function open(document: HastsDocument, isStock: boolean): Promise<void> {
  if (IS_EMBEDDED) {
    useLesson.setState({ id: undefined });
    return enterSandbox(document);
  }

  await openDocument(document, { isStock });
  // A reload should bring back the work done since, not the link's document again.
  history.replaceState(null, '', location.pathname);
}

async function followFragment(fragment: string): Promise<void> {
  const [, key, value] = /^#(\w+)=(.*)$/.exec(fragment) ?? [];
  if (key === 'lesson') {
    await openLesson(value);
  } else if (key === 'doc') {
    const { document, view, warnings } = await callKernel((kernel) => kernel.unpackLink(value));
    await open(document, false);
    applySharedView(view);
    notifyWarnings(warnings);
  } else if (key === 'example') {
    const example = EXAMPLES.find(({ id }) => id === value);
    if (!example) throw new HastsError(`There is no example called "${value}".`);
    await open(await callKernel((kernel) => kernel.example(example.id)), true);
  } else if (useLesson.getState().id && !IS_EMBEDDED) {
    await (await import('../lessons/closeLesson')).closeLesson();
  }
}

/** The file that `hasts studio FILE` serves beside the app. No other address is ever fetched. */
async function openServedFile(name: string): Promise<void> {
  // The server sends a bare "/" back to the file; a reload should bring back the work done since.
  history.replaceState(null, '', `index.html${location.hash}`);
  if (location.hash) return;
  const response = /^\w[\w.-]*$/.test(name) ? await fetch(name) : undefined;
  if (!response?.ok) throw new HastsError(`There is no file "${name}" beside the app.`);
  await openFile(await response.blob(), name);
}

export async function openLastWork(): Promise<void> {
  const before = useStudio.getState().present;
  const record = await lastRecord();
  if (record)
    await attempt(
      () => openRecord(record),
      'The autosaved document cannot be opened; it is still under Recent.',
    );
  if (useStudio.getState().present === before) await openExample('welcome');
}

export async function openFromAddress(): Promise<void> {
  const follow = (fragment: string): Promise<void> =>
    attempt(() => followFragment(fragment), 'The link cannot be opened.');
  // By the time of the event, a lesson that was still opening may have put its own name in the address.
  addEventListener('hashchange', ({ newURL }) => void follow(new URL(newURL).hash));
  if (IS_EMBEDDED) setMode('mesh', 'select');
  const served = new URLSearchParams(location.search).get('open');
  if (served && !IS_EMBEDDED) await attempt(() => openServedFile(served));
  await follow(location.hash);
  if (useStudio.getState().present) return;
  if (IS_EMBEDDED)
    await attempt(async () =>
      enterSandbox(await callKernel((kernel) => kernel.example('welcome'))),
    );
  else await openLastWork();
}
