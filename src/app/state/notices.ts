import { create } from 'zustand';

interface Notice {
  readonly text: string;
  /** 'info' goes away by itself, and 'lasting' only when dismissed. The others go at the next change. */
  readonly kind: 'info' | 'warning' | 'error' | 'lasting';
}

const INFO_MILLISECONDS = 7000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** What was said of one change or file would mislead after the next. */
export function dismissRemarks(): void {
  for (const notice of useNotices.getState().notices)
    if (notice.kind !== 'lasting') dismiss(notice);
}

export function notify(text: string, kind: Notice['kind'] = 'info'): void {
  const notice = { text, kind };
  if (kind !== 'lasting') dismissRemarks();
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.text !== text), notice],
  }));
  if (kind === 'info') setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export function notifyWarnings(warnings: readonly string[]): void {
  if (warnings.length > 0) notify(warnings.join(' '), 'warning');
}

/** Errors from the worker keep their name but not their class. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isExpected =
    error.name === 'HastsError' || 'wasCancelled' in error || error instanceof DOMException;
  return isExpected
    ? error.message
    : `The studio has a fault here, and your document is unchanged: ${error.message}`;
}

/** Runs an action, and shows why if it fails. `failure` opens the message. */
export async function attempt(action: () => Promise<unknown>, failure = ''): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(`${failure} ${messageOf(error)}`.trim(), 'error');
  }
}
