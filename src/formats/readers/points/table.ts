// Points in a table, as programs, spreadsheets and people write one.
import { HastsError, type Warn } from '../../../kernel/common/errors';
import { floatList } from '../../../kernel/common/growable';
import { counted, quoted } from '../../../kernel/common/words';
import { checkPointCount, type PointCloud } from '../../../kernel/space/pointCloud';
import { numberedLines, refuseAt, type Row } from '../fields';
import { listed } from '../reader';
import { dialectOf, isNumeric, type Dialect } from './dialect';

const COMMENT = /^\s*"?(#|\/\/|%|!)/;
const EMPTY_ROW = /^[\s,;|"]*$|^sep=.$/i;
/** The dialect and the columns are judged by so many lines. */
const HEAD_LINES = 2000;
/** A name may have a unit after it, or a word before or after: "X [mm]", "pos_x", "Points:0". */
const NAMES = [
  'x|points:0|easting',
  'y|points:1|northing',
  'z|points:2|elevation|height',
  'u|s',
  'v|t',
].map(
  (letters) =>
    new RegExp(
      `^((pos|position|point|coord|coordinate|param|parameter)\\W?_?)?(${letters})([\\W_].*|coord\\w*)?$`,
      'i',
    ),
);

export function readTable(text: string, warn: Warn): PointCloud {
  const head: [number, string][] = [];
  for (const line of numberedLines(text)) if (head.push(line) === HEAD_LINES) break;
  const isContent = (content: string): boolean =>
    !COMMENT.test(content) && !EMPTY_ROW.test(content);
  const contents = head.filter(([, content]) => isContent(content));
  const dialect = dialectOf(contents.map(([, content]) => content));
  const rows = contents.map(([line, content]) => ({ line, fields: dialect.split(content) }));
  const body = bodyOf(rows);
  const [{ line: firstLine, fields: first }] = body;
  const above = head.filter(([line]) => line < firstLine);
  const header = headerOf(above, dialect, body[0]);
  // A bad first point must not pass for a title.
  const before = rows[rows.length - body.length - 1];
  const isValue = (field: string): boolean =>
    isNumeric(field) || /^[+-]?(nan|inf(inity)?)$/i.test(field);
  if (
    before?.fields.length === first.length &&
    before.fields.filter(isValue).length >= first.filter(isNumeric).length - 1
  ) {
    first.forEach((field, k) => isNumeric(field) && dialect.number(before.fields[k], before.line));
  }
  const titles = rows.filter(({ line }) => line < firstLine && line !== header?.line);
  if (titles.some(({ fields }) => fields.filter(isNumeric).length > 1)) {
    warn(`The points start on line ${firstLine}. What is above it was taken for a title.`);
  }
  const columns = header?.columns ?? columnsByPlace(body, dialect);
  const ignored = first.flatMap((field, k) =>
    field === '' || columns.includes(k)
      ? []
      : header?.fields[k]
        ? quoted(header.fields[k])
        : String(k + 1),
  );
  if (ignored.length > 0) {
    const taken = header
      ? ''
      : `; x, y and z are taken from columns ${listed(columns.slice(0, 3).map((k) => String(k + 1)))}`;
    warn(
      `${ignored.length > 1 ? 'Columns' : 'Column'} ${listed(ignored)} ${ignored.length > 1 ? 'are' : 'is'} ignored${taken}.`,
    );
  }

  const [positions, parameters] = [floatList(), floatList()];
  const [fewest, most] = [
    header ? Math.max(...columns) + 1 : first.length,
    Math.max(first.length, header?.fields.length ?? 0),
  ];
  for (const [line, content] of numberedLines(text)) {
    if (line < firstLine || !isContent(content)) continue;
    const fields = dialect.split(content);
    // Joined files repeat their header.
    if (header && fields[columns[0]] === header.fields[columns[0]]) continue;
    if (
      fields.length < (dialect.separator === ' ' ? first.length : fewest) ||
      fields.length > most
    ) {
      refuseAt(
        { line },
        `${quoted(content)} has ${counted(fields.length, 'column')}, where line ${firstLine} has ${first.length}`,
      );
    }
    for (let k = 0; k < columns.length; k++)
      (k < 3 ? positions : parameters).push(dialect.number(fields[columns[k]], line));
    checkPointCount(positions.length / 3);
  }
  return {
    positions: positions.view(),
    parameters: columns.length > 3 ? parameters.view() : undefined,
  };
}

/** The rows from the first that has as many numbers as most do. */
function bodyOf(rows: Row[]): Row[] {
  const counts = rows.map(({ fields }) => fields.filter(isNumeric).length);
  const usual = counts.filter((count) => count > 0).sort((a, b) => a - b);
  const count = usual[usual.length >> 1] ?? 0;
  if (count < 3) {
    throw new HastsError(
      `The file holds no points${count > 0 ? `: its rows have ${counted(count, 'number')}` : ''}. These can be read: a table with rows "x y z" or "u v x y z", G+Smo XML, PLY, OBJ and STL.`,
    );
  }
  const { length } = rows[counts.lastIndexOf(count)].fields;
  // Some tables number their columns in place of naming them.
  const isNumbering = ({ fields }: Row): boolean =>
    rows[1]?.fields.some((field) => /[.,]/.test(field)) &&
    fields.filter((field) => field !== '').every((field, k) => field === String(k));
  const first = rows.findIndex(
    (row, k) =>
      counts[k] === count && row.fields.length <= length + 1 && !(k === 0 && isNumbering(row)),
  );
  return rows.slice(Math.max(0, first));
}

/** The last line above the points that names x, y and z, with the columns of those, and of u and v. */
function headerOf(
  above: [number, string][],
  dialect: Dialect,
  first: Row,
): (Row & { columns: number[] }) | undefined {
  for (const [line, content] of above.toReversed()) {
    const bare = content.replace(COMMENT, '').trim();
    const plain = bare.replace(/\s*[([][^)\]]*[)\]]/g, '');
    for (const fields of [
      dialect.split(COMMENT.test(content) ? bare : content),
      plain.split(/[\s,;]+/),
    ]) {
      const found = NAMES.map((name) => fields.findIndex((field) => name.test(field)));
      const columns = found.slice(0, found[3] >= 0 && found[4] >= 0 ? 5 : 3);
      const fits =
        dialect.separator === ' '
          ? fields.length === first.fields.length
          : fields.length >= first.fields.length;
      if (fits && columns.every((k) => k >= 0 && k < first.fields.length))
        return { line, fields, columns };
    }
  }
  return undefined;
}

/** With no names: five numbers are u v x y z, and others start with x y z. Labels and a count do not count. */
function columnsByPlace(body: Row[], { separator }: Dialect): number[] {
  const [{ line, fields }] = body;
  const columns = fields.flatMap((field, k) => (isNumeric(field) ? k : []));
  const counts = (row: Row, k: number): boolean =>
    Number(row.fields[columns[0]]) === Number(fields[columns[0]]) + k;
  if (columns.length !== 3 && columns.length !== 5 && body.every(counts)) columns.shift();
  if (
    separator === ',' &&
    columns.length > 5 &&
    body.every((row) => row.fields.every((field) => /^[-+\d]*$/.test(field)))
  ) {
    refuseAt(
      { line },
      'the commas may be between columns or before decimals; name the columns, or put semicolons between them',
    );
  }
  return columns.length === 5 ? [...columns.slice(2), ...columns.slice(0, 2)] : columns.slice(0, 3);
}
