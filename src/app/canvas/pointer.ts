import type { Pair } from '../../kernel/common/axis';

/** How long a finger must rest before its drag is no longer a swipe. */
const HOLD_MILLISECONDS = 300;

/** In the element's own pixels, which are larger than the window's while presenting. */
export function pixelIn(
  element: HTMLElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): Pair<number> {
  const { left, top, width } = element.getBoundingClientRect();
  const scale = width > 1.05 * element.offsetWidth ? width / element.offsetWidth : 1;
  return [(clientX - left) / scale, (clientY - top) / scale];
}

/** A press that travels less is a click. */
export const CLICK_PIXELS = 5;

/** How many pixels off a point may be picked from. A finger hides what it aims at. */
export function reachOf({ isTouch }: { isTouch: boolean }): number {
  return isTouch ? 22 : 11;
}

export function pixelsBetween(a: Pair<number>, b: Pair<number>): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/**
 * Where the page scrolls, the styles leave upright swipes over a view to the browser.
 * This keeps for the view those of two fingers, and of one that has rested first.
 */
export function keepHeldTouches(element: HTMLElement): () => void {
  const stop = new AbortController();
  const options = { signal: stop.signal, passive: false };
  let pressedAt = 0;
  element.addEventListener('touchstart', ({ timeStamp }) => (pressedAt = timeStamp), options);
  element.addEventListener(
    'touchmove',
    (event) => {
      const isHeld = event.touches.length > 1 || event.timeStamp - pressedAt > HOLD_MILLISECONDS;
      if (isHeld && event.cancelable) event.preventDefault();
    },
    options,
  );
  return () => stop.abort();
}
