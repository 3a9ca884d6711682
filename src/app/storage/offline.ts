import type { Editor } from '../editor/editor';

/** Has the browser keep the app, once the first document is shown. It may refuse: in a private window, or without HTTPS. */
export function keepForOffline({ store }: Editor): void {
  if (!import.meta.env.PROD) return;
  const stop = store.subscribe(({ picture }) => {
    if (!picture) return;
    stop();
    navigator.serviceWorker?.register('./offline.js').catch(() => {});
  });
}
