export type ClassroomKind = 'exercise' | 'hand-in';

const PEEK = 4096;

/** Goes by the field "format", which stands near one end of the file. */
export async function classroomKindOf(contents: Blob): Promise<ClassroomKind | undefined> {
  const ends = await new Blob([contents.slice(0, PEEK), contents.slice(-PEEK)]).text();
  return /"format"\s*:\s*"hasts-(exercise|hand-in)"/.exec(ends)?.[1] as ClassroomKind | undefined;
}
