import type { Editor } from '../editor/editor';

export async function copyText(
  { notices }: Editor,
  text: string,
  confirmation: string,
): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notices.say(confirmation);
  } catch {
    notices.say(
      'The browser does not let this page copy. Select the text and copy it yourself.',
      'warning',
    );
  }
}
