import { sameJson } from '../kernel/common/sameJson';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { patchesOf } from '../kernel/document/patches';

const KEPT = 10;

/** The models last used, by the page's number for their document, so that it is sent only once. */
export class Models {
  private readonly kept = new Map<number, Model>();

  keep(token: number, model: Model): Model {
    this.kept.delete(token);
    this.kept.set(token, model);
    for (const oldest of this.kept.keys()) if (this.kept.size > KEPT) this.kept.delete(oldest);
    return model;
  }

  find(token: number, document?: AnyDocument): Model | undefined {
    const known = this.kept.get(token);
    if (known) return this.keep(token, known);
    if (!document) return undefined;
    const meshes = (own: AnyDocument): unknown =>
      patchesOf(own).map(({ degree, knots, segments }) => [degree, knots, segments]);
    const relative = [...this.kept.values()].findLast((other) =>
      sameJson(meshes(document), meshes(other.document)),
    );
    return this.keep(token, new Model(document, relative));
  }
}
