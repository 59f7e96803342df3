import { describeFaults, type FileInfo, type TableInfo } from '../../src-solver/formats/file-info';
import { inspectFile, type InspectOptions } from '../../src-solver/formats/inspect';
import type { Bounds } from '../../src-solver/geometry/plane';
import { brief, briefPoint, formatFinding } from '../../src-solver/schema/errors';
import type { RawLayout } from '../../src-solver/schema/sections/geometry-files';
import { EXIT } from './exit-status';

const counted = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .map(([name, count]) => `${name} (${count})`)
    .join(', ') || 'none';
const box = ({ min, max }: Bounds): string => `Bounding box: ${briefPoint(min)} to ${briefPoint(max)}`;
const skippedLine = (skipped: string[]): string[] => (skipped.length > 0 ? [`Skipped: ${skipped.join(', ')}`] : []);

function tableLines({ blocks, notes }: TableInfo): string[] {
  const lines = blocks.flatMap(({ title, firstLine, rows, columns }, index) => [
    `Block ${index + 1}${title && ` (${title})`}: ${rows} rows from line ${firstLine}`,
    ...columns.map(({ name, unit, min, max, missing }) => {
      const range =
        min === null || max === null
          ? 'no usable numbers'
          : `${brief(min, 7)} to ${brief(max, 7)} ${unit ?? '(no unit)'}`;
      return `  ${name}: ${range}${missing > 0 && min !== null ? `, ${missing} missing` : ''}`;
    }),
  ]);
  return [...lines, ...notes.map((note) => `Note: ${formatFinding(note)}`)];
}

function linesOf(info: FileInfo): string[] {
  if (info.kind === 'table') return tableLines(info);
  if (info.kind === 'picture') {
    const { values, min, max, histogram, notes } = info;
    const greys =
      histogram &&
      ` Its grey runs from ${min} to ${max}, and ${brief(histogram.threshold)} parts dark from light best.`;
    return [
      `${info.size.filter((count, axis) => axis < 2 || count > 1).join(' × ')} pixels`,
      values ? `Pixels by value: ${counted(values)}` : `It has too many values to be segmented.${greys ?? ''}`,
      ...notes.map((note) => `Note: ${note}.`),
    ];
  }
  if (info.kind === 'drawing') {
    return [
      `Entities: ${counted(info.entities)}`,
      `Layers: ${counted(info.entitiesByLayer)}`,
      `${box(info.boundingBox)}, in ${(info.unit === 'in' ? 'inches' : info.unit) ?? 'a unit that the file does not state'}`,
      info.fault
        ? `No outline: ${formatFinding(info.fault)}`
        : `One outline; holes: ${info.outline?.holes}${info.outline?.regions ? `; grains and regions: ${info.outline.regions}` : ''}`,
      ...info.notes.map((note) => `Note: ${note}.`),
      ...skippedLine(info.skipped),
    ];
  }
  return [
    `Nodes: ${info.nodes}`,
    `Elements: ${counted(info.elements)}`,
    ...(info.kind === 'mesh'
      ? [`Sets: ${counted(info.sets)}`]
      : info.volume
        ? [`Volume: ${brief(info.volume, 6)}`]
        : []),
    `${box(info.boundingBox)}, in ${info.unit ?? 'a unit that the file does not state'}`,
    ...(info.surfaces ? [`Surfaces: ${counted(info.surfaces)}`] : []),
    ...(info.ties || info.equations ? [`Ties: ${info.ties ?? 0}; equations: ${info.equations ?? 0}`] : []),
    ...describeFaults(info),
    ...skippedLine(info.skipped),
  ];
}

type InfoFlags = InspectOptions & Partial<RawLayout> & { json?: boolean; layer?: string[]; grainLayer?: string[] };

export function infoCommand(file: string, flags: InfoFlags): number {
  const { size, sample } = flags;
  const info = inspectFile(file, {
    ...flags,
    layers: flags.layer,
    grainLayers: flags.grainLayer,
    raw: size && { size, sample },
  });
  console.log(flags.json ? JSON.stringify(info, null, 2) : linesOf(info).join('\n'));
  return EXIT.done;
}
