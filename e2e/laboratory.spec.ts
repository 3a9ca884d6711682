import { LIGHT } from '../src/drawing/palette';
import { expect, test } from './support/fixtures';

test('the hull study runs by both methods, with linked cameras, and a result can be kept', async ({
  studio,
  page,
}) => {
  await studio.open();
  await studio.mode('Refine');
  await studio.button('Run the hull study').click();
  await expect(page.getByText('Marking 4 of 4')).toBeVisible();
  const row = async (name: string) => {
    const cells = page
      .getByRole('table', { name: 'Comparison' })
      .getByRole('row', { name })
      .getByRole('cell');
    return (await cells.allInnerTexts()).map((text) => Number(text.replaceAll(',', '')));
  };
  const [elements, outside] = [await row('Elements'), await row('Split outside')];
  expect(elements[0]).toBeGreaterThan(1000);
  expect(elements[1]).toBeGreaterThan(elements[0]);
  expect(outside[0]).toBe(0);
  expect(outside[1]).toBeGreaterThan(0);
  await expect(studio.status).toContainText('36 elements');

  const other = page.getByRole('application', { name: 'Single-level scene view' });
  await expect.poll(() => studio.pixelsOf(other, LIGHT.violation >>> 8)).toBeGreaterThan(50);
  const before = await other.screenshot();
  await studio.sceneView.press('ArrowUp');
  await expect.poll(() => studio.difference(other, before)).toBeGreaterThan(0.01);

  await page.keyboard.press('Control+z');
  await expect(page.getByText('Marking 3 of 4')).toBeVisible();
  await studio.button('Redo').click();
  await studio.button('Keep the hierarchical result').click();
  await expect(studio.status).toContainText('5 levels');
  expect(await studio.count('element')).toBe(elements[0]);
});

test('the step player goes forward and back through a level, a repair and a single-level refinement', async ({
  studio,
  page,
}) => {
  const player = page.getByRole('region', { name: 'Step player' });
  const reasons = async () => {
    await expect(player).toContainText('Start');
    const count = Number(/of (\d+)/.exec(await player.innerText())![1]);
    const found = [await player.getByRole('status').innerText()];
    for (let step = 1; step <= count; step++) {
      await studio.button('Next step').click();
      await expect(player.getByRole('status')).not.toHaveText(found.at(-1)!);
      found.push(await player.getByRole('status').innerText());
    }
    return found.map((reason) => /^\w+/.exec(reason)![0]);
  };
  await studio.open();
  await studio.mode('Basis');
  await studio.button('Step through making level 2').click();
  expect((await reasons()).filter((word) => word !== 'Closure')).toEqual([
    'Start',
    'Knots',
    'Extend',
    'Cut',
    'Done',
  ]);
  await player.getByRole('slider').fill('3');
  await expect(player).toContainText('Cut:');
  await expect
    .poll(() => studio.pixelsOf(studio.meshView, LIGHT.accent >>> 8))
    .toBeGreaterThan(1000);
  await studio.button('Previous step').click();
  await expect(player).toContainText('Extend:');

  await studio.open('#example=violation');
  await studio.button('Repair').click();
  await studio.button('Step through').click();
  expect(await reasons()).toEqual(expect.arrayContaining(['Start', 'Lengthen', 'Done']));
  await expect(studio.status).toContainText('violation');

  await studio.newGrid([3, 3], [6, 6]);
  await studio.button('Mark by click').click();
  await studio.choose('Method', 'Refine the single level');
  await studio.click([6.5, 6.5]);
  await expect(studio.inspector).toContainText('5 control points asked for');
  await studio.button('Step through').click();
  expect((await reasons()).slice(0, 3)).toEqual(['Start', 'Split', 'Lengthen']);
});

test('the level browser, the cut and the inspector answer why', async ({ studio, page }) => {
  await studio.open();
  await studio.newGrid([2, 2], [4, 4]);
  await studio.button('Mark by click').click();
  await studio.inspector.getByRole('checkbox').uncheck();
  await studio.click([4.5, 4.5]);
  await expect(studio.status).toContainText('19 elements');

  await studio.mode('Basis');
  await studio.choose('Browse', 'All of level 2');
  await expect(page.getByText('The whole mesh of level 2')).toBeVisible();
  await expect(async () => {
    await studio.click([6.5, 6.5]);
    await expect(studio.inspector).toContainText('Level 2 function, anchor (6, 6)', {
      timeout: 2000,
    });
  }).toPass();
  await expect(studio.inspector).toContainText('Not yet supported');
  await page.getByText('Refining 3 elements would support it').click();
  await studio.button('Refine them').click();
  await expect(studio.inspector).toContainText('Active Its support lies in the domain of level 2');
  await expect(studio.status).toContainText('40 functions');

  await studio.choose('Browse', 'The hierarchy');
  await expect(page.getByText('The whole mesh of level 2')).toBeHidden();
  await studio.click([4.1, 3.1]);
  await expect(studio.inspector).toContainText('Level 1 Bézier element');
  await expect(
    page.getByRole('table', { name: 'Extraction operator' }).getByRole('cell'),
  ).toHaveCount(81);

  await studio.choose('Functions shown', 'The sum of all functions');
  await expect(studio.sceneView).toContainText('runs from 1 to 2');
  await studio.button('Truncated').click();
  await expect(studio.sceneView).toContainText('sum to 1 everywhere');

  await studio.button('Constant t').click();
  const cut = page.getByRole('region', { name: 'Cut' });
  await expect(cut.locator('[data-level="2"] .active')).toHaveCount(4);
  await expect(cut.locator('[data-level="1"] .active')).toHaveCount(12);
});
