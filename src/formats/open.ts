// From what a file holds to the model that was asked for.
import { joinMeetingSides } from '../kernel/changes/joining';
import { extractPatch } from '../kernel/changes/parting';
import { HastsError } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { counted, formatCount } from '../kernel/common/words';
import { admitModel } from '../kernel/document/admit';
import { withFields } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import { patchesOf, withPatches } from '../kernel/document/patches';
import type { Imported } from './read';

/** A number counts from 1. Without a choice a document opens whole, and any other file its first surface. */
export type PatchChoice = number | 'all';

export interface Opened {
  readonly model: Model;
  readonly warnings: string[];
  /** Of all that could have been chosen. */
  readonly names: string[];
}

export function openModel(imported: Imported, patch?: PatchChoice): Opened {
  if (imported.isDocument) return openDocument(imported, patch);
  const names = imported.surfaces.map(({ name }) => name);
  if (patch === 'all') return { ...openWhole(imported), names };
  return { ...chosen(imported.surfaces, patch ?? 1).load(), names };
}

function chosen<T>(surfaces: readonly T[], patch: number): T {
  if (patch <= surfaces.length) return surfaces[patch - 1];
  throw new HastsError(
    `There is no patch ${patch}: the file has ${counted(surfaces.length, 'surface')}.`,
  );
}

function openDocument({ surfaces: [only] }: Imported, patch?: PatchChoice): Opened {
  const { model: whole, warnings } = only.load();
  const names =
    whole.patches.length === 1
      ? [only.name]
      : whole.patches.map(({ fields, index }) => fields.name ?? `Patch ${index + 1}`);
  if (typeof patch !== 'number') return { model: whole, warnings, names };
  const { model, report } = extractPatch(whole, chosen(whole.patches, patch).index);
  return { model, warnings: [...warnings, ...(report.notes ?? [])], names };
}

function openWhole(imported: Imported): Omit<Opened, 'names'> {
  const { length } = imported.surfaces;
  if (length > LIMITS.patches) {
    throw new HastsError(
      `The file has ${formatCount(length)} surfaces; the limit for one model is ${formatCount(LIMITS.patches)}. Each can be opened by itself.`,
    );
  }
  const { surfaces, warnings, precision } = imported.loadAll();
  const patches = surfaces.map(({ name, document }) => ({
    ...(length > 1 && { name }),
    ...patchesOf(document)[0],
  }));
  const basis = surfaces.find(({ document }) => document.basis)?.document.basis;
  const apart = admitModel(withPatches(withFields(surfaces[0].document, { basis }), patches));
  // Only a .tsm can be unsuitable, and that is one open patch.
  if (!apart.isSuitable) return { model: apart, warnings };
  const joined = joinMeetingSides(apart, precision);
  return { model: joined.model, warnings: [...warnings, ...joined.warnings] };
}
