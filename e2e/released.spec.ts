// What version 1 has stored. These values must never be regenerated: users have their like.
import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';
import type { Studio } from './support/studio';

const DOCUMENT = {
  format: 'hasts',
  version: 1,
  title: 'Stored',
  degree: [2, 1],
  knots: { s: [0, 0, 0, 0.4, 1, 1, 1], t: [0, 0, 0.5, 1, 1] },
  segments: { vertical: [[4, 1, 3]], horizontal: [[3, 1, 7]] },
  refined: [[[0, 0.4, 0, 0.5]]],
  basis: 'truncated',
};
const LINK =
  'eNo1UEFugzAQ_Mue3SgkrSrlEb30GHFwzRKsGC-yDVGC-HtnjSIkBLM7szOzUiduHjkWuqzUSxotvmiwuWQytHDKXiJdGkPFl8CY_RZJ3GHY8S0xkOvJNK2hexRwoILX9Wjqc_g0jT4YQ3ZHD18V2QxlvunlSsKl4p0N2Loq6dyCM0jyL4llh8-Av1slJu59hAeAqokrVbdVzp_NHopU0hydLdgCYfH80CujdBph34GByTr9n2yyIxdOwIJ9IrQu2-hgAJ-9DZmh4rCUrI4cbCeNrmn0sqGXyIieaqzArtTaVrr7CJ8EqJYMfV4YcVCoNg2BBgJ7HVBVN06CzGolD_LIP4w1hGFDveegYnkeMZ0kY3slfr6NfJzMSZu26aaktzlzbLdt-wexR5fD';

async function storeRecord(studio: Studio, saved: { id: string }) {
  // An embedded page never touches the store.
  await studio.open('?embed');
  await studio.page.evaluate(
    (record) =>
      new Promise((done) => {
        const request = indexedDB.open('hasts-studio');
        request.onupgradeneeded = () =>
          request.result.createObjectStore('documents').put(record, record.id);
        request.onsuccess = done;
      }),
    saved,
  );
}

test('a version 1 share link opens whole, with its view', async ({ studio }) => {
  await studio.open(`#doc=${LINK}`);
  await expect(studio.inspector).toContainText('Level 2 Bézier element');
  await expect(studio.sceneView).toContainText('sum to 1 everywhere');
  for (const name of ['Parameter space', 'Colour', 'Control net'])
    await expect(studio.button(name)).toHaveAttribute('aria-pressed', 'true');
  expect(await studio.savedDocument()).toEqual(DOCUMENT);
});

test('a version 1 autosave opens whole', async ({ studio }) => {
  const record = {
    id: '1-2-3',
    document: DOCUMENT,
    time: 1,
    revision: '4-5-6',
    isUntouched: false,
  };
  await storeRecord(studio, record);
  await studio.open();
  await expect(studio.status).toContainText('Stored');
  expect(await studio.savedDocument()).toEqual(DOCUMENT);
});

test('an autosave with rounded knots, and a link with an idle box, open with a warning', async ({
  studio,
  page,
}) => {
  const stored = JSON.parse(
    readFileSync(new URL('../tests/fixtures/released/stored.json', import.meta.url), 'utf8'),
  ) as { name: string; link: string; autosave: { id: string } }[];
  const [rounded, idle] = ['rounded-knots', 'idle-box'].map((wanted) =>
    stored.find(({ name }) => name === wanted)!,
  );
  await storeRecord(studio, rounded.autosave);
  await studio.open();
  await expect(studio.messages).toContainText('taken for one repeated knot');
  await page.goto(`${studio.address}#doc=${idle.link}`);
  await expect(studio.messages).toContainText('[0.75, 0.875, 0.75, 0.875], refines nothing');
});
