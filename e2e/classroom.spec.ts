import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';
import { Studio } from './support/studio';

const taskOf = ({ page }: Studio) => page.getByRole('status', { name: 'Task' });
const field = ({ page }: Studio, name: string) => page.getByRole('textbox', { name, exact: true });

test('a teacher makes an exercise, a student solves it from its link, and the hand-in is checked', async ({
  studio,
  page,
  browser,
  address,
}) => {
  await studio.open('#example=violation');
  await studio.button('Lessons').click();
  await studio.button('Make an exercise').click();
  await field(studio, 'Exercise').fill('Week 3');
  await field(studio, 'Text').fill('Keep $\\sum_A N_A = 1$.');
  await studio.choose('Add a goal', 'The mesh is suitable');
  await studio.button('Add a hint').click();
  await field(studio, 'Hint 1').fill('Shorten the horizontal one.');
  await studio.button('Preview').click();
  await expect(taskOf(studio)).toHaveAttribute('aria-busy', 'false');
  await studio.drag([7, 7], [5, 7]);
  await expect(taskOf(studio)).toContainText('Done.');
  await studio.button('Back to writing').first().click();
  await expect(page.getByText('Your solution takes 1 move.')).toBeVisible();

  await studio.button('Add a step').click();
  await expect(field(studio, 'Step')).toHaveValue('Step 2');
  await studio.choose('Add a goal', 'Type its knot vector');
  await studio.click([6, 5]);
  await studio.button('In s').click();
  await expectAccessible(studio);
  await page.reload();
  await expect(field(studio, 'Exercise')).toHaveValue('Week 3');
  await studio.button('Share the exercise').click();
  const link = await field(studio, 'Link').inputValue();
  await page.keyboard.press('Escape');

  await studio.button('Lessons').click();
  await expect(page.getByRole('button', { name: /^Week 3/ })).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');

  const profile = await browser.newContext();
  const student = new Studio(await profile.newPage(), address);
  await student.open(new URL(link).hash);
  await expect(taskOf(student)).toContainText(
    'Make the mesh analysis-suitable.0 moves; the teacher took 1.',
  );
  await expect(student.page.locator('.lesson .katex')).toBeVisible();
  await expect(student.button('Repair')).toBeHidden();
  await student.page.keyboard.press('x');
  await expect(student.messages).toContainText('This step does not allow that.');
  await student.page.keyboard.press('Control+k');
  await expect(student.page.getByRole('option', { name: 'Erase' })).toBeVisible();
  await expect(student.page.getByRole('option', { name: /repair|export/i })).toHaveCount(0);
  await student.page.keyboard.press('Escape');
  await student.button('Show a hint').click();
  await student.drag([7, 7], [6, 7]);
  await expect(taskOf(student)).toContainText('1 move;');
  await student.page.reload();
  await expect(taskOf(student)).toContainText(/Try it.*1 move;/);
  await student.drag([6, 7], [5, 7]);
  await expect(taskOf(student)).toContainText(/Done.*2 moves;/);
  await student.button('Next').click();
  for (const [knots, verdict] of [
    ['0, 1/6, 1/3, 1/2', 'takes 5 knots'],
    ['0 0.167 0.333 0.5 0.667', 'Done.'],
  ]) {
    await student.type('Knots in s', knots);
    await expect(taskOf(student)).toContainText(verdict);
  }
  await student.button('Hand in').click();
  await field(student, 'Your name').fill('Student A');
  const handedLink = await field(student, 'Link').inputValue();
  const file = await student.download(() => student.button('Save as a file').click());
  await profile.close();

  const forged = {
    ...JSON.parse(String(file.bytes)),
    name: '=Student B',
    steps: [{ moves: [{ kind: 'repair', smallest: true }] }],
  };
  await page.goto(handedLink);
  const rows = page.getByRole('table', { name: 'Marks' }).getByRole('row');
  await expect(rows.nth(1)).toContainText('Student A2 of 2 solved, 2 moves solved');
  const chooser = page.waitForEvent('filechooser');
  await studio.button('Add files').click();
  await (
    await chooser
  ).setFiles(
    [file.bytes, Buffer.from(JSON.stringify(forged)), file.bytes.subarray(0, 99)].map(
      (buffer, k) => ({ name: `${k}.json`, mimeType: 'application/json', buffer }),
    ),
  );
  await expect(rows).toHaveCount(5);
  await expectAccessible(studio);
  const sheet = await studio.download(() => studio.button('Save as CSV').click());
  expect(String(sheet.bytes).split('\r\n').slice(2, 5)).toEqual([
    '"Student A","0.json",2,2,"solved",2,1,1,0,,"solved",0,,,1,,',
    `"'=Student B","1.json",0,2,"refused",,1,,,"Move 1: This step does not allow it.","not tried",,,,,,`,
    expect.stringMatching(/^,"2.json",,2,.*(cut short|not valid JSON)/),
  ]);
  await rows.nth(1).getByRole('button', { name: 'solved, 2 moves' }).click();
  await expect(taskOf(studio)).toContainText('Done.');
  await studio.button('Undo').click();
  await expect(studio.status).toContainText('1 violation');
});

test('a hostile text runs nothing, loads nothing and covers nothing', async ({
  studio,
  page,
  address,
}) => {
  const bait = `${address}bait`;
  const markup = `<img src="${bait}" onerror="window.ran = 1"><script>window.ran = 1</script>`;
  const text = [
    markup,
    `**<iframe src="${bait}"></iframe>** [a link](javascript:window.ran=1) {{constructor}}`,
    String.raw`$\href{javascript:window.ran=1}{a}$ $\url{${bait}}$ $\includegraphics{${bait}}$`,
    String.raw`$\htmlStyle{background:url(${bait})}{a}$ $\color{red;background:url(${bait})}a$ $\text{${markup}}$ $\frac{${markup}$`,
    String.raw`$\def\a{\a\a}\a$ $${'{'.repeat(2000)}$ $\llap{\rule[-99em]{999em}{999em}\kern4em\kern4em\kern4em}$`,
  ].join('\n\n');
  const document = {
    format: 'hasts',
    version: 1,
    title: markup,
    degree: [1, 1],
    knots: { s: [0, 0, 1, 1], t: [0, 0, 1, 1] },
  };
  const goals = [{ kind: 'look', space: 'parameter' }];
  const step = {
    title: '<img src=bait>',
    text,
    task: text,
    outcome: text,
    hints: [text],
    goals,
    document,
  };
  const steps = [{ ...step, allowed: { tools: [], panels: [], layers: ['mesh'] } }];
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await studio.open();
  await studio.openFile({
    name: 'a.json',
    text: JSON.stringify({ format: 'hasts-exercise', version: 1, title: '<img src=bait>', steps }),
  });
  const lesson = page.getByRole('region', { name: 'Lesson', exact: true });
  const expectHarmless = async () => {
    await expect(lesson).toContainText(markup);
    await expect(lesson.locator('img, script, iframe, a, [href], [src], [style*=url]')).toHaveCount(
      0,
    );
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(requests.filter((url) => url.includes('bait'))).toEqual([]);
  };
  await studio.button('Show a hint').click();
  await expectHarmless();
  await studio.button('Parameter space').click();
  await expect(taskOf(studio)).toContainText('Done.');
  await expectHarmless();
  await page.reload();
  await expectHarmless();
  expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
});

test.describe(() => {
  test.use({ isFirstVisit: true });

  test('the first visit offers three ways in, edits nothing, and greets only once', async ({
    studio,
    page,
  }) => {
    const welcome = page.getByRole('region', { name: 'Welcome' });
    await studio.open();
    await expect(welcome.getByRole('button')).toContainText(['Learn', 'Design', 'Check my code']);
    await studio.drag([5.5, 5.5], [8.5, 5.5]);
    await studio.click([6, 6]);
    await expect(studio.inspector).toContainText('It is zero outside the yellow box');
    await expect(studio.button('Undo')).toBeDisabled();
    await expect(page.getByRole('list', { name: 'Legend' })).toContainText(
      /Frame.*No area.*Level.*Support/,
    );
    await expectAccessible(studio);
    await welcome.getByRole('button', { name: 'Learn' }).click();
    await expect(page.getByRole('group', { name: 'Curve view' }).getByRole('button')).toHaveCount(
      6,
    );
    await expectAccessible(studio);
    await studio.button('Close the lesson').click();
    await page.reload();
    await expect(studio.meshView).toBeVisible();
    await expect(studio.button('Draw a segment')).toHaveAttribute('aria-pressed', 'true');
    await expect(welcome).toBeHidden();
  });
});
