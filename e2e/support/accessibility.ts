import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { Studio } from './studio';

export async function expectAccessible({ page }: Studio) {
  // The usual mode opens a further page for each check, which only frames of other origins need.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);
}
