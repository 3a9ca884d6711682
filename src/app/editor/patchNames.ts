import { SIDE_NAMES } from '../../kernel/common/sides';
import type { AnyDocument } from '../../kernel/document/document';
import { patchesOf } from '../../kernel/document/patches';
import type { SeamSide } from '../../kernel/tmesh/joins';

export function patchName(document: AnyDocument, patch: number): string {
  const { name } = patchesOf(document)[patch];
  const plain = `Patch ${patch + 1}`;
  return name && name !== plain ? `${patch + 1}: ${name}` : plain;
}

export function sideName(document: AnyDocument, { patch, side, reversed }: SeamSide): string {
  return `${patchName(document, patch)}, ${SIDE_NAMES[side]}${reversed ? ', reversed' : ''}`;
}

/** False for one patch without joins, of which nothing need be said. */
export function isWhole(document: AnyDocument): boolean {
  return document.version === 2 && document.patches.length + (document.joins?.length ?? 0) > 1;
}
