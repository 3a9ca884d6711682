// What the studio of release 0.1.0 saved, shared and autosaved, with its own counts and points.
// These fixtures must never be written anew: users have their like.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { documentText } from '../../src/formats/documentText';
import { unpackLink } from '../../src/formats/shareLink';
import { evaluate, info } from '../../src/index';
import { admitDocument } from '../../src/kernel/document/admit';
import stored from '../fixtures/released/stored.json';
import { load } from './support';

const WARNINGS: Record<string, RegExp[]> = {
  annotated: [/"notes"/, /^units/],
  'idle-box': [/refines nothing/],
  'rounded-knots': [/one repeated knot/],
  'rounded-knots-levels': [/stay apart/],
  'rounded-end': [/stay apart/],
};

describe.each(stored)('$name', ({ name, link, autosave, summary, at, points }) => {
  const text = readFileSync(
    new URL(`../fixtures/released/${name}.hasts.json`, import.meta.url),
    'utf8',
  );
  const isMigrated = name === 'rounded-knots';

  it('opens whole from its file, its link and its autosave', () => {
    const { document, warnings } = load(text);
    const expected = isMigrated ? text.replace('0.30000000000000004', '0.3') : text;
    expect(JSON.parse(documentText(document))).toEqual(JSON.parse(expected));
    expect(warnings).toEqual((WARNINGS[name] ?? []).map((words) => expect.stringMatching(words)));
    expect(unpackLink(link)).toMatchObject({ document, view: { mode: 'mesh' } });
    expect(admitDocument(autosave.document)).toEqual(document);
  });

  it('has the same surface and refinement', () => {
    const { document } = load(text);
    // The three elements of no width are gone.
    const levels = isMigrated ? [{ ...summary.levels[0], elements: 9 }] : summary.levels;
    expect(info(document)).toMatchObject({ ...summary, levels });
    expect(evaluate(document, at as [number, number][])).toEqual(
      points.map((point) => point.map((x) => expect.closeTo(x, 11))),
    );
  });
});
