/** Each folder of src, and the others that it may import. */
const MAY_IMPORT = {
  kernel: [],
  pictures: ['kernel'],
  drawing: ['kernel', 'pictures'],
  examples: ['kernel'],
  analysis: ['kernel', 'examples'],
  fitting: ['kernel'],
  formats: ['kernel', 'pictures', 'drawing'],
  exercises: ['kernel', 'analysis'],
  library: ['kernel', 'fitting', 'analysis', 'formats'],
  cli: ['kernel', 'fitting', 'analysis', 'formats', 'library'],
  worker: ['kernel', 'fitting', 'pictures', 'analysis', 'formats', 'examples', 'exercises'],
  app: ['kernel', 'pictures', 'drawing', 'analysis', 'formats', 'examples', 'exercises', 'worker'],
};

/** The folders of src/app. Each may import only those on the lines above it. */
const APP_ORDER = [
  ['common'],
  ['workers'],
  ['editor'],
  ['tools', 'controls', 'storage', 'canvas', 'charts'],
  ['commands', 'meshView', 'sceneView'],
  ['panels', 'lessons'],
  ['dialogs', 'checker'],
  ['shell'],
];

/** The small pure helpers that the page may run itself. Of the rest it imports types alone. */
const PAGE_HELPERS = [
  'kernel/common/',
  'kernel/shaping/netWalks',
  'kernel/document/(document|problem|symmetry|patches)',
  'analysis/(settings|formula/parse)',
  'formats/(catalogue|documentText|figure/(figure|svgPainter))',
  'examples/(catalogue|hullStudy)',
  'exercises/(exercise|goals|permissions|drills|markSheet)',
  'worker/(anchors|boundsTree|documentDelta|treeTexture)',
];

/** The parts of src/analysis. Each may import those before it, and the files at its top may import all. */
const ANALYSIS_ORDER = [
  'settings',
  'formula',
  'element',
  'domain',
  'equations',
  'system',
  'estimation',
  'problems',
];

export default {
  forbidden: [
    ...ANALYSIS_ORDER.map((part, k) => ({
      name: `analysis-${part}-imports-one-way`,
      severity: 'error',
      from: { path: `^src/analysis/${part}[/.]` },
      to: {
        path: '^src/analysis/',
        pathNot: `^src/analysis/(${ANALYSIS_ORDER.slice(0, k + 1).join('|')})[/.]`,
      },
    })),
    ...Object.entries(MAY_IMPORT).map(([folder, others]) => ({
      name: `${folder}-imports-one-way`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: { path: '^src/', pathNot: `^src/(${[folder, ...others].join('|')})/` },
    })),
    {
      name: 'app-folders-have-a-place',
      severity: 'error',
      from: { path: '^src/app/[^/]+/', pathNot: `^src/app/(${APP_ORDER.flat().join('|')})/` },
      to: {},
    },
    ...APP_ORDER.map((folders, line) => ({
      name: `app-${folders.join('-')}-imports-one-way`,
      severity: 'error',
      from: { path: `^src/app/(${folders.join('|')})/` },
      to: {
        path: '^src/app/',
        pathNot: `^src/app/(${['$1', ...APP_ORDER.slice(0, line).flat()].join('|')})/`,
      },
    })),
    {
      name: 'mathematics-stays-in-the-worker',
      severity: 'error',
      from: { path: '^src/(app|drawing)/' },
      to: {
        path: '^src/',
        pathNot: `^src/(app/|drawing/|${PAGE_HELPERS.join('|')})`,
        dependencyTypesNot: ['type-only'],
      },
    },
    {
      name: 'only-the-command-line-uses-node',
      severity: 'error',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'only-the-page-uses-react-and-three',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/app/' },
      to: { path: 'node_modules/(@types/)?(react|three|@react-three)' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
