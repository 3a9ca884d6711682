import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';
import type { Place, Studio } from './support/studio';

const IDS = [
  'knots',
  'anchors',
  'suitability',
  'extraction',
  'hierarchy',
  'hull',
  'skew',
  'patches',
  'detail',
];

const lessonOf = ({ page }: Studio) => page.getByRole('region', { name: 'Lesson', exact: true });
const taskOf = ({ page }: Studio) => page.getByRole('status', { name: 'Task' });
const selectionOf = ({ page }: Studio) => page.getByRole('group', { name: 'Selection' });

async function expectStep(studio: Studio, title: string) {
  await expect(lessonOf(studio).getByRole('heading', { name: title })).toBeVisible();
  await expect(taskOf(studio)).toHaveAttribute('aria-busy', 'false');
  await expectUndone(studio);
}

/** Two frames let a check that is wrongly true show itself. */
async function expectUndone(studio: Studio) {
  await studio.page.evaluate(
    'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
  );
  expect(await taskOf(studio).innerText()).toMatch(/^Try it\./);
}

async function expectDone(studio: Studio, outcome: string | RegExp = 'Done.') {
  await expect(taskOf(studio)).toContainText('Done.');
  await expect(taskOf(studio)).toContainText(outcome);
}

async function next(studio: Studio, title: string, button = 'Next') {
  await studio.button(button).click();
  await expectStep(studio, title);
}

/** Selects something that is not what the task asks for. */
async function miss(studio: Studio, place: Place, shown: string) {
  await studio.click(place);
  await expect(selectionOf(studio)).toContainText(shown);
  await expectUndone(studio);
}

async function startFromList(studio: Studio, title: string) {
  await studio.button('Lessons').click();
  await studio.page.getByRole('dialog').getByRole('button', { name: title }).click();
  await expect(studio.page.getByRole('dialog')).toBeHidden();
}

async function recentDocuments(studio: Studio) {
  await studio.button('Recent').click();
  const rows = studio.page.getByRole('list', { name: 'Recent documents' }).getByRole('listitem');
  await expect(rows.first()).toBeVisible();
  const texts = await rows.allInnerTexts();
  await studio.page.keyboard.press('Escape');
  return texts;
}

test('the lessons on knots and anchors notice each task', async ({ studio, page }) => {
  await studio.open('#lesson=1');
  await expectStep(studio, 'A curve and its control points');
  await expect(page).toHaveURL(/#lesson=knots$/);
  const middleOf = async (number: number) => {
    const { x, y, width, height } = (await studio.button(`Control point ${number}`).boundingBox())!;
    return [x + width / 2, y + height / 2];
  };
  await studio.button('Control point 2').press('ArrowDown');
  await expectDone(studio);

  await next(studio, 'Each point has a B-spline');
  await studio.button('Control point 3').click();
  await expect(taskOf(studio)).toContainText('Not this one.');
  await studio.button('Control point 4').click();
  await expectDone(studio);

  await next(studio, 'Change it in one place');
  await expect(page.locator('.curve-target')).toBeVisible();
  const [[left], [x, y], [right]] = [await middleOf(1), await middleOf(4), await middleOf(6)];
  const unit = (right - left) / 1.8;
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 0.15 * unit, y - 0.6 * unit, { steps: 3 });
  await page.mouse.up();
  await expectDone(studio);

  await next(studio, 'Two pictures of one mesh');
  await expect(lessonOf(studio).locator('.katex-display')).toBeVisible();
  await page.keyboard.press('i');
  await expectDone(studio);

  await next(studio, 'A function from a few knots');
  await expect(page.getByRole('region', { name: 'Cut' }).locator('svg path').last()).toBeAttached();
  await miss(studio, [4.5, 4.5], '0, 0.1, 0.3, 0.6');
  await studio.click([5.5, 4.5]);
  await expectDone(studio);

  await next(studio, 'A knot acts nearby');
  await studio.drag([5, 4.5], [5.5, 4.5]);
  await expectDone(studio);

  await next(studio, 'Repeating a knot');
  await studio.choose('Multiplicity', '2 (C0)');
  await expectDone(studio);

  await next(studio, 'A line that stops', 'Next lesson');
  await expect(page).toHaveURL(/#lesson=anchors$/);
  await studio.drag([3, 4.5], [5, 4.5]);
  await expectDone(studio);

  await next(studio, 'Odd degrees: vertices');
  await miss(studio, [6, 6], 'anchor (6, 6)');
  await studio.click([5, 6]);
  await expectDone(studio);

  await next(studio, 'Finding the local knots');
  await miss(studio, [7, 4], 'anchor (7, 4)');
  await studio.click([6, 7]);
  await expectDone(studio);

  await next(studio, 'Even degrees: cells');
  await miss(studio, [5.5, 4.5], 'anchor (5, 4)');
  await studio.click([4, 5.5]);
  await expectDone(studio);

  await next(studio, 'Mixed degrees: edges');
  await studio.choose('Degree in t', '3');
  await expect(studio.status).toContainText('p 2, q 3');
  await expectUndone(studio);
  await next(studio, 'Mixed degrees: edges', 'Start this step again');
  await expect(studio.status).toContainText('p 2, q 2');
  await studio.choose('Degree in s', '3');
  await expectDone(studio);

  await next(studio, 'Even degrees: cells', 'Back');
  await expect(studio.button('Step 4, done: Even degrees: cells')).toBeVisible();

  // The page began with a lesson, so there is no work to go back to.
  await studio.button('Close the lesson').click();
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('A first T-spline');
  await expect(studio.button('Undo')).toBeDisabled();
});

test('the lessons on suitability, extraction and levels notice each task', async ({
  studio,
  page,
}) => {
  await studio.open('#lesson=suitability');
  await expectStep(studio, 'Draw two edges');
  await studio.drag([5, 6.5], [6, 6.5]);
  await expect(studio.status).toContainText('2 T-junctions');
  await studio.drag([6.5, 6], [6.5, 8]);
  await expectDone(studio);
  await expect(studio.sceneView).toContainText('The sum of the functions runs from');

  await next(studio, 'How far a T-junction reaches');
  await studio.choose('Degree in s', '1');
  await expectDone(studio);

  await next(studio, 'Break it');
  await expect(studio.sceneView).toContainText('sum to 1 everywhere');
  await studio.click([5, 7]);
  await expectDone(studio);
  await expect(studio.sceneView).toContainText('The sum of the functions runs from');

  await next(studio, 'What goes wrong');
  await miss(studio, [6.5, 5.5], '16 functions');
  await studio.click([8.5, 7.5]);
  await expectDone(studio, 'This one has 17');

  await next(studio, 'Mend it');
  await studio.button('Repair').click();
  await expect(studio.button('Apply')).toBeFocused();
  await expectUndone(studio);
  await page.keyboard.press('Enter');
  await expectDone(studio);

  await next(studio, 'Cells are not elements', 'Next lesson');
  await miss(studio, [5.5, 4.5], '0 to 0.25');
  await studio.click([5.5, 6.5]);
  await expectDone(studio);

  await next(studio, 'The extraction operator');
  await page.getByRole('table', { name: 'Extraction operator' }).getByRole('button').nth(5).click();
  await expectDone(studio);

  await next(studio, 'Each element is a Bézier patch');
  await miss(studio, [4.5, 5.5], '0.25 to 0.5');
  await studio.click([4.5, 4.5]);
  await expectDone(studio);

  await next(studio, 'Nested levels', 'Next lesson');
  await studio.choose('Browse', 'All of level 3');
  await expectDone(studio);

  await next(studio, 'Which functions are active');
  // The markers come a moment after the mesh.
  await expect(async () => {
    await studio.click([4.5, 4.5]);
    await expect(selectionOf(studio)).toContainText('anchor (4, 4)', { timeout: 2000 });
  }).toPass();
  await expectUndone(studio);
  await studio.click([5.5, 5.5]);
  await expectDone(studio);

  await next(studio, 'Refining is not always enough');
  const elements = await studio.count('element');
  for (const [k, place] of (
    [
      [5.9, 5.9],
      [6.1, 5.9],
      [5.9, 6.1],
    ] as const
  ).entries()) {
    await studio.click(place);
    await expect(studio.status).toContainText(`${elements + 3 * (k + 1)} elements`);
  }
  await expectUndone(studio);
  await studio.click([6.1, 6.1]);
  await expectDone(studio);

  await next(studio, 'Truncation');
  await expect(studio.sceneView).toContainText('The sum of the functions runs from');
  await page.keyboard.press('t');
  await expectDone(studio);
  await expect(studio.sceneView).toContainText('sum to 1 everywhere');
});

test("the hull and skew lessons notice each task, and leave the user's work alone", async ({
  studio,
  page,
}) => {
  await studio.open('#example=near-miss');
  await studio.type('Title', 'Mine');
  await studio.type('Title', 'Mine, renamed');
  await studio.button('Undo').click();
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('Mine');
  await studio.mode('Solve');
  await studio.choose('Problem', 'Patch test');
  await studio.button('Run').click();
  await expect(page.getByRole('status', { name: 'State of the run' })).toContainText('Finished');
  await studio.button('Index space').click();
  await page.keyboard.press('+');
  await expect(page.getByRole('img', { name: 'Colour scale' })).toBeVisible();
  await studio.sceneView.press('ArrowLeft');
  await expect(studio.status).toContainText('Autosaved');
  const work = async () => ({
    recent: await recentDocuments(studio),
    document: await studio.savedDocument(),
    results: await page.getByRole('table', { name: 'Steps' }).innerText(),
    inspector: await studio.inspector.innerText(),
    place: await studio.pixelOf([6, 6]),
  });
  const before = await work();
  const scene = await studio.sceneView.screenshot();

  await startFromList(studio, 'One level against many');
  await expectStep(studio, 'Refining the one mesh');
  await studio.drag([7, 6], [9, 8]);
  await expectDone(studio, /You asked for \d+ control points/);

  await next(studio, 'Adding levels instead');
  await studio.drag([5, 5], [11, 9]);
  await expect(studio.status).toContainText('2 levels');
  await expectUndone(studio);
  await studio.drag([7, 6], [9, 8]);
  await expectDone(studio, 'on 75 control points');

  await next(studio, 'Side by side');
  await studio.button('Run the hull study').click();
  await expectDone(studio, '2,000 against 1,044');

  await next(studio, 'A flow skew to the mesh', 'Next lesson');
  await studio.button('Colour map').click();
  await expectDone(studio);

  await next(studio, 'Where is it wrong?');
  await studio.button('Estimator').click();
  await expectDone(studio);

  await next(studio, 'Solve, estimate, refine');
  for (const step of [0, 1]) {
    await expect(studio.inspector).toContainText(`Paused after step ${step}`);
    await expectUndone(studio);
    await studio.button('One step').click();
  }
  await expectDone(studio);

  await next(studio, 'Was it worth it?');
  await studio.button('Continue').click();
  await expectDone(studio, /Adaptive: 0\.0\d+ with 3,\d+ unknowns\. Uniform: 0\.0\d+ with 6,\d+/);

  await next(studio, 'Touching is not joined', 'Next lesson');
  await studio.button('Join the sides that meet').click();
  await expectDone(studio, 'There are 66 control points');

  await next(studio, 'One function in two parts');
  await miss(studio, [6.5, 4.5], 'anchor (6, 4)');
  await studio.click([7.5, 4.5]);
  await expectDone(studio);

  await next(studio, 'Levels cross the seam');
  for (const t of [4.5, 5.5]) await studio.click([6.5, t]);
  await expect(selectionOf(studio)).toContainText('across a join, in patch 2');
  await expect(studio.status).toContainText('38 elements');
  await expectUndone(studio);
  await studio.choose('Patch in the mesh view', 'Patch 2');
  await expect(selectionOf(studio)).toBeHidden();
  for (const t of [4.5, 5.5]) await studio.click([3.5, t]);
  await expectDone(studio);

  await next(studio, 'Closing up');
  await page.getByRole('button', { name: 'Unjoin' }).first().click();
  await expectDone(studio);

  await next(studio, 'Coarse handles reach far', 'Next lesson');
  const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
  // The scene takes a moment to show the step's surface.
  const onSurface = (rise: number) =>
    expect(async () => {
      await page.mouse.move(x + 0.52 * width, y + 0.55 * height);
      await page.mouse.down();
      await page.mouse.move(x + 0.52 * width, y + 0.55 * height - rise, { steps: 2 });
      await page.mouse.up();
      await expect(taskOf(studio)).toContainText('Done.', { timeout: 3000 });
    }).toPass();
  await onSurface(30);
  await next(studio, 'Finer handles, where you want them');
  await onSurface(0);
  await next(studio, 'A detail is a difference');
  await onSurface(30);
  await next(studio, 'Detail rides along');

  await studio.button('Finish').click();
  await expect(lessonOf(studio)).toBeHidden();
  expect(new URL(page.url()).hash).toBe('');
  await expect.poll(() => studio.difference(studio.sceneView, scene)).toBeLessThan(0.01);
  expect(await work()).toEqual(before);
  await studio.mode('Mesh');
  const title = page.getByRole('textbox', { name: 'Title' });
  await studio.button('Redo').click();
  await expect(title).toHaveValue('Mine, renamed');
  await studio.button('Undo').click();
  await studio.button('Undo').click();
  await expect(title).toHaveValue('A near miss');
});

test('lessons are accessible, refuse an unknown name, and end when a document opens', async ({
  studio,
  page,
}) => {
  await studio.open('#lesson=splines');
  await expect(studio.messages).toContainText(`The lessons are: ${IDS.join(', ')}.`);
  await expect(lessonOf(studio)).toBeHidden();

  await studio.button('Lessons').click();
  await expect(page.getByRole('dialog').getByRole('button', { name: /steps/ })).toHaveCount(
    IDS.length,
  );
  await expectAccessible(studio);
  await page.getByRole('dialog').getByRole('button', { name: 'suitability' }).press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expectStep(studio, 'Draw two edges');
  await expectAccessible(studio);
  expect((await studio.inspector.boundingBox())!.height).toBeGreaterThan(270);

  await studio.open('#example=elements');
  await expect(lessonOf(studio)).toBeHidden();
  const title = page.getByRole('textbox', { name: 'Title' });
  await expect(title).toHaveValue('Bézier elements');
  await studio.button('Undo').click();
  await expect(title).toHaveValue('A first T-spline');
});

test('each lesson has a link that works embedded and survives a reload', async ({
  studio,
  page,
}) => {
  for (const [k, id] of IDS.entries()) {
    await studio.open(`?embed#lesson=${id}`);
    await expect(lessonOf(studio).getByRole('heading').first()).toHaveText(RegExp(`^${k + 1}\\. `));
  }
  await studio.open('?embed#lesson=3');
  await expect(page).toHaveURL(/\?embed#lesson=suitability$/);
  await page.reload();
  await expectStep(studio, 'Draw two edges');
  await expect(page.getByRole('banner')).toBeHidden();
  await expect(studio.button('Close the lesson')).toBeHidden();
  await next(studio, 'How far a T-junction reaches');
  await next(studio, 'Break it');
  await studio.click([5, 7]);
  await expectDone(studio);
});
