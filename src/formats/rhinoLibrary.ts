// McNeel's rhino3dm, which reads and writes .3dm files, started without waiting.
import type { RhinoModule } from 'rhino3dm';
import { HastsError } from '../kernel/common/errors';

export interface RhinoParts {
  readonly factory: (settings: object) => Promise<unknown>;
  readonly code: WebAssembly.Module;
}

/** The WebAssembly export that sets the library up. The name belongs to the pinned version. */
const SET_UP = 'pa';

let parts: RhinoParts | undefined;

/** In a browser the parts have to be fetched beforehand. Node finds them by itself. */
export function provideRhino(fetched: RhinoParts): void {
  parts = fetched;
}

function partsInNode(): RhinoParts {
  const node = globalThis.process?.getBuiltinModule;
  if (!node) throw new HastsError('Rhino files can be used in the studio and in Node only.');
  const require = node('node:module').createRequire(import.meta.url);
  const bytes = node('node:fs').readFileSync(require.resolve('rhino3dm/rhino3dm.wasm'));
  return { factory: require('rhino3dm'), code: new WebAssembly.Module(bytes) };
}

/**
 * Each call gives a library with memory of its own, which goes when it does: no object has to be
 * freed, and a damaged file cannot spoil the next.
 *
 * `read` and `write` do not wait, while the factory would set up only after a promise. All that
 * precedes that is done by the time it asks for the instance, so the set-up is run here instead.
 */
export function startRhino(): RhinoModule {
  const { factory, code } = (parts ??= partsInNode());
  let setUp!: () => void;
  const library = {
    print: () => {},
    printErr: () => {},
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: object) => void) => {
      const { exports } = new WebAssembly.Instance(code, imports);
      setUp = exports[SET_UP] as () => void;
      receive({ exports: { ...exports, [SET_UP]: () => {} } });
    },
  };
  void factory(library);
  setUp();
  return library as unknown as RhinoModule;
}
