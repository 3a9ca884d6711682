import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readSurfaces } from '../../src/formats/read';
import { writeModel, type Solution } from '../../src/formats/write';
import { HastsError } from '../../src/kernel/common/errors';
import { Model } from '../../src/kernel/document/model';

/** Other people's files. They are kept beside the repository, and tests of them skip without. */
export const SAMPLES = fileURLToPath(new URL('../../../shared/samples/', import.meta.url));
export const hasSamples = existsSync(SAMPLES);

export function sample(name: string) {
  return readFileSync(SAMPLES + name);
}

export function load(content: string | Uint8Array, patch = 1) {
  const { surfaces } = readSurfaces(Buffer.from(content));
  const { model, warnings } = surfaces[patch - 1].load();
  return { document: model.document, warnings };
}

export function loadAll(content: string | Uint8Array) {
  return readSurfaces(Buffer.from(content)).loadAll();
}

export function extractionOf(content: string | Uint8Array) {
  return readSurfaces(Buffer.from(content)).extraction!;
}

export function open(content: string | Uint8Array, patch = 1) {
  return new Model(load(content, patch).document);
}

export function written(extension: string, model: Model, solution?: Solution) {
  return Buffer.concat(
    Array.from(
      writeModel(extension, model, () => {}, solution),
      (chunk) => Buffer.from(chunk),
    ),
  );
}

export function warningsOf(extension: string, model: Model) {
  const warnings: string[] = [];
  const chunks = writeModel(extension, model, (text) => warnings.push(text));
  chunks[Symbol.iterator]().next();
  return warnings;
}

/** The message that the work is refused with. Success, and any other error, fail the test. */
export function refusal(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof HastsError) return error.message;
    throw error;
  }
  throw new Error('It was not refused');
}

/** Like `replace`, but a fixture that no longer holds the text is noticed. */
export function edit(text: string, old: string | RegExp, replacement: string) {
  const edited = text.replace(old, replacement);
  if (edited === text) throw new Error(`The fixture has no ${old}`);
  return edited;
}

export const GRID = [0, 0.13, 0.5, 0.77, 1].flatMap((s, _, all) => all.map((t) => [s, t] as const));
