import { tex, type Lesson, type Setting } from '../lesson';

const LEVELS: Setting = { example: 'hierarchy', mode: 'basis', space: 'parameter' };

export const hierarchy: Lesson = {
  id: 'hierarchy',
  title: 'The hierarchy',
  description: 'Nested levels, the rule that picks their functions, and truncation.',
  picture: 'hierarchy',
  steps: [
    {
      title: 'Nested levels',
      text: tex`Halving every element makes the next **level**, whose space $V^{a+1}$ contains the last. Level $a$ is in use only in its **domain** $\Omega^a$. Here three levels are in use, each in its own blue.`,
      formula: tex`V^1 \subset V^2 \subset V^3 \qquad \Omega^1 \supseteq \Omega^2 \supseteq \Omega^3`,
      setting: { ...LEVELS, layers: { anchors: false }, view: { scene: 'surface' } },
      task: 'Under **Browse** in the inspector, choose all of level 3.',
      isDone: ({ browsedLevel }) => browsedLevel === 2,
      outcome:
        'Every level covers the whole square. Refining only chooses how much of it is in use.',
    },
    {
      title: 'Which functions are active',
      text: tex`The markers are the functions of level 1. A function of level $a$ is **active**, that is, in the basis, if its support fits in the domain of its level but not in the next:`,
      formula: tex`\operatorname{supp} N \subseteq \Omega^a, \quad \operatorname{supp} N \not\subseteq \Omega^{a+1}`,
      setting: { ...LEVELS, prepare: ({ instruments }) => instruments.browse(0) },
      task: 'Click a marker whose function is not active.',
      isDone: ({ selectedFunction }) => selectedFunction?.status === 'replaced',
      outcome: tex`Its support lies in $\Omega^2$, where finer functions add up to it. Keeping it would make the basis dependent.`,
    },
    {
      title: 'Refining is not always enough',
      text: 'Refining an element adds it to the next domain. A finer function appears only once its whole support fits there. Away from the sides, that support measures',
      formula: tex`(p + 1) \times (q + 1) = 3 \times 3 \text{ fine elements}`,
      setting: {
        ...LEVELS,
        mode: 'refine',
        tool: 'click',
        view: { widens: false, camera: { centre: [0.5, 0.5], zoom: 2 } },
      },
      task: 'Click the smallest elements, one by one, until level 4 has a function.',
      isDone: ({ summary }) => (summary.levels.at(3)?.functions ?? 0) > 0,
      outcome: tex`It takes a block of $2 \times 2$. One element, or a row of them, adds elements but no function.`,
    },
    {
      title: 'Truncation',
      text: tex`Where levels overlap, the sum of the functions rises above 1. Each function $N$ is a combination of functions $N_k$ of the next level. **Truncation** keeps only the terms that stick out of that level's domain:`,
      formula: tex`\operatorname{trunc} N = \sum_{\operatorname{supp} N_k \,\not\subseteq\, \Omega^{a+1}} c_k N_k`,
      setting: { ...LEVELS, layers: { anchors: false }, view: { field: 'sum' } },
      task: 'Choose **Truncated** in the inspector, and watch the sum.',
      isDone: ({ document }) => document.basis === 'truncated',
      outcome: 'The sum is 1 everywhere. The space is the same, with as many functions as before.',
    },
  ],
};
