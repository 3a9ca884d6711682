import type { Editor } from './editor';

export interface Notice {
  readonly text: string;
  /** 'info' goes away by itself, and 'lasting' only when dismissed. The others go at the next change. */
  readonly kind: 'info' | 'warning' | 'error' | 'lasting';
}

const INFO_MILLISECONDS = 7000;

/** Errors from the worker keep their name but not their class. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isExpected =
    error.name === 'HastsError' || 'wasCancelled' in error || error instanceof DOMException;
  return isExpected
    ? error.message
    : `The studio has a fault here, and your document is unchanged: ${error.message}`;
}

export class Notices {
  constructor(private readonly editor: Editor) {}

  say(text: string, kind: Notice['kind'] = 'info'): void {
    const notice = { text, kind };
    if (kind !== 'lasting') this.dismissRemarks();
    this.dismiss((other) => other.text === text);
    this.editor.set(({ notices }) => ({ notices: [...notices, notice] }));
    if (kind === 'info')
      setTimeout(() => this.dismiss((other) => other === notice), INFO_MILLISECONDS);
  }

  warn(warnings: readonly string[]): void {
    if (warnings.length > 0) this.say(warnings.join(' '), 'warning');
  }

  dismiss(goes: (notice: Notice) => boolean): void {
    const { notices } = this.editor.state;
    if (notices.some(goes)) this.editor.set({ notices: notices.filter((other) => !goes(other)) });
  }

  /** What was said of one change or file would mislead after the next. */
  dismissRemarks(): void {
    this.dismiss(({ kind }) => kind !== 'lasting');
  }

  /** Runs an action, and shows why if it fails. `failure` opens the message. */
  async attempt<T>(action: () => T | Promise<T>, failure = ''): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      this.say(`${failure} ${messageOf(error)}`.trim(), 'error');
    }
  }
}
