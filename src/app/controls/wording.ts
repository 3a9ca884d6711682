import { useDerived } from '../editor/context';

const FOR_TOUCH: readonly (readonly [RegExp, string])[] = [
  [/right-drag to pan/g, 'two fingers to pan'],
  [/right-drag pans/g, 'two fingers pan'],
  [/; Shift-drag for a box| Shift adds, Ctrl takes away\./g, ''],
  [/Alt-drag turns/g, 'The Select tool turns'],
  [/Point at/g, 'Touch'],
  [/scroll to zoom/g, 'pinch to zoom'],
  [/Hold the button down and drag/g, 'Keep your finger down and drag'],
  [/\bClick(s?)\b/g, 'Tap$1'],
  [/\bclick(s?)\b/g, 'tap$1'],
];

export function forTouch(text: string): string {
  return FOR_TOUCH.reduce((result, [words, others]) => result.replace(words, others), text);
}

/** Hints are written for the mouse. This words them for whatever the user points with. */
export function useWording(): (text: string) => string {
  return useDerived(({ screen }) => (screen.isTouch ? forTouch : String));
}

export function Worded({ children }: { children: string }): string {
  return useWording()(children);
}
