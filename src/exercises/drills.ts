/** The kinds of endless practice. Their names are part of a link, so they never change. */
export const DRILLS = {
  knots: {
    title: 'Find the knot vector',
    description: 'Walk from an anchor, and type the knots that you meet.',
  },
  spot: {
    title: 'Spot the violation',
    description: 'The extensions are hidden. Which two would meet?',
  },
  mend: {
    title: 'Mend it in the fewest moves',
    description: 'Several violations, and no Repair button.',
  },
  active: {
    title: 'Which functions are active?',
    description: 'Hold each support against the domains of the levels.',
  },
} as const;

export type Drill = keyof typeof DRILLS;
