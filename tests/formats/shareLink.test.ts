import { zlibSync } from 'fflate';
import { expect, it } from 'vitest';
import { packLink, unpackLink } from '../../src/formats/shareLink';
import { Random } from '../support/random';
import { RING } from './fixtures';
import { refusal } from './support';

const payload = { document: { ...RING, title: 'Bézier ∞' }, view: { mode: 'basis' } };
const link = packLink(payload);

it('carries a document and a view in characters that a URL leaves alone', () => {
  expect(link).toMatch(/^[\w-]+$/);
  expect(unpackLink(link)).toEqual(payload);
});

it('notices a cut anywhere', () => {
  for (let at = 0; at < link.length; at++) {
    expect(refusal(() => unpackLink(link.slice(0, at)))).toMatch(/cut short or damaged/);
  }
});

it('never gives another document for a changed character', () => {
  for (let at = 0; at < link.length; at++) {
    const changed = link.slice(0, at) + (link[at] < 'a' ? 'w' : 'B') + link.slice(at + 1);
    let outcome;
    try {
      outcome = unpackLink(changed);
    } catch (error) {
      outcome = String(error);
    }
    // A few bits of the header and of the padding mean nothing.
    expect(outcome).toBeOneOf([payload, expect.stringMatching(/^HastsError: .*damaged/)]);
  }
});

it('says when a document is too large', () => {
  const random = new Random(1);
  const view = Array.from({ length: 5000 }, () => random.share());
  expect(refusal(() => packLink({ document: RING, view }))).toMatch(/too large for a link.*32,000/);
  expect(refusal(() => unpackLink('A'.repeat(32_001)))).toMatch(/limit is 32,000/);
});

it('stops unpacking at the limit', () => {
  const bomb = Buffer.from(zlibSync(new Uint8Array(12 * 2 ** 20))).toString('base64url');
  expect(refusal(() => unpackLink(bomb))).toMatch(/unpacks to more than the limit of 8 MB/);
});

it('admits the document', () => {
  expect(refusal(() => unpackLink(packLink({ document: { ...RING, degree: [9, 2] } })))).toMatch(
    /degree in s is 9/,
  );
});
