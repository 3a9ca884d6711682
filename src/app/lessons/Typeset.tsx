import katex from 'katex';
import katexStyles from 'katex/dist/katex.min.css?raw';
import { memo, type ReactNode } from 'react';
import './typeset.css';

// KaTeX's sheet names sixty font files. typeset.css has the few that the lessons use.
const LAYOUT_RULES = katexStyles.replace(/@font-face\s*{[^}]*}/g, '');

export const Formula = memo(function Formula({
  source,
  isBlock = false,
}: {
  source: string;
  isBlock?: boolean;
}): ReactNode {
  const html = katex.renderToString(source, { displayMode: isBlock });
  return (
    <>
      <style href="katex" precedence="default">
        {LAYOUT_RULES}
      </style>
      <span dangerouslySetInnerHTML={{ __html: html }} />
    </>
  );
});

/** Text in which $...$ is TeX and **...** is bold. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split(/(\$[^$]+\$[.,:;]?|\*\*[^*]+\*\*)/).map((part, k) => {
    if (part.startsWith('**')) return <strong key={k}>{part.slice(2, -2)}</strong>;
    if (!part.startsWith('$')) return part;
    const [, source, punctuation] = part.split('$');
    return (
      <span key={k} className="unbroken">
        <Formula source={source} />
        {punctuation}
      </span>
    );
  });
}
