import { expect, it } from 'vitest';
import { forTouch } from '../../src/app/controls/wording';
import { LESSONS } from '../../src/app/lessons/catalogue';
import { frameFor, reachOf } from '../../src/app/storage/reach';
import { SCENE_HINTS, TOOLS } from '../../src/app/tools/catalogue';

it.each([
  ['machine', '127.0.0.1 127.8.0.2 localhost studio.localhost [::1] 0.0.0.0'],
  ['network', '10.1.2.3 192.168.0.7 172.20.1.1 [fd00::1] lab-pc mac.local'],
  ['anywhere', 'example.org ada.github.io 172.32.0.1 11.1.2.3 localhost.example.org [2001:db8::1]'],
])('these hosts reach as far as: %s', (reach, hosts) => {
  for (const host of hosts.split(' ')) expect([host, reachOf(host)]).toEqual([host, reach]);
});

it("a document's title stays text in the frame", () => {
  expect(frameFor('a?embed#doc=x', '"><b>&')).toContain(' title="&#34;&#62;&#60;b&#62;&#38;" ');
});

it('no hint or task speaks of the mouse or the keys to a finger', () => {
  const steps = LESSONS.flatMap((lesson) => lesson.steps);
  const texts = [
    ...Object.values(TOOLS).map(({ hint }) => hint),
    ...Object.values(SCENE_HINTS),
    ...steps.flatMap(({ text, task, outcome, hints = [] }) => [text, task, outcome, ...hints]),
  ];
  for (const text of texts.filter(Boolean))
    expect(forTouch(text)).not.toMatch(
      /click|scroll|right-drag|wheel|hover|point at the|Shift|Ctrl|\bAlt\b/i,
    );
});
