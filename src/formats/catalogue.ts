// The page imports this file, so it must not import any reader or writer.

/** What `writeModel` writes of the model itself. Figures of the mesh are listed by the app. */
export const EXPORT_FORMATS: readonly { extension: string; label: string; purpose: string }[] = [
  { extension: '.hasts.json', label: 'HASTS document', purpose: 'Everything, to open here again' },
  {
    extension: '.iga',
    label: 'Bézier extraction (IGA)',
    purpose: 'For solvers: all levels, with side sets',
  },
  {
    extension: '.bxt',
    label: 'Bézier extraction (BEXT)',
    purpose: 'For solvers that read BEXT 2.0: all levels',
  },
  {
    extension: '.extraction.json',
    label: 'Bézier extraction (JSON)',
    purpose: 'For scripts: functions, operators and Bézier points',
  },
  { extension: '.step', label: 'STEP', purpose: 'For CAD: exact faces, sewn into shells' },
  { extension: '.igs', label: 'IGES', purpose: 'For CAD: exact NURBS surfaces' },
  { extension: '.3dm', label: 'Rhino', purpose: 'For CAD: exact NURBS surfaces' },
  {
    extension: '.tsm',
    label: 'Rhino T-spline mesh',
    purpose: 'For CAD: a bicubic mesh of one level',
  },
  { extension: '.xml', label: 'G+Smo', purpose: 'For solvers: patches, interfaces and THB levels' },
  { extension: '.g2', label: 'GoTools', purpose: 'For Splipy and IFEM: exact NURBS surfaces' },
  { extension: '.vtu', label: 'VTK', purpose: 'For viewing: levels, estimator and solution' },
  { extension: '.obj', label: 'OBJ', purpose: 'For viewing: triangles with normals' },
  { extension: '.stl', label: 'STL', purpose: 'For viewing and printing: triangles' },
];

/** For file pickers only: a file is recognised by its content. */
export const OPEN_EXTENSIONS: readonly string[] = [
  '.json',
  '.tsm',
  '.igs',
  '.iges',
  '.step',
  '.stp',
  '.3dm',
  '.g2',
  '.xml',
  '.txt',
  '.iga',
  '.bxt',
  '.bext',
  '.gz',
];

/** What `hasts studio --watch` answers at this address. `version` grows whenever the file is rewritten. */
export const WATCH_ADDRESS = 'watched.json';
export interface WatchStatus {
  readonly version: number;
  /** Why the newest file is refused. */
  readonly error?: string;
}

/** Of files that hold points to fit. */
export const POINT_EXTENSIONS: readonly string[] = [
  '.csv',
  '.tsv',
  '.txt',
  '.dat',
  '.xyz',
  '.pts',
  '.asc',
  '.ply',
  '.obj',
  '.stl',
  '.xml',
];
