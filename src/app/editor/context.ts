import { createContext, use, useRef } from 'react';
import { useStore } from 'zustand';
import { DARK, LIGHT, type Palette } from '../../drawing/palette';
import type { Picture } from '../workers/picture';
import type { Editor } from './editor';
import { PRESENTING } from './screen';
import type { EditorState } from './state';
import { allows, type Need } from './visit';

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  return use(EditorContext)!;
}

/** The component is drawn again only when this value changes. */
export function useDerived<T>(derive: (state: EditorState) => T): T {
  return useStore(useEditor().store, derive);
}

/** The component is drawn again only when one of the named parts changes. */
export function useEditorState<Name extends keyof EditorState>(
  ...names: Name[]
): Pick<EditorState, Name> {
  const last = useRef<Pick<EditorState, Name>>(undefined);
  // Every component asks at every change of the state, so an unchanged answer allocates nothing.
  return useDerived((state) => {
    let isSame = last.current !== undefined;
    for (let k = 0; isSame && k < names.length; k++)
      isSame = Object.is(last.current![names[k]], state[names[k]]);
    if (!isSame)
      last.current = Object.fromEntries(names.map((name) => [name, state[name]])) as never;
    return last.current!;
  });
}

/** For parts of the page that are shown only once a document is open. */
export function usePicture(): Picture {
  return useDerived(({ picture }) => picture!);
}

/** Tells what the open step of a lesson allows. */
export function useAllows(): (need?: Need) => boolean {
  const editor = useEditor();
  useDerived(({ lesson }) => lesson?.allowed);
  return (need) => allows(editor.state, need);
}

export function usePalette(): Palette {
  return useDerived(({ isDark }) => (isDark ? DARK : LIGHT));
}

/** Device pixels to a pixel of the views, and how much thicker than usual their lines are. */
export function useSharpness(): { pixelRatio: number; weight: number } {
  const isPresenting = useDerived(({ screen }) => screen.isPresenting);
  const { scale, lineWeight } = isPresenting ? PRESENTING : { scale: 1, lineWeight: 1 };
  return { pixelRatio: scale * Math.min(2, Math.max(1, devicePixelRatio)), weight: lineWeight };
}
