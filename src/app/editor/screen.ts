/** What the page is shown on, and how. */
export interface Screen {
  /** The last press was a finger's. */
  readonly isTouch: boolean;
  /** A swipe over a view scrolls the page: on a phone, and in another page's frame. */
  readonly scrolls: boolean;
  readonly isPresenting: boolean;
}

export const PLAIN_SCREEN: Screen = { isTouch: false, scrolls: false, isPresenting: false };

/** While presenting, the whole page is this much larger, and its lines are thicker again. */
export const PRESENTING = { scale: 1.35, lineWeight: 1.5 };
