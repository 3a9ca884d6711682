// What the page asks of the worker about exercises. It is fetched with the first lesson.
import type { ProblemName } from '../analysis/settings';
import { exampleDocument } from '../examples/build';
import type { ExampleId } from '../examples/catalogue';
import { admitExercise, writtenExercise } from '../exercises/admitExercise';
import type { Exercise, HandIn, Step } from '../exercises/exercise';
import { admitHandIn, markAttempt, type Mark } from '../exercises/handIn';
import { judge } from '../exercises/judge';
import { replay } from '../exercises/moves';
import { practice } from '../exercises/practice';
import { checkFileSize } from '../formats/read';
import { parseJson } from '../formats/readers/jsonText';
import { packJson, unpackJson } from '../formats/shareLink';
import type { Change } from '../kernel/changes/change';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';

/** A file, the part of a link that follows "=", or what the browser has stored. */
export type Source = { file: Blob } | { link: string } | { value: unknown };

async function valueOf(source: Source): Promise<unknown> {
  if ('value' in source) return source.value;
  if ('link' in source) return unpackJson(source.link);
  checkFileSize(source.file.size);
  return parseJson(await source.file.text());
}

export const CLASSROOM = {
  practice,

  examples: (ids: readonly ExampleId[]): AnyDocument[] => ids.map(exampleDocument),

  problemMesh: async (problem: ProblemName): Promise<AnyDocument> =>
    (await import('../analysis/problems/startingMeshes')).startingDocument(problem),

  async readExercise(
    source: Source,
    isDraft = false,
  ): Promise<{ exercise: Exercise; warnings: string[] }> {
    const warnings: string[] = [];
    const exercise = admitExercise(await valueOf(source), (text) => warnings.push(text), isDraft);
    return { exercise, warnings };
  },

  /** Refuses what a student's studio would refuse. */
  publish: (exercise: Exercise): object =>
    writtenExercise(admitExercise(writtenExercise(exercise))),

  /** What a teacher should know before giving it out. */
  async doubts({ steps }: Exercise): Promise<string[]> {
    const doubts: string[] = [];
    for (const [k, { document, goals }] of steps.entries()) {
      const findings = await judge(new Model(document), goals, { moves: 0 });
      const fault = findings.find(({ isFault }) => isFault);
      if (fault) doubts.push(`Step ${k + 1} cannot be judged as it starts. ${fault.remark}`);
      else if (goals.length > 0 && findings.every(({ isMet }) => isMet))
        doubts.push(`Step ${k + 1} starts with its goal met.`);
    }
    return doubts;
  },

  pack: (value: object): string => packJson(value, 'It'),

  readHandIn: async (source: Source): Promise<HandIn> => admitHandIn(await valueOf(source)),

  replay: (step: Step, moves: readonly unknown[]): { document: AnyDocument; change: Change }[] =>
    Array.from(replay(step, moves), ({ model, change }) => ({ document: model.document, change })),

  async mark({ steps }: Exercise, handIn: HandIn): Promise<Mark[]> {
    const marks: Mark[] = [];
    for (const [k, step] of steps.entries()) marks.push(await markAttempt(step, handIn.steps[k]));
    return marks;
  },
};
