// One file that is being checked, and all that the page can ask about it.
import { Probe } from '../../analysis/probe';
import { runToEnd } from '../../analysis/runToEnd';
import type { ProblemName } from '../../analysis/settings';
import { openModel } from '../../formats/open';
import { checkFileSize, readSurfaces } from '../../formats/read';
import { writeModel } from '../../formats/write';
import { writeForeign } from '../../formats/writeForeign';
import type { BezierMesh, Face, FaceSide } from '../../kernel/bezier/bezierMesh';
import { ForeignMesh, type ForeignData } from '../../kernel/bezier/foreignMesh';
import type { Pair } from '../../kernel/common/axis';
import type { Box } from '../../kernel/common/box';
import { HastsError } from '../../kernel/common/errors';
import { floatList } from '../../kernel/common/growable';
import { formatCount } from '../../kernel/common/words';
import type { AnyDocument } from '../../kernel/document/document';
import { Model } from '../../kernel/document/model';
import { verifyMesh, verifyModel, type Check } from '../../kernel/inspect/verify';
import type { Point3 } from '../../kernel/space/surface';
import type { Shading } from '../shading';
import {
  colourOf,
  forWriting,
  matrixMarket,
  solvedOn,
  type Solution,
  type SolutionLook,
  type System,
} from '../solutions';
import type { StepRecord } from '../solverApi';
import { compareWith, rebuiltFrom, type Comparison } from './comparison';
import { Drawing, type Samples } from './drawing';
import { factsOf, type ElementFacts, type FunctionFacts } from './reports';
import { sparsityOf, type Sparsity } from './sparsity';
import { Survey, type Item } from './survey';
import { Tables, type TablePage, type TableQuery } from './tables';

/** Past this the triangles alone would take a gigabyte. */
const MOST_DRAWN = 300_000;

export interface Outline {
  readonly format: string;
  readonly warnings: readonly string[];
  readonly elements: number;
  readonly functions: number;
  readonly degrees: readonly Pair<number>[];
  /** 0 where the file does not say. */
  readonly levels: number;
  readonly patches: number;
  readonly hasBoxes: boolean;
  readonly hasOperators: boolean;
  readonly isDocument: boolean;
}

export interface Verdict {
  readonly checks: readonly Check[];
  /** Each inner face's order of continuity, element position, side and range. */
  readonly edges: Float64Array;
}

export type Solved = Pick<StepRecord, 'summary' | 'solution' | 'warnings'>;
export type Report = (stage: string, share: number) => void;

export class Session {
  private readonly mesh: BezierMesh;
  private readonly parts: { survey?: Survey; tables?: Tables; drawing?: Drawing } = {};

  private constructor(
    private readonly source: Model | ForeignData,
    private readonly about: Pick<Outline, 'format' | 'warnings'>,
  ) {
    this.mesh = 'elements' in source ? new ForeignMesh(drawable(source)) : source.bezierMesh();
  }

  static async of(contents: Blob): Promise<Session> {
    checkFileSize(contents.size);
    const imported = readSurfaces(new Uint8Array(await contents.arrayBuffer()));
    const { format, extraction } = imported;
    return extraction
      ? new Session(extraction.data, { format, warnings: extraction.warnings })
      : new Session(openModel(imported, 'all').model, { format, warnings: [] });
  }

  private get data(): ForeignData | undefined {
    return 'elements' in this.source ? this.source : undefined;
  }

  private get survey(): Survey {
    return (this.parts.survey ??= new Survey(this.mesh));
  }

  private get tables(): Tables {
    return (this.parts.tables ??= new Tables(this.survey, this.data?.nodes));
  }

  private get drawing(): Drawing {
    if (this.mesh.elementCount > MOST_DRAWN)
      throw new HastsError(`This view draws at most ${formatCount(MOST_DRAWN)} elements.`);
    return (this.parts.drawing ??= new Drawing(this.survey));
  }

  outline(): Outline {
    const { survey, mesh, data } = this;
    const degrees = new Map<number, Pair<number>>();
    for (let element = 0; element < mesh.elementCount; element++) {
      const degree = survey.degreeOf(element);
      degrees.set(16 * degree[0] + degree[1], degree);
    }
    const [levels, patches] = [survey.levels, survey.patches].map(
      (all) => 1 + all.reduce((a, b) => Math.max(a, b)),
    );
    return {
      ...this.about,
      elements: mesh.elementCount,
      functions: mesh.functionCount,
      degrees: [...degrees].sort(([a], [b]) => a - b).map(([, degree]) => degree),
      levels,
      patches,
      hasBoxes: survey.hasBoxes,
      hasOperators: data?.elements.every(({ rows }) => rows) ?? true,
      isDocument: !data,
    };
  }

  surface(): { shading: Shading; texels: Float32Array; extent: Pair<Point3> } {
    const { survey, drawing } = this;
    const { levels, degrees } = this.outline();
    const names = degrees.map(String);
    const classOf = (element: number): number =>
      levels > 0 ? survey.levels[element] : names.indexOf(String(survey.degreeOf(element)));
    return { ...drawing.surface(classOf), extent: drawing.extent };
  }

  samples(chosen: number | 'sum'): Samples {
    return this.drawing.samplesOf(chosen);
  }

  solve(problem: ProblemName, report?: Report): Solved {
    const { last, warnings } = runToEnd(this.mesh, problem, {
      steps: 0,
      onProgress: (_, stage, share) => report?.(stage, share),
    });
    const { summary, field, estimates } = last;
    return {
      summary,
      warnings,
      solution: { problem, coefficients: field.coefficients, estimates },
    };
  }

  solutionSamples(solution: Solution, look: SolutionLook): Samples {
    const { field, problem } = solvedOn(this.mesh, solution);
    const valueAt = colourOf(new Probe(field, problem), solution, look);
    return this.drawing.sampled(
      (number) => (local) => valueAt(this.survey.positions[number], local),
    );
  }

  matrixMarket(solution: Solution): System {
    return matrixMarket(this.mesh, solution);
  }

  outlines(elements: readonly number[]): Float32Array {
    return this.drawing.outlinesOf(elements);
  }

  /** The lines of each order of continuity, ascending. */
  continuityLines(edges: Verdict['edges']): { order: number; lines: Float32Array }[] {
    const byOrder = new Map<number, FaceSide[]>();
    for (let at = 0; at < edges.length; at += 5) {
      const [order, element, side, from, to] = edges.subarray(at, at + 5);
      if (!byOrder.has(order)) byOrder.set(order, []);
      byOrder.get(order)!.push({ element, side: side as FaceSide['side'], range: [from, to] });
    }
    return [...byOrder]
      .sort(([a], [b]) => a - b)
      .map(([order, own]) => ({ order, lines: this.drawing.linesOn(own) }));
  }

  boxes(): { boxes: Float64Array; levels: Int32Array; patches: Int32Array } {
    const { boxes, levels, patches } = this.survey;
    return structuredClone({ boxes, levels, patches });
  }

  facts(item: Item): ElementFacts | FunctionFacts {
    return factsOf(this.survey, item, this.data?.nodes);
  }

  page(query: TableQuery, start: number, length: number): TablePage {
    return this.tables.page(query, start, length);
  }

  rowOf(query: TableQuery, number: number): number {
    return this.tables.rowOf(query, number);
  }

  sparsity(size: number, selection?: Item): Sparsity {
    return sparsityOf(this.survey, size, selection);
  }

  verify(onProgress?: Report): Verdict {
    const edges = floatList();
    const listeners = {
      onProgress,
      onEdge: ([{ element, side, range }]: Face, order: number): void =>
        edges.append([order, element, side, ...range]),
    };
    const { source } = this;
    const checks =
      'elements' in source
        ? verifyMesh(this.mesh, listeners)
        : verifyModel(source, undefined, listeners);
    return { checks, edges: edges.toArray() };
  }

  compare(document: AnyDocument, followsCells: boolean): Comparison {
    return compareWith(
      followsCells ? this.rebuiltModel(document) : new Model(document),
      this.data!,
    );
  }

  rebuilt(document: AnyDocument): AnyDocument {
    return this.rebuiltModel(document).document;
  }

  /** The outlines of some lists of parameter boxes on this file's surface, and the box round them all. */
  boxLines(lists: readonly (readonly { patch: number; box: Box }[])[]): {
    lines: Float32Array[];
    extent?: Pair<Point3>;
  } {
    return this.drawing.boxLines(lists);
  }

  private rebuiltModel(document: AnyDocument): Model {
    return rebuiltFrom(new Model(document), this.data!);
  }

  write(extension: string, solution?: Solution): { file: Blob; warnings: string[] } {
    const { source } = this;
    const warnings: string[] = [];
    const warn = (text: string): void => void warnings.push(text);
    const chunks =
      'elements' in source
        ? writeForeign(
            extension,
            new ForeignMesh(source),
            warn,
            solution && forWriting(this.mesh, solution),
          )
        : writeModel(extension, source, warn);
    return { file: new Blob([...chunks] as BlobPart[]), warnings };
  }
}

/** A file that only lists its elements is shown with no functions on them. */
function drawable(data: ForeignData): ForeignData {
  if (data.elements.every(({ rows }) => rows)) return data;
  return { ...data, elements: data.elements.map((own) => ({ ...own, functions: [], rows: [] })) };
}

export type SessionArguments<Name extends keyof Session> = Parameters<Session[Name]>;
export type SessionAnswer<Name extends keyof Session> = ReturnType<Session[Name]>;
