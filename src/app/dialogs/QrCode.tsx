import { useMemo, type ReactNode } from 'react';
import { encode } from 'uqr';

/** What the largest code holds, at the lowest level of correction. */
const MOST_BYTES = 2953;

export function QrCode({ text }: { text: string }): ReactNode {
  const code = useMemo(
    () => (new Blob([text]).size > MOST_BYTES ? undefined : encode(text, { ecc: 'L', border: 4 })),
    [text],
  );
  if (!code)
    return (
      <p className="note">
        This link is too long for a QR code. Put it, or the file, on a course page and show that
        page&apos;s address instead. Fewer and smaller documents make a shorter link.
      </p>
    );
  const dots = code.data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
  );
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${code.size} ${code.size}`}
      width={Math.max(3, Math.floor(260 / code.size)) * code.size}
      shapeRendering="crispEdges"
    >
      <path d={dots.join('')} />
    </svg>
  );
}
