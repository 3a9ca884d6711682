// What the page's address asks for: #doc=, #example=, something of the classroom's, and ?open=.
import { EXAMPLES } from '../../examples/catalogue';
import { HastsError } from '../../kernel/common/errors';
import type { AnyDocument } from '../../kernel/document/document';
import type { Editor } from '../editor/editor';
import type { EditorState } from '../editor/state';
import { openLastWork } from '../storage/autosave';
import { classroomKindOf } from '../storage/classroomFiles';
import { openFile, solveIfPosed } from '../storage/files';
import { greetAtFirstVisit } from '../storage/firstVisit';
import { applySharedView } from '../storage/sharedView';

const CLASSROOM_KEYS = ['lesson', 'exercise', 'practice', 'kept', 'draft', 'handin'];

function classroomAddress({ lesson, draft }: EditorState): string | undefined {
  return draft ? `draft=${draft.id}` : lesson?.course.address;
}

function setFragment(fragment: string): void {
  history.replaceState(null, '', location.pathname + location.search + fragment);
}

async function open(editor: Editor, document: AnyDocument, isStock: boolean): Promise<void> {
  if (editor.state.isEmbedded)
    return editor.history.enterSandbox(
      async () => document,
      () => editor.set({ lesson: undefined, tool: 'select' }),
    );
  await editor.history.open(document, { isStock });
  // A reload should bring back the work done since, not the link's document again.
  history.replaceState(null, '', location.pathname);
}

async function followFragment(editor: Editor, fragment: string): Promise<void> {
  const [, key, value] = /^#(\w+)=(.*)$/.exec(fragment) ?? [];
  if (CLASSROOM_KEYS.includes(key)) {
    const [course, work] = value.split('&work=');
    await (await import('../lessons/opening')).followLink(editor, key, course);
    if (work && editor.state.lesson)
      await (await import('../lessons/carrying')).takeUpWork(editor, work);
  } else if (key === 'doc') {
    const link = await editor.kernel.call((kernel) => kernel.unpackLink(value));
    await open(editor, link.document, false);
    await applySharedView(editor, link.view);
    editor.notices.warn(link.warnings);
  } else if (key === 'example') {
    const example = EXAMPLES.find(({ id }) => id === value);
    if (!example) throw new HastsError(`There is no example called "${value}".`);
    await open(editor, await editor.kernel.call((kernel) => kernel.example(example.id)), true);
    solveIfPosed(editor, example.id);
  } else if (classroomAddress(editor.state) && !editor.state.isEmbedded) {
    await (await import('../lessons/visits')).closeLesson(editor);
  }
}

/** The file that `hasts studio FILE` serves beside the app. No other address is ever fetched. */
async function openServedFile(editor: Editor, name: string): Promise<void> {
  // The server sends a bare "/" back to the file; a reload should bring back the work done since.
  const isWatched = new URLSearchParams(location.search).has('watch');
  if (!isWatched) history.replaceState(null, '', `index.html${location.hash}`);
  if (location.hash) return;
  const response = /^\w[\w.-]*$/.test(name) ? await fetch(name) : undefined;
  if (!response?.ok) throw new HastsError(`There is no file "${name}" beside the app.`);
  await openFile(editor, await response.blob(), name);
  if (isWatched) void (await import('./watch')).watchServedFile(editor, name);
}

/** An embedded page goes back to what its address asks for. A lesson stays at its step. */
export function startAgain(editor: Editor): Promise<void> {
  const { lesson } = editor.state;
  return editor.notices.attempt(async () => {
    if (lesson)
      await (await import('../lessons/visits')).openStep(editor, lesson.course, lesson.step, true);
    else await followFragment(editor, location.hash || '#example=welcome');
  });
}

export async function followAddress(editor: Editor): Promise<void> {
  const { notices, state } = editor;
  const follow = (fragment: string): Promise<void> =>
    notices.attempt(() => followFragment(editor, fragment), 'The link cannot be opened.');
  // By the time of the event, a lesson that was still opening may have put its own name in the address.
  addEventListener('hashchange', ({ newURL }) => void follow(new URL(newURL).hash));
  editor.store.subscribe((now, before) => {
    const [address, old] = [classroomAddress(now), classroomAddress(before)];
    if (address && (address !== old || now.lesson?.status !== before.lesson?.status))
      setFragment(`#${address}`);
    else if (!address && old && location.hash === `#${old}`) setFragment('');
  });
  editor.fileTakers.add(async (files) => {
    const kinds = await Promise.all(files.map(({ contents }) => classroomKindOf(contents)));
    if (!kinds.some(Boolean)) return false;
    await (
      await import('../lessons/opening')
    ).takeFiles(
      editor,
      files.map((file, k) => ({ ...file, kind: kinds[k] })),
    );
    return true;
  });
  const served = new URLSearchParams(location.search).get('open');
  if (served && !state.isEmbedded) await notices.attempt(() => openServedFile(editor, served));
  await follow(location.hash);
  if (editor.state.present) return;
  if (state.isEmbedded) return follow('#example=welcome');
  await openLastWork(editor);
  greetAtFirstVisit(editor);
}
