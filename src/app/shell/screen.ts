import type { Editor } from '../editor/editor';
import { PRESENTING, type Screen } from '../editor/screen';

/** Keeps the editor's idea of the screen true, and hands it to the styles. */
export function followScreen(editor: Editor, root: HTMLElement): void {
  const set = (fields: Partial<Screen>): void => {
    const { screen } = editor.state;
    if (Object.entries(fields).some(([name, value]) => screen[name as keyof Screen] !== value))
      editor.set({ screen: { ...screen, ...fields } });
  };
  const narrow = matchMedia('(max-width: 740px)');
  const follow = (): void => set({ scrolls: editor.state.isEmbedded || narrow.matches });
  editor.store.subscribe(({ screen }, before) => {
    if (screen === before.screen) return;
    root.classList.toggle('scrolls', screen.scrolls);
    root.classList.toggle('presenting', screen.isPresenting);
  });
  root.classList.toggle('embedded', editor.state.isEmbedded);
  root.style.setProperty('--presenting', String(PRESENTING.scale));
  narrow.addEventListener('change', follow);
  follow();
  set({ isTouch: matchMedia('(pointer: coarse)').matches });
  // Once the press is over: other words may move what is being pressed.
  addEventListener('pointerup', ({ pointerType }) =>
    setTimeout(() => set({ isTouch: pointerType === 'touch' }), 50),
  );
}
