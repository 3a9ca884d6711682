import { expect, test } from './support/fixtures';

test.use({ expectedNoise: /ERR_FAILED|could not be loaded/ });

test('a part that failed to load is loaded at the next try, in the page and in the worker', async ({
  studio,
  page,
  context,
}) => {
  const offline = async (act: () => Promise<unknown>) => {
    await context.route('**/*.js', (route) => route.abort());
    await act();
    await expect(page.getByRole('alert')).toContainText('could not be loaded');
    await context.unrouteAll();
  };
  await studio.open();
  await offline(() => studio.button('Lessons').click());
  await studio.button('Go on').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Knots and B-splines' }).click();
  await expect(page.getByRole('status', { name: 'Task' })).toContainText('Try it');

  await studio.button('Close the lesson').click();
  await studio.mode('Basis');
  await expect(studio.button('Verify')).toBeVisible();
  await offline(() => studio.button('Verify').click());
  await studio.button('Verify').click();
  await expect(studio.inspector).toContainText('Partition of unity');
});
