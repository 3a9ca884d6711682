import { CircleCheck, CircleMinus, CircleX } from 'lucide-react';

export const OUTCOME_ICONS = {
  passed: <CircleCheck size={15} className="good" role="img" aria-label="Passed" />,
  failed: <CircleX size={15} className="bad" role="img" aria-label="Failed" />,
  skipped: <CircleMinus size={15} role="img" aria-label="Skipped" />,
};
