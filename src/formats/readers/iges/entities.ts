// The directory of an IGES file.
import { refuseAt, wholeOf } from '../fields';
import type { Matrix } from '../placement';
import type { Card, Sections } from './cards';
import { Parameters, type Delimiters } from './parameters';

export interface Entity {
  readonly type: number;
  readonly form: number;
  readonly label: string;
  /** The line of its directory entry. */
  readonly line: number;
  /** False where the file says that it is only a part of another entity. */
  readonly isIndependent: boolean;
  /** Counted from 1, after the type. */
  readonly parameters: () => Parameters;
  /** The entity that one of its parameters points to. */
  readonly follow: (pointer: number) => Entity;
  /** The pointer to its transformation, or 0. */
  readonly transformation: number;
}

const TRANSFORMATION = 124;

export function readEntities(
  { D: directory, P: data }: Sections,
  delimiters: Delimiters,
): Entity[] {
  if (directory.length % 2 === 1)
    refuseAt(directory.at(-1)!, 'a directory entry lacks its second line');
  const entities: Entity[] = [];
  for (let at = 0; at < directory.length; at += 2) {
    const [first, second] = [directory[at], directory[at + 1]];
    const number = (card: Card, field: number): number =>
      wholeOf(column(card, field).trim() || '0', card);
    const type = number(first, 1);
    entities.push({
      type,
      form: number(second, 5),
      label: column(second, 8).trim(),
      line: first.line,
      isIndependent: Number(column(first, 9).slice(2, 4)) % 2 === 0,
      transformation: number(first, 7),
      parameters: () => {
        const [start, count] = [number(first, 2), number(second, 4)];
        if (start < 1 || count < 1 || start + count - 1 > data.length) {
          refuseAt(first, `entity ${type} points to parameter lines that the file does not have`);
        }
        return new Parameters(type, data.slice(start - 1, start - 1 + count), delimiters);
      },
      // A pointer is the number of an entity's first directory line.
      follow: (pointer) =>
        entities[(pointer - 1) / 2] ??
        refuseAt(first, `entity ${type} points to ${pointer}, where no entity starts`),
    });
  }
  return entities;
}

function column({ data }: Card, field: number): string {
  return data.slice(8 * (field - 1), 8 * field);
}

/** In the order in which they apply: a transformation may have one of its own. */
export function matricesOf(entity: Entity): Matrix[] {
  const chain = new Set<Entity>();
  for (let owner = entity; owner.transformation !== 0;) {
    const next = owner.follow(owner.transformation);
    if (next.type !== TRANSFORMATION) {
      refuseAt(
        owner,
        `the transformation pointer ${owner.transformation} does not lead to an entity 124`,
      );
    }
    if (chain.has(next)) refuseAt(owner, 'the transformations refer to each other in a circle');
    chain.add((owner = next));
  }
  return [...chain].map((link) => link.parameters().take(12, 'its matrix'));
}
