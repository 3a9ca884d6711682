import type { ReactNode } from 'react';
import rules from './lessons.css?inline';
import screenRules from './screens.css?inline';

/** As text, the sheet comes with the lessons and not with the first load. */
export function Styles(): ReactNode {
  return (
    <style href="lessons" precedence="default">
      {rules + screenRules}
    </style>
  );
}
