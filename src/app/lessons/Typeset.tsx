// A teacher's text is anyone's text. React writes it, but for the formulas, which KaTeX lays out.
import katex from 'katex';
import katexStyles from 'katex/dist/katex.min.css?raw';
import { memo, type ReactNode } from 'react';
import { useWording } from '../controls/wording';
import './typeset.css';

// KaTeX's sheet names sixty font files. typeset.css has those that formulas commonly use.
const LAYOUT_RULES = katexStyles.replace(/@font-face\s*{[^}]*}/g, '');

/** Without trust there are no links, images, styles or classes; the limits stop a formula that would fill the page. */
const SAFE = { trust: false, strict: 'ignore', maxSize: 4, maxExpand: 200 } as const;

function typeset(source: string, displayMode: boolean): string | undefined {
  try {
    return katex.renderToString(source, { ...SAFE, displayMode });
  } catch {
    return undefined;
  }
}

const Formula = memo(function Formula({
  source,
  isBlock = false,
}: {
  source: string;
  isBlock?: boolean;
}): ReactNode {
  const html = typeset(source, isBlock);
  if (!html)
    return (
      <code className="bad" title="This is not a valid formula">
        {source}
      </code>
    );
  return (
    <>
      <style href="katex" precedence="default">
        {LAYOUT_RULES}
      </style>
      <span dangerouslySetInnerHTML={{ __html: html }} />
    </>
  );
});

const MARKUP = /(\\\$|\$\$[^$]+\$\$|\$[^$]+\$[.,:;]?|\*\*[^*]+\*\*)/;

/** Text in which $...$ and $$...$$ are TeX, **...** is bold, and \$ is a dollar. */
export function Prose({ text }: { text: string }): ReactNode {
  const worded = useWording();
  return text.split(MARKUP).map((part, k) => {
    if (k % 2 === 0) return worded(part);
    if (part === '\\$') return '$';
    if (part.startsWith('**')) return <strong key={k}>{part.slice(2, -2)}</strong>;
    if (part.startsWith('$$')) return <Formula key={k} source={part.slice(2, -2)} isBlock />;
    const [, source, punctuation] = part.split('$');
    return (
      <span key={k} className="unbroken">
        <Formula source={source} />
        {punctuation}
      </span>
    );
  });
}

export function Paragraphs({ text }: { text: string }): ReactNode {
  return text.split(/\n\s*\n/).map((paragraph, k) => (
    <p key={k}>
      <Prose text={paragraph} />
    </p>
  ));
}
