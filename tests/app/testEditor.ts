import { expose, wrap } from 'comlink';
import { onTestFinished, vi } from 'vitest';
import { perform } from '../../src/app/commands/command';
import { COMMAND_GROUPS } from '../../src/app/commands/commands';
import { createEditor } from '../../src/app/editor/editor';
import { spaceOf } from '../../src/app/editor/view';
import { MeshInput } from '../../src/app/meshView/input';
import { Layout } from '../../src/drawing/layout';
import { Viewport } from '../../src/drawing/viewport';
import { FitApi } from '../../src/worker/fitApi';
import { KernelApi } from '../../src/worker/kernelApi';

/** Serves an API in this process, with every message copied as it is for a worker. */
function inProcess(makeApi) {
  const connect = (onDeath) => {
    const { port1, port2 } = new MessageChannel();
    expose(makeApi(), port1);
    onTestFinished(() => port1.close());
    connect.kill = onDeath;
    return { remote: wrap(port2), stop: () => port1.close() };
  };
  return connect;
}

/**
 * An editor with a mesh view that draws nothing. It opens a document, an example, or a grid [degree, size].
 * Places are indices from 1, as the rulers show them.
 */
export async function openEditor(start, solverApi?) {
  const workers = {
    kernel: inProcess(() => new KernelApi()),
    solver: inProcess(() => solverApi),
    fit: inProcess(() => new FitApi()),
  };
  const editor = createEditor(workers);
  const document = await editor.kernel.call((kernel) =>
    typeof start === 'string'
      ? kernel.example(start)
      : 'format' in start
        ? kernel.admit(start).then(({ document }) => document)
        : kernel.grid([start[0], start[0]], [start[1], start[1]]),
  );
  await editor.history.open(document);

  let feedback, stage;
  const input = new MeshInput(editor, (latest) => (feedback = latest));
  const element = Object.assign(new EventTarget(), {
    getBoundingClientRect: () => ({ left: 0, top: 0 }),
    setPointerCapture() {},
  });
  input.listen(element);
  const send = (type, fields) => {
    const { picture, camera } = editor.state;
    const layout = Layout.of(spaceOf(editor.state), picture.mesh);
    stage = { picture, layout, viewport: new Viewport(camera, [800, 800]), allows: 'tools' };
    input.setStage(stage);
    element.dispatchEvent(Object.assign(new Event(type), { pointerId: 1, button: 0 }, fields?.()));
  };
  const at = (place) => () => {
    const [clientX, clientY] = place.map((index, axis) =>
      stage.viewport.pixel(axis, stage.layout.ofIndex(axis, index - 1)),
    );
    return { clientX, clientY };
  };

  const user = {
    editor,
    workers,
    get document() {
      return editor.state.present.document;
    },
    get summary() {
      return editor.state.picture.summary;
    },
    get said() {
      return editor.state.notices.map(({ text }) => text).join(' ');
    },
    get hint() {
      return feedback.intent.hint;
    },
    /** Until the worker has answered everything. */
    idle: () =>
      vi.waitUntil(
        async () => (await editor.history.settled()) && editor.kernel.requests.getState() === 0,
        {
          interval: 2,
          timeout: 60_000,
        },
      ),
    /** A command, by its shortcut or its label. */
    ask: (name) =>
      perform(
        editor,
        Object.values(COMMAND_GROUPS)
          .flat()
          .find(({ shortcut, label }) => name === shortcut || name === label),
      ),
    /** At a pixel of the view, which is 800 by 800. */
    click([clientX, clientY]) {
      for (const type of ['pointermove', 'pointerdown', 'pointerup'])
        send(type, () => ({ clientX, clientY }));
    },
    hover: (place) => send('pointermove', at(place)),
    /** Presses at the first place and moves through the others, without letting go. */
    pull(first, ...others) {
      user.hover(first);
      send('pointerdown', at(first));
      others.forEach(user.hover);
    },
    release: () => send('pointerup'),
    drag(...places) {
      user.pull(...places);
      user.release();
    },
    escape: () => send('keydown', () => ({ key: 'Escape' })),
    losePointer: () => send('pointercancel'),
  };
  return user;
}
