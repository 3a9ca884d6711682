// Documents with known answers. The large ones are read from beside the repository, if they are there.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { HastsDocument } from '../../src/kernel/document/document';

const FOLDERS = ['../fixtures/cases/', '../../../shared/cases/'];

export function casePath(file: string) {
  return FOLDERS.map((folder) => fileURLToPath(new URL(folder + file, import.meta.url))).find(
    (path) => existsSync(path),
  );
}

export function readCaseFile(file: string) {
  return JSON.parse(readFileSync(casePath(file)!, 'utf8'));
}

export function caseDocument(name: string): HastsDocument {
  return readCaseFile(`${name}.hasts.json`);
}
