/** Reads a file of any kind, and sums it up. */
import type { Bounds } from '../geometry/plane';
import type { Edge } from '../geometry/specimens/outline';
import { boundsOfNodes, countShapes } from '../mesh/mesh';
import { InputError, refuseFile } from '../schema/errors';
import type { TableOptions } from '../schema/sections/table-source';
import { bodyOf, GRAINS } from './dxf/bodies';
import { boundsOfEdges, readDxf, type Drawing } from './dxf/reader';
import {
  isStepFile,
  kindOfFile,
  refusalOfFormat,
  type DrawingInfo,
  type FileInfo,
  type MeshInfo,
  type PictureInfo,
  type SpecimenOptions,
  type TableInfo,
} from './file-info';
import { readInput } from './files';
import { loadStep, readStepSurface } from './gmsh/step';
import type { ImportedMesh, ImportedSet } from './imported-mesh';
import { dimensionOfCells, findFaults } from './mesh-faults';
import { readerShownBy, readMeshFile } from './mesh-formats';
import { countValues, histogramOf, kindOfValue, labelOf, type Picture } from './pictures/picture';
import { cropPicture } from './pictures/picture-mesh';
import { isFolder, readPicture } from './pictures/reader';
import { readCell } from './tables/cells';
import { readTable } from './tables/reader';
import { looksLikeSieves, namesSieves } from './tables/sieves';
import { chooseBlock, rangeOf, type Column, type Table } from './tables/table';

export interface InspectOptions extends TableOptions, SpecimenOptions {
  block?: number;
}

export function describeMesh(mesh: ImportedMesh, kind: MeshInfo['kind']): MeshInfo {
  const sizes = (wanted: ImportedSet['kind']): Record<string, number> => {
    const counts = new Map<string, number>();
    for (const { name, members, undefinedLabels = [] } of mesh.sets.filter((set) => set.kind === wanted))
      counts.set(name, (counts.get(name) ?? 0) + members.length + undefinedLabels.length);
    return Object.fromEntries(counts);
  };
  const [nodeSets, elementSets] = [sizes('nodes'), sizes('cells')];
  return {
    kind,
    nodes: mesh.coordinates.length / 3,
    elements: countShapes(mesh.cells),
    sets: { ...nodeSets, ...elementSets },
    nodeSets,
    elementSets,
    boundingBox: boundsOfNodes(mesh.coordinates),
    dimension: kind === 'surface' ? 3 : dimensionOfCells(mesh),
    ...mesh.details,
    ...findFaults(mesh),
    ...(kind === 'surface' && { invertedElements: 0 }),
    ...(mesh.surfaces?.length && {
      surfaces: Object.fromEntries(mesh.surfaces.map(({ name, members }) => [name, members.length])),
    }),
    ...(mesh.ties?.length && { ties: mesh.ties.length }),
    ...(mesh.equations?.length && { equations: mesh.equations.length }),
    ...(mesh.start && { start: mesh.start }),
    skipped: mesh.skipped,
  };
}

function describeDrawing(drawing: Drawing, file: string, options: SpecimenOptions): DrawingInfo {
  const { edges, unit = null, ...facts } = drawing;
  const boxOf = (some: Edge[]): Bounds => {
    const { min, max } = boundsOfEdges(some);
    return { min: [...min, 0], max: [...max, 0] };
  };
  const visible = edges.filter(({ isHidden }) => !isHidden);
  const layers = [...new Set(visible.map(({ groups }) => groups[0]))];
  const boundingBox = boxOf(visible.length > 0 ? visible : edges);
  const info: DrawingInfo = { kind: 'drawing', ...facts, unit, layers, boundingBox, notes: [] };
  try {
    const { loops, regions, notes } = bodyOf(drawing, file, options);
    const grains = regions.filter(({ name }) => name === GRAINS).length;
    const outline = { holes: loops.length - 1, grains, regions: regions.length, boundingBox: boxOf(loops[0]) };
    return { ...info, outline, notes };
  } catch (error) {
    if (error instanceof InputError) return { ...info, fault: error.finding };
    throw error;
  }
}

function describePicture(picture: Picture): PictureInfo {
  const counts = countValues(picture);
  const values = counts
    ? Object.fromEntries([...counts].map(([value, count]) => [labelOf(picture, value), count]))
    : null;
  let [min, max] = [Infinity, -Infinity];
  for (const value of picture.values) {
    if (kindOfValue(picture, value) === 'transparent') continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  const isGrey = kindOfValue(picture, max) === 'grey' && min <= max;
  const histogram = !counts && isGrey && { histogram: histogramOf(picture, min, max) };
  return {
    kind: 'picture',
    size: picture.size,
    values,
    ...(isGrey ? { min, max } : { min: null, max: null }),
    ...histogram,
    notes: picture.notes ?? [],
  };
}

/** A column of labels or remarks may hold anything; one of numbers may not. */
function isMeantAsNumbers({ texts = [] }: Column): boolean {
  const kinds = texts.map((text) => readCell(text).kind);
  return kinds.filter((kind) => kind === 'number').length >= kinds.filter((kind) => kind === 'text').length;
}

/** Refuses a table whose chosen block has an unreadable or ambiguous number, since its range would be wrong. */
export function describeTable(table: Table, wanted?: number): TableInfo {
  const longest = table.blocks.reduce((best, block) => (block.lines.length > best.lines.length ? block : best));
  const chosen = wanted === undefined ? longest : chooseBlock(table, wanted);
  const fault = chosen.columns.find(
    (column) => column.fault && isMeantAsNumbers(column) && !(looksLikeSieves(chosen) && namesSieves(column)),
  )?.fault;
  if (fault) throw new InputError(fault);
  const blocks = table.blocks.map(({ title, lines, columns }) => ({
    title,
    firstLine: lines[0],
    rows: lines.length,
    columns: columns.map(({ name, unit = null, values, fault: own }) => ({
      name,
      unit,
      ...rangeOf(own ? [] : values),
      missing: values.filter(Number.isNaN).length,
    })),
  }));
  const index = table.blocks.indexOf(chosen);
  return {
    kind: 'table',
    rows: blocks[index].rows,
    columns: blocks[index].columns,
    block: index + 1,
    blocks,
    notes: table.notes,
  };
}

export function inspectFile(file: string, options: InspectOptions = {}): FileInfo {
  const kind = isFolder(file) || options.raw ? 'picture' : kindOfFile(file);
  if (kind === 'surface' && isStepFile(file)) return describeMesh(readStepSurface(loadStep(file, 1)), kind);
  if (kind === 'mesh' || kind === 'surface') return describeMesh(readMeshFile(file), kind);
  if (kind === 'picture') return describePicture(cropPicture(readPicture(file, options.raw), options.crop));
  if (kind === 'drawing') return describeDrawing(readDxf(readInput(file, 'tableBytes'), file), file, options);
  // Testing machines give their text files all sorts of extensions, so only known strangers are turned away.
  const refusal = refusalOfFormat(file);
  if (refusal) refuseFile(file, ...refusal);
  const bytes = readInput(file, 'tableBytes');
  const readMesh = readerShownBy(bytes);
  return readMesh
    ? describeMesh(readMesh(bytes, file), 'mesh')
    : describeTable(readTable(bytes, file, options), options.block);
}
