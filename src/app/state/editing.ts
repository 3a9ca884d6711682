// The one way by which the document changes: each change, undo and opening waits for the one before.
import { FITTED } from '../../drawing/viewport';
import type { HastsDocument } from '../../kernel/document/document';
import type { Change } from '../../kernel/changes/change';
import { fetchChange, fetchPicture, type Changed, type Picture } from '../link/pictures';
import { labelOf, remarkOn } from './describeChange';
import { attempt, dismissRemarks, notify } from './notices';
import { clearPreview } from './preview';
import { useStudio, type Studio, type Version } from './studio';
import { uniqueId } from './uniqueId';
import { setView, useView, type View } from './view';

const UNDO_STEPS = 300;

let queue: Promise<unknown> = Promise.resolve();

function inTurn<T>(job: (studio: Studio) => Promise<T>): Promise<T> {
  const result = queue.then(() => job(useStudio.getState()));
  queue = result.catch(() => {});
  return result;
}

export function editsDone(): Promise<unknown> {
  return queue;
}

type History = Pick<Studio, 'past' | 'future'> & { readonly present: Version };

let setAside: { history?: History; view: View } | undefined;

/** Ends the sandbox, and gives the history that it had set aside. */
function takeBack(): History | undefined {
  const { history, view } = setAside!;
  setAside = undefined;
  setView(view, true);
  useStudio.setState({ isSandbox: false });
  return history;
}

function show(history: History, picture: Picture, latest?: Changed): void {
  const before = useStudio.getState();
  const isOtherWork = history.present.work !== before.present?.work;
  const { selection } = useView.getState();
  // Indices mean other things on another mesh; only a knot that is being edited stays selected.
  const edit = latest?.change.kind === 'edit' ? latest.change.edit.kind : undefined;
  const staysSelected =
    selection?.kind === 'knot' && (edit === 'moveKnot' || edit === 'multiplicity');
  if (isOtherWork || (picture.mesh !== before.picture?.mesh && !staysSelected)) {
    setView({ selection: undefined, hover: undefined });
  } else if (staysSelected) {
    const { knots } = picture.mesh;
    const value = before.picture!.mesh.knots[selection.axis][selection.index];
    if (edit === 'multiplicity')
      setView({
        selection: { ...selection, index: knots[selection.axis].indexOf(value) },
        hover: undefined,
      });
  }
  if (isOtherWork) setView({ camera: FITTED });
  // Why the address could not be opened must outlast the first document.
  if (before.present) dismissRemarks();
  clearPreview();
  useStudio.setState({ ...history, picture, latest, proposal: undefined });
}

function following({ past, present }: Pick<Studio, 'past' | 'present'>, next: Version): History {
  return {
    past: present ? [...past.slice(1 - UNDO_STEPS), present] : [],
    present: next,
    future: [],
  };
}

export function commit(change: Change, label = labelOf(change)): Promise<void> {
  clearPreview({ keepShown: true });
  return attempt(() =>
    inTurn(async (studio) => {
      const changed = await fetchChange(studio.picture!, change).finally(clearPreview);
      const { document } = changed.picture;
      if (document !== studio.present!.document)
        show(following(studio, { ...studio.present!, document, label }), changed.picture, changed);
      const remark = remarkOn(changed);
      if (remark) notify(remark);
    }),
  );
}

export function setFields(fields: Partial<HastsDocument>, label: string): Promise<void> {
  return commit({ kind: 'fields', fields }, label);
}

/** Puts another document in the place of the present one, within the same work. */
export function replaceDocument(document: HastsDocument, label: string): Promise<void> {
  return inTurn(async (studio) => {
    show(
      following(studio, { ...studio.present!, document, label }),
      await fetchPicture(document, studio.picture),
    );
  });
}

export interface Opening {
  /** Of the autosaved record that it came from. */
  readonly id?: string;
  readonly isStock?: boolean;
  /** Opening a document otherwise ends a lesson. */
  readonly staysInSandbox?: boolean;
}

/** Starts another work. The one before keeps its autosave, and undo leads back to it. */
export function openDocument(
  document: HastsDocument,
  { id = uniqueId(), isStock = false, staysInSandbox }: Opening = {},
): Promise<void> {
  return inTurn(async () => {
    const picture = await fetchPicture(document);
    const version = {
      document,
      work: { id, opened: document, isStock },
      label: `Open ${document.title ?? 'a document'}`,
    };
    const history =
      setAside && !staysInSandbox ? (takeBack() ?? { past: [] }) : useStudio.getState();
    show(following(history, version), picture);
  });
}

function travel(step: (history: History) => History | undefined): Promise<void> {
  return attempt(() =>
    inTurn(async ({ past, present, future, picture }) => {
      const history = step({ past, present: present!, future });
      if (history) show(history, await fetchPicture(history.present.document, picture));
    }),
  );
}

export function undo(): Promise<void> {
  return travel(
    ({ past, present, future }) =>
      past.at(-1) && {
        past: past.slice(0, -1),
        present: past.at(-1)!,
        future: [present, ...future],
      },
  );
}

export function redo(): Promise<void> {
  return travel(
    ({ past, present, future }) =>
      future[0] && { past: [...past, present], present: future[0], future: future.slice(1) },
  );
}

/** Draws the surface again after its size on screen has changed. */
export function refreshPicture(): Promise<void> {
  return attempt(() =>
    inTurn(async ({ picture }) => {
      if (picture) useStudio.setState({ picture: await fetchPicture(picture.document, picture) });
    }),
  );
}

/** Opens a document with a history of its own, and sets the user's work aside until `leaveSandbox`. */
export function enterSandbox(document: HastsDocument): Promise<void> {
  return inTurn(async ({ past, present, future }) => {
    const picture = await fetchPicture(document);
    setAside ??= {
      history: present && { past, present, future },
      view: { ...useView.getState(), dialog: undefined },
    };
    useStudio.setState({ isSandbox: true });
    show(
      {
        past: [],
        present: { document, work: { id: uniqueId(), opened: document, isStock: true }, label: '' },
        future: [],
      },
      picture,
    );
  });
}

/** False when there was no work to go back to: the caller then opens some. */
export function leaveSandbox(): Promise<boolean> {
  return inTurn(async () => {
    if (!setAside) return true;
    const { history } = setAside;
    if (history) show(history, await fetchPicture(history.present.document));
    return takeBack() !== undefined;
  });
}
