// A hand-in is only a claim. Its moves are made again on the teacher's own copy of the exercise.
import * as z from 'zod/mini';
import { HastsError } from '../kernel/common/errors';
import { admitModel } from '../kernel/document/admit';
import { parse } from '../kernel/document/fieldParsing';
import { Model } from '../kernel/document/model';
import { MOST, type Attempt, type HandIn, type Step } from './exercise';
import { goalOf } from './goals';
import { judge } from './judge';
import { replay, type Replayed } from './moves';
import {
  checkFormat,
  count,
  ELEMENT_REF,
  FUNCTION_REF,
  listOf,
  LOOK,
  maybe,
  oneOf,
  record,
  words,
} from './schemaParts';

const typed = maybe(listOf(z.number('must be a number'), 100));
const attemptSchema = record({
  moves: listOf(z.unknown(), MOST.moves),
  answer: maybe(
    record({
      picked: maybe(
        z.discriminatedUnion(
          'kind',
          [record({ ...FUNCTION_REF, patch: count }), record({ ...ELEMENT_REF, patch: count })],
          'must be a function or an element',
        ),
      ),
      knots: maybe(record({ s: typed, t: typed })),
      statuses: maybe(listOf(oneOf(['active', 'replaced', 'unsupported']), 100)),
      look: maybe(record(LOOK)),
    }),
  ),
  hints: maybe(count),
  misses: maybe(count),
});

const handInSchema = record({
  format: z.literal('hasts-hand-in'),
  version: z.literal(1),
  name: words(MOST.title),
  exercise: record({ title: words(MOST.title), fingerprint: words(64) }),
  steps: listOf(z.nullable(attemptSchema), MOST.steps),
});

/** The moves are admitted as they are replayed, so that a bad one spoils its own step alone. */
export function admitHandIn(value: unknown): HandIn {
  checkFormat(value, 'hasts-hand-in', 'a hand-in');
  return parse(handInSchema, value, ['The hand-in']);
}

export interface Mark {
  /** 'seen': done by the student's word, as the step asks only to read or to look. */
  readonly result: 'solved' | 'seen' | 'not solved' | 'not tried' | 'refused';
  readonly moves?: number;
  readonly remark?: string;
}

export async function markAttempt(step: Step, attempt?: Attempt | null): Promise<Mark> {
  if (!attempt) return { result: 'not tried' };
  const { answer, moves } = attempt;
  try {
    let last: Replayed | undefined;
    for (last of replay(step, moves));
    // Whatever the moves led to must be a document that the studio would open.
    const model = last ? admitModel(last.model.document) : new Model(step.document);
    const propagated = last?.report.totals?.propagated;
    const findings = await judge(model, step.goals, { moves: moves.length, propagated, answer });
    const remark = findings.flatMap((finding) => finding.remark ?? []).join(' ') || undefined;
    const isProved = step.goals.length > 0 && !goalOf(step.goals, 'look');
    const result = !findings.every(({ isMet }) => isMet)
      ? 'not solved'
      : isProved
        ? 'solved'
        : 'seen';
    return { result, moves: moves.length, remark };
  } catch (error) {
    return {
      result: 'refused',
      remark: error instanceof HastsError ? error.message : 'Its moves cannot be made.',
    };
  }
}
