import { sameJson } from '../kernel/common/sameJson';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { patchesOf } from '../kernel/document/patches';

const KEPT = 10;
/** A drag makes many, and those that are kept must be copied by every collection of garbage. */
const KEPT_PREVIEWS = 3;

/** The models last used, by the page's number for their document, so that it is sent only once. */
export class Models {
  private readonly kept = new Map<number, Model>();
  private readonly previews = new Map<number, Model>();

  keep(token: number, model: Model, isPreview = false): Model {
    const [own, most] = isPreview ? [this.previews, KEPT_PREVIEWS] : [this.kept, KEPT];
    own.delete(token);
    own.set(token, model);
    for (const oldest of own.keys()) if (own.size > most) own.delete(oldest);
    return model;
  }

  find(token: number, document?: AnyDocument): Model | undefined {
    const known = this.kept.get(token);
    if (known) return this.keep(token, known);
    if (this.previews.has(token)) return this.previews.get(token);
    if (!document) return undefined;
    const meshes = (own: AnyDocument): unknown =>
      patchesOf(own).map(({ degree, knots, segments }) => [degree, knots, segments]);
    const relative = [...this.kept.values()].findLast((other) =>
      sameJson(meshes(document), meshes(other.document)),
    );
    return this.keep(token, new Model(document, relative));
  }
}
