import codeAddress from 'rhino3dm/rhino3dm.wasm?url';
import factory from 'rhino3dm/rhino3dm.module.js';
import { HastsError } from '../kernel/common/errors';
import { provideRhino } from '../formats/rhinoLibrary';

let isFetched = false;

/** The library weighs more than all the rest of the app, so only a Rhino file asks for it. */
export async function fetchRhino(): Promise<void> {
  if (isFetched) return;
  const response = await fetch(codeAddress).catch(() => undefined);
  if (!response?.ok) throw new HastsError('The part that handles Rhino files could not be loaded.');
  provideRhino({ factory, code: await WebAssembly.compile(await response.arrayBuffer()) });
  isFetched = true;
}
