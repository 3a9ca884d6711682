import { sameJson } from '../kernel/common/sameJson';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { patchesOf } from '../kernel/document/patches';

const KEPT = 10;

/** The models last used, by the page's number for their document, so that it is sent only once. */
const models = new Map<number, Model>();

export function keepModel(token: number, model: Model): Model {
  models.delete(token);
  models.set(token, model);
  for (const oldest of models.keys()) if (models.size > KEPT) models.delete(oldest);
  return model;
}

export function findModel(token: number, document?: AnyDocument): Model | undefined {
  const known = models.get(token);
  if (known) return keepModel(token, known);
  if (!document) return undefined;
  const meshes = (own: AnyDocument): unknown =>
    patchesOf(own).map(({ degree, knots, segments }) => [degree, knots, segments]);
  const relative = [...models.values()].findLast((other) =>
    sameJson(meshes(document), meshes(other.document)),
  );
  return keepModel(token, new Model(document, relative));
}
