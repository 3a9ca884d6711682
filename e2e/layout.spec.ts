import { expect, test } from './support/fixtures';

/** Runs in the page. Names the texts and icons that lie over one another, and the controls that are cut off. */
function layoutFaults() {
  const shown = (node: Element, rect: DOMRect) => {
    let { left, right, top, bottom } = rect;
    for (let parent: Element | null = node; parent; parent = parent.parentElement) {
      const { overflowX, clipPath } = getComputedStyle(parent);
      if (clipPath !== 'none') return undefined;
      if (overflowX === 'visible') continue;
      const box = parent.getBoundingClientRect();
      [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
      [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
    }
    return left < right && top < bottom ? { left, right, top, bottom } : undefined;
  };
  const marks = [];
  const faults = [];
  for (const element of document.querySelectorAll('#root *')) {
    if (
      element.closest('.notices, .view, thead, option, .katex, .unseen') ||
      !element.checkVisibility()
    )
      continue;
    const rects = element.matches('.lucide, input, select, .colour-scale div, .legend i')
      ? [element.getBoundingClientRect()]
      : [];
    for (const text of [...element.childNodes].filter((node) => node instanceof Text)) {
      const range = new Range();
      range.selectNode(text);
      rects.push(...range.getClientRects());
    }
    const name = element.textContent || element.parentElement!.ariaLabel || element.tagName;
    for (const rect of rects) {
      const box = shown(element, rect);
      if (box) marks.push({ name, element, ...box });
      const frame = element.closest('.pane, .legend, .header, .status')?.getBoundingClientRect();
      const isOutside =
        frame &&
        (rect.left < frame.left - 1 ||
          rect.right > frame.right + 1 ||
          rect.bottom > frame.bottom + 1);
      const isElided = getComputedStyle(element).textOverflow === 'ellipsis';
      if (isOutside && !isElided) faults.push(`${name} is cut off`);
    }
  }
  marks.forEach((a, k) => {
    for (const b of marks.slice(0, k)) {
      const width = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const height = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      const isUnderHead = [a, b].some(({ element }) => element.closest('.heat-map'));
      if (a.element !== b.element && width > 1 && height > 3 && !isUnderHead)
        faults.push(`${a.name} is over ${b.name}`);
    }
  });
  return faults;
}

test('nothing overlaps or is cut off, at any width of the window or of a pane', async ({
  studio,
  page,
}) => {
  const expectTidy = async (state: string) => {
    const splitter = page.getByRole('separator', { name: 'Width of the mesh view' });
    const look = async (where: string) => {
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
      expect.soft(await page.evaluate(layoutFaults), `${state}, ${where}`).toEqual([]);
    };
    for (const [width, height] of [
      [320, 640],
      [760, 1100],
      [910, 512],
      [1110, 768],
    ]) {
      await page.setViewportSize({ width, height });
      await look(`${width} wide`);
    }
    for (const x of (await splitter.isVisible()) ? [0, 1100] : []) {
      await splitter.hover();
      await page.mouse.down();
      await page.mouse.move(x, 300);
      await page.mouse.up();
      await look(`split at ${x}`);
    }
  };
  await studio.open('#example=violation');
  await expect(studio.inspector).toContainText('analysis-suitable. Refining');
  await expectTidy('Mesh');
  await studio.open('#example=star');
  await studio.mode('Basis');
  await studio.button('Colour').click();
  await studio.choose('Browse', 'All of level 1');
  await studio.button('Constant s').click();
  await expect(page.getByRole('img', { name: 'Colour scale' })).toBeVisible();
  await expectTidy('Basis');
  await studio.open('#example=elements');
  await studio.mode('Refine');
  await studio.choose('Method', 'Compare both methods');
  await studio.button('Mark all elements').click();
  await expect(page.getByRole('table', { name: 'Comparison' })).toBeVisible();
  await expectTidy('Refine');
  await studio.mode('Solve');
  await studio.button('One step').click();
  await expect(page.getByRole('img', { name: 'Colour scale' })).toBeVisible();
  await expectTidy('Solve');
  await studio.open('#practice=knots-1');
  await expect(page.getByRole('status', { name: 'Task' })).toBeVisible();
  await page.setViewportSize({ width: 820, height: 1180 });
  expect(await page.evaluate(layoutFaults), 'a lesson without tools, on a tablet').toEqual([]);
});
