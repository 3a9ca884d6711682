import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import { inSpace } from './domain/space';
import { sliceOf, type Stage } from './element/stage';
import type { Problem } from './equations/problem';
import { assessment } from './estimation/assess';
import { problemOn } from './problems/problemOn';
import { assembly } from './system/assemble';
import type { Order, Reply, Task } from './team';

/** What a further thread does for the team of one run. */
export class Helper {
  private latest?: Order;
  private document?: AnyDocument;
  private model?: Model;
  private problem?: Problem;

  /** `pause` lets a newer order arrive. */
  constructor(
    private readonly reply: (reply: Reply) => void,
    private readonly pause: () => Promise<unknown>,
  ) {}

  async take(order: Order): Promise<void> {
    this.latest = order;
    this.document = order.document ?? this.document;
    let stage: Stage<unknown, unknown> | undefined;
    try {
      for (const index of order.slices) {
        await this.pause();
        if (this.latest !== order) return;
        stage ??= this.stageOf(order, order.task!);
        this.reply({ number: order.number, index, slice: sliceOf(stage, index) });
      }
    } catch {
      // The leader makes these slices itself, and so meets the first error in the elements' order.
    }
  }

  private stageOf({ problem: name }: Order, task: Task): Stage<unknown, unknown> {
    if (this.model?.document !== this.document) this.model = new Model(this.document!, this.model);
    const problem = (this.problem ??= problemOn(this.model!, name));
    const mesh = inSpace(this.model!.bezierMesh('truncated'), problem.space);
    if (task.kind === 'assemble') return assembly(mesh, problem);
    const { coefficients, rule, jumps } = task;
    return assessment(
      { mesh, components: problem.form.components, coefficients },
      problem,
      rule,
      jumps,
    );
  }
}
