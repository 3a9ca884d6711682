import { notify } from '../state/notices';

export async function copyText(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(confirmation);
  } catch {
    notify(
      'The browser does not let this page copy. Select the text and copy it yourself.',
      'warning',
    );
  }
}
