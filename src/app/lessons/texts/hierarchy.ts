import type { StepView } from '../../../exercises/exercise';
import type { Allowed } from '../../../exercises/permissions';
import { LEVELS, tex, type Lesson } from '../lesson';

const VIEW: StepView = { mode: 'basis', space: 'parameter' };
const BROWSING: Allowed = { ...LEVELS, panels: [...LEVELS.panels, 'browser'] };

export const hierarchy: Lesson = {
  id: 'hierarchy',
  title: 'The hierarchy',
  description: 'Nested levels, the rule that picks their functions, and truncation.',
  picture: 'hierarchy',
  steps: [
    {
      title: 'Nested levels',
      text: tex`Halving every element makes the next **level**, whose space $V^{a+1}$ contains the last. Level $a$ is in use only in its **domain** $\Omega^a$. Here three levels are in use, each in its own blue. $$V^1 \subset V^2 \subset V^3 \qquad \Omega^1 \supseteq \Omega^2 \supseteq \Omega^3$$`,
      task: 'Under **Browse** in the inspector, choose all of level 3.',
      outcome:
        'Every level covers the whole square. Refining only chooses how much of it is in use.',
      goals: [{ kind: 'look', level: 3 }],
      allowed: BROWSING,
      view: { ...VIEW, layers: { anchors: false }, scene: 'surface' },
      document: 'hierarchy',
    },
    {
      title: 'Which functions are active',
      text: tex`The markers are the functions of level 1. A function of level $a$ is **active**, that is, in the basis, if its support fits in the domain of its level but not in the next: $$\operatorname{supp} N \subseteq \Omega^a, \quad \operatorname{supp} N \not\subseteq \Omega^{a+1}$$`,
      task: 'Click a marker whose function is not active.',
      outcome: tex`Its support lies in $\Omega^2$, where finer functions add up to it. Keeping it would make the basis dependent.`,
      hints: ['The legend under the mesh names the markers.'],
      goals: [{ kind: 'function', is: 'replaced' }],
      allowed: BROWSING,
      view: { ...VIEW, browsedLevel: 0 },
      document: 'hierarchy',
    },
    {
      title: 'Refining is not always enough',
      text: tex`Refining an element adds it to the next domain. A finer function appears only once its whole support fits there. Away from the sides, that support measures $$(p + 1) \times (q + 1) = 3 \times 3 \text{ fine elements}$$`,
      task: 'Click the smallest elements, one by one, until level 4 has a function.',
      outcome: tex`It takes a block of $2 \times 2$. One element, or a row of them, adds elements but no function.`,
      hints: ['Refine four that share a corner.'],
      goals: [{ kind: 'count', of: 'functions', level: 4, is: 'atLeast', value: 1 }],
      allowed: { ...LEVELS, tools: ['click'] },
      view: { ...VIEW, mode: 'refine', widens: false, camera: { centre: [0.5, 0.5], zoom: 2 } },
      document: 'hierarchy',
    },
    {
      title: 'Truncation',
      text: tex`Where levels overlap, the sum of the functions rises above 1. Each function $N$ is a combination of functions $N_k$ of the next level. **Truncation** keeps only the terms that stick out of that level's domain: $$\operatorname{trunc} N = \sum_{\operatorname{supp} N_k \,\not\subseteq\, \Omega^{a+1}} c_k N_k$$`,
      task: 'Choose **Truncated** in the inspector, and watch the sum.',
      outcome: 'The sum is 1 everywhere. The space is the same, with as many functions as before.',
      goals: [{ kind: 'basis', basis: 'truncated' }],
      allowed: { ...LEVELS, tools: ['truncate'] },
      view: { ...VIEW, layers: { anchors: false }, field: 'sum' },
      document: 'hierarchy',
    },
  ],
};
