/** What `fissura info` and the import dialogs say about a file. The renderer imports this too. */
import type { Bounds } from '../geometry/plane';
import type { Finding } from '../schema/errors';
import type { GeometryOf } from '../schema/sections/geometry';
import type { DeckStart } from './deck-start';
import type { Histogram } from './pictures/picture';

export const EXTENSIONS = {
  mesh: ['msh', 'inp', 'vtu', 'k', 'key', 'dyn', 'bdf', 'nas', 'unv'],
  surface: ['stl', 'step', 'stp'],
  drawing: ['dxf'],
  picture: ['png', 'tif', 'tiff', 'bmp', 'jpg', 'jpeg', 'npy', 'raw'],
  table: ['csv', 'tsv', 'txt', 'dat', 'xlsx'],
} as const;

export type FileKind = keyof typeof EXTENSIONS;

export function kindOfFile(name: string): FileKind | undefined {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return (Object.keys(EXTENSIONS) as FileKind[]).find((kind) => EXTENSIONS[kind].some((one) => one === extension));
}

const AS_MESH = 'Save it as .msh, .inp or .vtu; Gmsh, ParaView and meshio convert most meshes';
const AS_STACK = 'Open it in ImageJ, and save it as a TIFF stack';
/** Extensions, the name of their format, and the nearest way in. */
const NOT_READ: [string, string, string][] = [
  ['igs iges', 'IGES', 'Export the solid as STEP'],
  ['x_t x_b sat sldprt ipt catpart fcstd brep', 'a CAD program’s own format', 'Export the solid as STEP'],
  ['dwg', 'DWG', 'Save the drawing as ASCII DXF'],
  ['svg pdf eps', 'a vector picture', 'Save the outline as DXF, or the section as PNG'],
  ['vtk vtp vti vts vtr pvtu pvd xdmf', 'this VTK or XDMF format', 'Open it in ParaView, and save it as .vtu'],
  ['obj ply off 3mf', 'this surface format', 'Save it as STL'],
  ['cae odb', 'an Abaqus database', 'Write its input file (.inp)'],
  ['cdb', 'an Ansys archive', AS_MESH],
  ['med', 'MED', 'Export it from Salome as .unv'],
  ['exo mesh frd op2', 'this mesh format', AS_MESH],
  ['dcm nii nrrd mha mhd vol h5 hdf5', 'this volume format', AS_STACK],
  ['npz', 'a NumPy archive', 'Save the one array as .npy'],
  ['gif webp heic', 'this picture format', 'Save it as PNG'],
  ['ods tdms mat', 'this table format', 'Save it as .xlsx or CSV'],
  ['zip', 'an archive', 'Unpack it, and name a file in it'],
  ['fissura json', 'a project', 'Open it, or use fissura check'],
];

/** The problem and the remedy, for a format that is known and not read. */
export function refusalOfFormat(name: string): [string, string] | undefined {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const [, format, remedy = ''] = NOT_READ.find(([extensions]) => extensions.split(' ').includes(extension)) ?? [];
  return format ? [`${format} (.${extension}) is not read here`, remedy] : undefined;
}

export function isStepFile(name: string): boolean {
  return /\.ste?p$/i.test(name);
}

/** The keys of a geometry that bear on what is read of its file. */
export type SpecimenOptions = Pick<GeometryOf<'dxf-file'>, 'layers' | 'grainLayers' | 'regionLayers' | 'body' | 'gap'> &
  Pick<GeometryOf<'picture'>, 'raw' | 'crop'>;

export interface MeshFaults {
  invertedElements: number;
  /** Not counting the two sides of a cohesive element. */
  duplicateNodes: number;
  /** Those that repeat the nodes of another. */
  duplicateElements: number;
  unusedNodes: number;
  pieces: number;
}

export interface MeshInfo extends MeshFaults {
  kind: 'mesh' | 'surface';
  nodes: number;
  elements: Record<string, number>;
  /** The size of every set; where nodes and elements share a name, that of the elements. */
  sets: Record<string, number>;
  nodeSets: Record<string, number>;
  elementSets: Record<string, number>;
  boundingBox: Bounds;
  dimension: number;
  skipped: string[];
  /** Of an Abaqus model. */
  surfaces?: Record<string, number>;
  ties?: number;
  equations?: number;
  start?: DeckStart;
  /** For a surface. */
  closed?: boolean;
  volume?: number | null;
  /** If the format has one. */
  unit?: string;
}

export interface DrawingInfo {
  kind: 'drawing';
  release: string | null;
  insunits: number | null;
  unit: string | null;
  unitInMillimetres?: number;
  entities: Record<string, number>;
  entitiesByLayer: Record<string, number>;
  /** Those that have visible curves. */
  layers: string[];
  boundingBox: Bounds;
  /** Of the chosen layers: their outline, or why they form none. */
  outline?: { holes: number; grains: number; regions: number; boundingBox: Bounds };
  notes: string[];
  fault?: Finding;
  skipped: string[];
}

export interface PictureInfo {
  kind: 'picture';
  /** Columns, rows and slices. */
  size: number[];
  /** Pixels by grey level or colour; null if there are too many values for a segmented picture. */
  values: Record<string, number> | null;
  /** Of the grey levels. */
  min: number | null;
  max: number | null;
  /** Of grey levels that are too many for a segmented picture. */
  histogram?: Histogram;
  notes: string[];
}

export interface BlockInfo {
  title: string;
  firstLine: number;
  rows: number;
  columns: { name: string; unit: string | null; min: number | null; max: number | null; missing: number }[];
}

/** `rows` and `columns` are those of the chosen block, or else of the longest. */
export interface TableInfo extends Pick<BlockInfo, 'rows' | 'columns'> {
  kind: 'table';
  block: number;
  blocks: BlockInfo[];
  notes: Finding[];
}

export type FileInfo = MeshInfo | DrawingInfo | PictureInfo | TableInfo;

/** One sentence for each thing that is odd about a mesh. */
export function describeFaults(info: MeshInfo): string[] {
  const { invertedElements, duplicateNodes, duplicateElements, unusedNodes, pieces } = info;
  const isJoined = Boolean(info.ties || info.equations);
  return [
    invertedElements > 0 && `Inverted elements: ${invertedElements}. They are turned the right way round.`,
    duplicateElements > 0 && `Elements listed twice: ${duplicateElements}. Each is solved once.`,
    !isJoined &&
      duplicateNodes > 0 &&
      `Duplicate nodes: ${duplicateNodes}. They are not merged, so the body has a slit there.`,
    !isJoined && pieces > 1 && `Loose pieces: the body is in ${pieces} parts, and each needs supports of its own.`,
    unusedNodes > 0 && `Nodes outside every element of the body: ${unusedNodes}. They are left out.`,
    info.closed === true &&
      info.volume === null &&
      'The facets do not all face the same way, which does not hinder filling it.',
    info.closed === false && 'The surface is not closed, so it cannot be filled.',
  ].filter((sentence) => sentence !== false);
}

/** A browser sends a dropped file as text within one request. */
export const MOST_DROPPED_BYTES = 20 * 2 ** 20;
