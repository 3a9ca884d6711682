import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { writeFigure } from '../../src/formats/figure/writeFigure';
import { Model } from '../../src/kernel/document/model';

const TITLE = '</title><script>&\n\\stop ^^M\\undefined 100% {';
const model = new Model({ ...exampleDocument('violation'), title: TITLE });
const hasTikz = spawnSync('kpsewhich', ['tikz.sty']).status === 0;

it('SVG is well-formed, keeps the title as text, and marks each T-junction and violation', () => {
  const svg = writeFigure('.svg', model);
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(new XMLParser({ htmlEntities: true }).parse(svg).svg.title).toBe(TITLE.replace('\n', ' '));
  const { junctions, violations } = model.patches[0].topology;
  expect(svg.match(/<polygon/g)).toHaveLength(junctions.length + violations.length);
});

it('TikZ keeps the title within one comment', () => {
  const [comment, ...rest] = writeFigure('.tex', model).split('\n');
  expect(comment).toMatch(/^% .*100% \{$/);
  expect(comment).not.toContain('^^');
  expect(rest.join('\n')).not.toContain('stop');
});

it.skipIf(!hasTikz)('LaTeX compiles the TikZ', () => {
  const folder = mkdtempSync(join(tmpdir(), 'hasts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'mesh.tex'), writeFigure('.tex', model));
  writeFileSync(
    join(folder, 'paper.tex'),
    String.raw`\documentclass{article}\usepackage{tikz}\begin{document}\noindent\input{mesh}\end{document}`,
  );
  const { stdout } = spawnSync(
    'pdflatex',
    ['-halt-on-error', '-interaction=nonstopmode', 'paper'],
    { cwd: folder, encoding: 'utf8' },
  );
  expect(stdout).toContain('Output written on paper.pdf (1 page');
  expect(stdout).not.toContain('Overfull');
});
