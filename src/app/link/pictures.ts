import { withFields, type HastsDocument } from '../../kernel/document/document';
import type { Summary } from '../../kernel/document/summary';
import type { Change, ChangeReport } from '../../kernel/changes/change';
import type { Optional, PictureAnswer, PictureParts, PictureRequest } from '../../worker/pictures';
import { useView } from '../state/view';
import { ask, newToken, setToken } from './kernel';

export interface Picture extends PictureParts {
  readonly document: HastsDocument;
  readonly summary: Summary;
}

/** A picture that may lack what a preview does not show. */
export type Glimpse = Omit<Picture, Optional> & Partial<Picture>;

/** A change with its result, whether or not it has been kept. */
export interface Changed<Result extends Glimpse = Picture> {
  readonly before: Picture;
  readonly change: Change;
  readonly picture: Result;
  readonly report: ChangeReport;
}

const PART_NAMES = ['mesh', 'net', 'elements', 'functions', 'surface'] as const;

function requestFor(known?: Picture): PictureRequest {
  return {
    have: known ? PART_NAMES.map((name) => known[name].key) : [],
    detail: useView.getState().detail,
  };
}

function assemble(document: HastsDocument, answer: PictureAnswer, known?: Picture): Picture {
  const parts = PART_NAMES.map((name) => [
    name,
    typeof answer[name] === 'string' ? known![name] : answer[name],
  ]);
  return { ...Object.fromEntries(parts), document, summary: answer.summary };
}

/** The parts that `known` shares with the result are neither made nor sent again. */
export async function fetchPicture(document: HastsDocument, known?: Picture): Promise<Picture> {
  return assemble(document, await ask('picture', document, requestFor(known)), known);
}

async function changed(before: Picture, change: Change, request: PictureRequest): Promise<Changed> {
  const token = newToken();
  const { fields, report, picture } = await ask('change', before.document, change, token, request);
  if (Object.keys(fields).length === 0) return { before, change, report, picture: before };
  const document = withFields(before.document, fields);
  setToken(document, token);
  return { before, change, report, picture: assemble(document, picture, before) };
}

/** A change that alters nothing gives back the very same document. */
export function fetchChange(before: Picture, change: Change): Promise<Changed> {
  return changed(before, change, requestFor(before));
}

/** The preview of a mesh edit has no summary; that of a marking has. */
export function fetchPreview(before: Picture, change: Change): Promise<Changed<Glimpse>> {
  const { layers, mode, showsNet } = useView.getState();
  const omitted: Optional[] = change.kind === 'edit' ? ['summary'] : [];
  if (!layers[mode].anchors && !layers[mode].greville) omitted.push('functions');
  if (!showsNet) omitted.push('net');
  return changed(before, change, { ...requestFor(before), omitted });
}
