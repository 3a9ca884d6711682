import { describe, expect, it, vi } from 'vitest';
import { suspectEntries } from '../../src/app/checker/suspects';
import { paintPlane, planeLabels } from '../../src/app/checker/paintPlane';
import { checkedFile } from '../../src/app/editor/checker';
import { openFile, openFiles } from '../../src/app/storage/files';
import { faceOn, FROM_ABOVE } from '../../src/app/workers/picture';
import { FITTED, Viewport } from '../../src/drawing/viewport';
import { figureText } from '../../src/formats/figure/figure';
import { Session } from '../../src/worker/checker/session';
import { STRIP_IGA } from '../formats/fixtures';
import { assertNear } from '../support/checks';
import {
  cornerDocument,
  extractionText,
  spoilEntry,
  SPOILT_ELEMENT,
} from '../support/faultyExtraction';
import { openEditor } from './testEditor';

const SOUND = extractionText(cornerDocument());
const SPOILT = extractionText(cornerDocument(), spoilEntry);
const sessionOf = (text: string) => Session.of(new Blob([text]));

async function checking(text: string) {
  const user = await openEditor(cornerDocument());
  await openFile(user.editor, new Blob([text]), 'theirs.json');
  const verified = () =>
    vi.waitUntil(() => user.editor.state.checker!.verdict, { timeout: 30_000 });
  await verified();
  return Object.assign(user, { verified, state: () => user.editor.state.checker! });
}

it('an extraction is verified as it opens, and the document waits unharmed behind it', async () => {
  const user = await checking(SPOILT);
  const { document } = user;
  const { verdict, failure } = user.state();
  expect(verdict!.checks.find(({ name }) => name === failure)!.elements![0]).toBe(SPOILT_ELEMENT);
  const facts = (await sessionOf(SPOILT)).facts({ kind: 'element', number: SPOILT_ELEMENT });
  const { rows } = suspectEntries(facts, verdict!.checks);
  expect(rows.flatMap((row, r) => row.flatMap((is, k) => (is ? [[r, k]] : [])))).toEqual([[4, 0]]);
  for (const command of ['T', 'Ctrl+S', 'Ctrl+Z']) {
    await user.ask(command);
    expect(user.said).toMatch(/needs a T-mesh/);
  }
  expect(user.document).toBe(document);
  await user.editor.history.open(cornerDocument(1));
  expect(user.editor.state.checker).toBeUndefined();
});

describe.each(['hierarchical', 'truncated'] as const)('in the %s basis', (basis) => {
  const document = { ...cornerDocument(), basis };
  const { elements } = JSON.parse(extractionText(document));
  const number = elements.findLastIndex(({ functions }) => functions.length > 9);
  async function suspectsOf(spoil) {
    const session = await sessionOf(extractionText(document, (own) => spoil(own.elements[number])));
    const { checks } = session.verify();
    const all = elements.map((_, k) =>
      suspectEntries(session.facts({ kind: 'element', number: k }), checks),
    );
    return { checks, own: all[number], boxed: [...all.keys()].filter((k) => all[k].hasAny) };
  }
  const places = (flags: boolean[]) => [...flags.keys()].filter((k) => flags[k]);

  it.each([0, 4, 5])(
    'only a wrong entry in column %i is boxed, and told what it should be',
    async (k) => {
      const { operator, functions } = elements[number];
      const row = operator.findLastIndex((own) => own[k] > 0.1);
      const { own, boxed } = await suspectsOf((element) => (element.operator[row][k] -= 0.1));
      expect([boxed, places(own.rows.flat())]).toEqual([[number], [9 * row + k]]);
      expect(places(own.columns).filter((column) => column !== k)).toEqual([]);
      expect(own.corrections).toHaveLength(1);
      const [, named, wanted] = /^Function (\d+) .* ([\d.]+)\.$/.exec(own.corrections[0])!;
      expect(Number(named)).toBe(functions[row]);
      assertNear(Number(wanted), operator[row][k], 1e-6);
    },
  );

  it('a function that an element omits is named, and its rows next door are not boxed', async () => {
    const { checks, boxed } = await suspectsOf(({ functions, operator }) => {
      for (const list of [functions, operator]) list.shift();
    });
    expect(checks.find(({ name }) => name.startsWith('Continuity'))!.detail).toContain(
      `Element ${number} omits function ${elements[number].functions[0]},`,
    );
    expect(boxed.filter((k) => k !== number)).toEqual([]);
  });
});

it('a flat extraction is seen face on, and takes the views and projections', async () => {
  const ends = [
    [2, 1, 0],
    [0, 1, 3],
    [1, 0, 1],
    [1, 1, 0.1],
  ];
  expect(ends.map((end) => faceOn([[0, 0, 0], end]))).toEqual([
    FROM_ABOVE,
    [1, 0, 0],
    [0, -1, 0],
    undefined,
  ]);
  const user = await checking(SOUND);
  const fit = vi.fn();
  user.editor.poses.cameras.add({ fit });
  await user.ask('7');
  expect([fit.mock.calls, user.editor.state.isOrthographic]).toEqual([[[FROM_ABOVE]], true]);
  await user.ask('O');
  expect([user.editor.state.isOrthographic, user.said]).toEqual([false, '']);
});

it('the parameter space is a figure of every element, with its axes', async () => {
  const boxes = (await sessionOf(SOUND)).boxes();
  const plane = { ...boxes, patch: 0, levelCount: 3, domain: [0, 1, 0, 1] as const };
  const svg = figureText('.svg', {
    title: 'Theirs',
    viewport: new Viewport(FITTED, [500, 500]),
    paint: (painter, viewport, palette) => paintPlane(painter, plane, [], viewport, palette),
    labels: (viewport, edges) => planeLabels(plane.domain, viewport, edges),
  });
  expect(svg.match(/<rect [^>]* width="([\d.]+)" height="\1"/g)).toHaveLength(boxes.levels.length);
  expect(svg.match(/[^>]+(?=<\/text>)/g)!.join(' ')).toBe(
    's 0 0.25 0.5 0.75 1 t 0 0.25 0.5 0.75 1',
  );
});

it('a rewritten file keeps the selection and the views, and is verified again', async () => {
  const user = await checking(SPOILT);
  user.editor.checker.select({ kind: 'element', number: 3 });
  user.editor.checker.set({ tab: 'sparsity' });
  const { subject } = user.state();
  await openFile(user.editor, new Blob([SOUND]), 'theirs.json', { isRewritten: true });
  await user.verified();
  expect(user.state()).toMatchObject({
    subject,
    tab: 'sparsity',
    selection: { number: 3 },
    failure: undefined,
  });
  await openFile(user.editor, new Blob([STRIP_IGA]), 'theirs.json', { isRewritten: true });
  expect(user.state().selection).toBeUndefined();
});

it('Stop ends Verify and loses nothing', async () => {
  const user = await checking(SOUND);
  user.editor.checker.set({ verdict: undefined });
  const running = user.editor.checker.verify();
  user.editor.checker.stop();
  await running;
  expect([user.state().verdict, user.state().progress, user.said]).toEqual([
    undefined,
    undefined,
    '',
  ]);
  await user.editor.checker.verify();
  expect(user.state().verdict!.checks.length).toBeGreaterThan(5);
});

it('a comparison lists what one side lacks, and rebuilding from the cells removes it', async () => {
  const user = await checking(extractionText(cornerDocument(1)));
  const { checker } = user.editor;
  await checker.compareWith(user.document);
  const { lists } = user.state().comparison;
  expect(lists.slice(0, 2).map(({ kind, count }) => [kind, count])).toEqual([
    ['our element', 36],
    ['their element', 9],
  ]);
  checker.showFinding(lists[1].findings[0]);
  expect(user.state().selection).toEqual({
    kind: 'element',
    number: lists[1].findings[0].position,
  });
  await checker.compareWith(user.document, true);
  expect(user.state().comparison).toMatchObject({ same: true });
  await checker.openRebuilt();
  expect(user.document.refined).toEqual(cornerDocument(1).refined);
});

it('a series plays in the order of its names, and stops at the first file that differs', async () => {
  const user = await openEditor([1, 1]);
  const lacking = extractionText(cornerDocument(1), ({ functions, elements }) => {
    functions.pop();
    for (const element of elements) element.functions = element.operator = undefined;
  });
  const files = {
    'step10.json': SOUND,
    'step9.json': lacking,
    'step2.json': extractionText(cornerDocument(0)),
    'base.hasts.json': JSON.stringify(cornerDocument(0)),
  };
  await openFiles(
    user.editor,
    Object.entries(files).map(([name, text]) => new File([text], name)),
  );
  await user.editor.checker.play();
  expect(user.said).toBe('Stopped at step9.json: it differs from the document.');
  expect(user.editor.state.checker).toMatchObject({ step: 1, isPlaying: false });
});

it('a mesh that is no T-mesh is offered for drawing, with every faulty end', async () => {
  const user = await openEditor([1, 1]);
  const { format, degree, knots } = cornerDocument();
  const patch = { degree, knots, segments: { vertical: [[5, 4, 6]] } };
  await openFile(
    user.editor,
    new Blob([JSON.stringify({ format, version: 2, patches: [{ degree, knots }, patch] })]),
    'a.json',
  );
  expect(user.editor.state.cage).toMatchObject({
    message: expect.stringMatching(/2.*loose end.*\(5, 4\)/),
    invalid: {
      size: [9, 9],
      ends: [
        [4, 3],
        [4, 5],
      ],
    },
  });
});

describe('looking things up', () => {
  const { elements, functions } = JSON.parse(SOUND);

  it("a document's own numbers are those of its exported extraction", async () => {
    for (const session of [
      await sessionOf(JSON.stringify(cornerDocument())),
      await sessionOf(SOUND),
    ]) {
      for (const number of [0, 20, elements.length - 1]) {
        const facts = session.facts({ kind: 'element', number });
        expect(facts.box).toEqual(elements[number].box);
        expect(facts.functions.toSorted((a, b) => a - b)).toEqual(elements[number].functions);
        for (const other of facts.neighbours.flat())
          expect(session.facts({ kind: 'element', number: other }).neighbours.flat()).toContain(
            number,
          );
      }
      expect(session.facts({ kind: 'function', number: 30 }).elements).toEqual(
        [...elements.keys()].filter((k) => elements[k].functions.includes(30)),
      );
    }
  });

  it('a file without operators has the neighbours that its boxes give', async () => {
    const bare = elements.map(({ level, box }) => ({ level, box }));
    const least = await sessionOf(JSON.stringify({ degree: [2, 2], functions, elements: bare }));
    const [found, known] = [least, await sessionOf(SOUND)].map(
      (own) => own.facts({ kind: 'element', number: 17 }).neighbours,
    );
    expect(found).toEqual(known);
  });

  it('tables are filtered and sorted', async () => {
    const session = await sessionOf(SOUND);
    const query = {
      kind: 'element',
      sort: 's0',
      isDescending: true,
      filter: 'Level = 2, t0>=1/2',
    } as const;
    const wanted = [...elements.keys()]
      .filter((k) => elements[k].level === 2 && elements[k].box[2] >= 0.5)
      .sort((a, b) => elements[b].box[0] - elements[a].box[0]);
    const { count, rows } = session.page(query, 2, 5);
    expect([count, rows.map(([number]) => number)]).toEqual([wanted.length, wanted.slice(2, 7)]);
    expect([session.rowOf(query, wanted[4]), session.rowOf(query, 0)]).toEqual([4, -1]);
    expect(session.page({ ...query, kind: 'function', filter: 'level!=1' }, 0, 1).count).toBe(
      functions.filter(({ level }) => level > 1).length,
    );
    expect(() => session.page({ ...query, filter: 'depth=2' }, 0, 1)).toThrow(
      /"depth=2" is not a condition.*level/,
    );
  });

  it('the sparsity has an entry for each two functions on an element', async () => {
    const { pixels, entries, bandwidth } = (await sessionOf(STRIP_IGA)).sparsity(6, {
      kind: 'function',
      number: 0,
    });
    expect([entries, bandwidth, pixels.join('')]).toEqual([
      28,
      4,
      '220220' + '211111' + '011011' + '210110' + '211111' + '011011',
    ]);
  });

  it('the scene has the values of a function, and a line along each edge by its continuity', async () => {
    const session = await sessionOf(STRIP_IGA);
    const { shading } = session.surface();
    const { samples } = session.samples(0);
    for (let at = 0; at < samples.length; at += 3) {
      assertNear(
        samples[at + 2],
        Math.max(0, 1 - shading.positions[at]) * (1 - shading.positions[at + 1]),
        1e-6,
      );
    }
    const [{ order, lines }, ...others] = session.continuityLines(session.verify().edges);
    expect([order, others, new Set(lines.filter((_, at) => at % 3 === 0))]).toEqual([
      0,
      [],
      new Set([1]),
    ]);
  });
});

it('an extraction is solved on once, and again when the file is rewritten', async () => {
  const { editor, state } = await checking(SOUND);
  await editor.checker.solve('patch');
  const { summary, solution } = state().solved;
  expect(summary.errorH1).toBeLessThan(1e-9);
  const ask = (...args) => editor.checker.ask(state().files[0], ...args);
  const [{ samples }, { shading }] = [
    await ask('solutionSamples', solution, 'map'),
    await ask('surface'),
  ];
  for (let at = 0; at < samples.length; at += 3) {
    const [x, y] = [0, 1].map((k) => shading.origin[k] + shading.positions[at + k]);
    expect(Math.abs(samples[at + 2] - (1 + 2 * x - 3 * y))).toBeLessThan(1e-5);
  }
  expect(await (await ask('write', '.vtu', solution)).file.text()).toContain('"estimator"');
  expect(await (await ask('matrixMarket', solution)).matrix.text()).toMatch(/^%%MatrixMarket/);

  await editor.checker.reload(checkedFile(new Blob([SPOILT]), 'theirs.json'));
  const spoilt = await vi.waitUntil(() => state().solved, { timeout: 30_000 });
  expect(spoilt.summary.errorH1).toBeGreaterThan(1e-4);

  const cancelled = editor.checker.solve('patch');
  await Promise.all([editor.checker.solve(), cancelled]);
  expect([state().solved, state().solving]).toEqual([undefined, undefined]);
  await editor.checker.solve('document');
  expect(state().solved).toMatch(/no problem of its own/);
});
