/** The curves in the model space of a DXF drawing, with its blocks put in place. */
import { boundsOf, diagonalOf, distance, type Bounds, type Point2 } from '../../geometry/plane';
import { circleOf, fractionOnArc, traceEdge, type Edge } from '../../geometry/specimens/outline';
import { refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { chords, edgesOf, facingOf, riseOf } from './curves';
import { parseDxf, type DxfRecord } from './records';

export interface DrawnEdge extends Edge {
  /** The same for the edges of one entity. */
  entity: string;
  /** Its layer is frozen or switched off. */
  isHidden: boolean;
  isTilted: boolean;
}

export interface Drawing {
  release: string | null;
  insunits: number | null;
  /** The drawing's length unit, if it states one. */
  unit?: string;
  unitInMillimetres?: number;
  /** The one group of each edge is its layer. */
  edges: DrawnEdge[];
  entities: Record<string, number>;
  entitiesByLayer: Record<string, number>;
  skipped: string[];
}

const RELEASES = new Map(
  Object.entries({
    AC1009: 'R12',
    AC1012: 'R13',
    AC1014: 'R14',
    AC1015: 'R2000',
    AC1018: 'R2004',
    AC1021: 'R2007',
    AC1024: 'R2010',
    AC1027: 'R2013',
    AC1032: 'R2018',
  }),
);
const SURVEY_FOOT = 1_200_000 / 3937;
/** By the value of $INSUNITS, with their lengths in mm. */
const UNITS: Record<number, [string, number] | undefined> = {
  1: ['in', 25.4],
  2: ['ft', 304.8],
  3: ['mile', 1_609_344],
  4: ['mm', 1],
  5: ['cm', 10],
  6: ['m', 1e3],
  7: ['km', 1e6],
  8: ['microinch', 2.54e-5],
  9: ['mil', 0.0254],
  10: ['yard', 914.4],
  11: ['ångström', 1e-7],
  12: ['nm', 1e-6],
  13: ['µm', 1e-3],
  14: ['dm', 100],
  15: ['dam', 1e4],
  16: ['hm', 1e5],
  21: ['US survey foot', SURVEY_FOOT],
  22: ['US survey inch', SURVEY_FOOT / 12],
  23: ['US survey yard', 3 * SURVEY_FOOT],
  24: ['US survey mile', 5280 * SURVEY_FOOT],
};
/** A curve that rises by more than this fraction of its size would be visibly shortened from above. */
const FLAT = 1e-3;

function tally(names: string[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Object.fromEntries(counts);
}

/** The edges of a block as one INSERT places them, in each of its rows and columns. */
function placeBlock(
  insert: DxfRecord,
  block: DxfRecord,
  edges: DrawnEdge[],
  spend: (edges: number) => void,
): DrawnEdge[] {
  const [x, y, angle, columnStep, rowStep] = [10, 20, 50, 44, 45].map((code) => insert.number(code, 0));
  const [xScale, yScale] = [41, 42].map((code) => insert.number(code, 1));
  const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));
  const [baseX, baseY] = [10, 20].map((code) => block.number(code, 0));
  const cosine = Math.cos((angle * Math.PI) / 180);
  const sine = Math.sin((angle * Math.PI) / 180);
  const facing = facingOf(insert);
  const keepsCircles = Math.abs(Math.abs(xScale / yScale) - 1) < 1e-9;
  const pieces = keepsCircles
    ? edges
    : edges.flatMap((edge) => chords(traceEdge(edge)).map((chord) => ({ ...edge, ...chord, groups: edge.groups })));
  spend(columns * rows * Math.max(1, pieces.length));
  return Array.from({ length: columns * rows }).flatMap((_, copy) => {
    const place = (point: Point2): Point2 => {
      const u = (point[0] - baseX) * xScale + (copy % columns) * columnStep;
      const v = (point[1] - baseY) * yScale + Math.floor(copy / columns) * rowStep;
      return [facing * (x + cosine * u - sine * v), y + sine * u + cosine * v];
    };
    return pieces.map(({ from, to, arc, groups, entity, ...flags }) => ({
      ...flags,
      entity: `${entity}.${copy}`,
      from: place(from),
      to: place(to),
      arc: arc * Math.sign(facing * xScale * yScale) + 0,
      // What a block draws on layer 0 takes the layer of its insert.
      groups: groups[0] === '0' ? [insert.text(8) ?? '0'] : groups,
    }));
  });
}

export function readDxf(bytes: Uint8Array, file: string): Drawing {
  const { header, blocks, entities, layers } = parseDxf(bytes, file);
  const namesOf = (test: (layer: DxfRecord) => boolean): Set<string | undefined> =>
    new Set(layers.filter(test).map((layer) => layer.text(2)?.toUpperCase()));
  const frozen = namesOf((layer) => Boolean(layer.number(70, 0) & 1));
  const off = namesOf((layer) => layer.number(62, 1) < 0);
  let count = 0;
  const skipped: string[] = [];
  let spent = 0;
  const spend = (edges: number): void =>
    enforceLimit('drawingEdges', (spent += edges), { file }, 'Export the outline alone');
  const draw = (record: DxfRecord, within: DxfRecord[]): DrawnEdge[] => {
    const layer = record.text(8) ?? '0';
    if (record.number(60, 0) === 1) {
      skipped.push(`invisible ${record.type}`);
      return [];
    }
    if (record.type !== 'INSERT') {
      const edges = edgesOf(record);
      spend(edges?.length ?? 1);
      if (!edges) skipped.push(record.type);
      const isTilted = !!edges?.length && riseOf(record) > FLAT * diagonalOf(boundsOfEdges(edges));
      const entity = String(count++);
      return (edges ?? []).map((edge) => ({ ...edge, groups: [layer], entity, isHidden: false, isTilted }));
    }
    const block = blocks.get(record.text(2)?.toUpperCase() ?? '');
    if (!block) return record.fail(`there is no block ${record.text(2)}`);
    if (block.number(70, 0) & 4) record.fail(`the block ${block.text(2)} is in another drawing`, 'Bind it to this one');
    if (within.includes(block)) record.fail(`the block ${block.text(2)} contains itself`);
    enforceLimit('nesting', within.length, { file }, 'Explode some of the blocks');
    const own = block.children.flatMap((child) => draw(child, [...within, block]));
    // A frozen layer hides the whole of a block, and one that is switched off only what lies on it.
    const isFrozen = frozen.has(layer.toUpperCase()) && (layer !== '0' || within.length === 0);
    return placeBlock(record, block, isFrozen ? own.map((edge) => ({ ...edge, isHidden: true })) : own, spend);
  };
  const inModel = entities.filter((record) => record.number(67, 0) !== 1);
  const edges = inModel.flatMap((record) => draw(record, [])).filter(({ from, to }) => distance(from, to) > 0);
  for (const edge of edges) edge.isHidden ||= [frozen, off].some((names) => names.has(edge.groups[0].toUpperCase()));
  for (const layer of new Set(edges.filter(({ isHidden }) => isHidden).map(({ groups }) => groups[0])))
    skipped.push(`hidden curves on layer "${layer}"`);
  if (edges.length === 0)
    refuseFile(file, 'the drawing has no lines or curves in model space', 'Draw the outline there');

  const variable = (name: string): string | undefined => header?.values[header.values.indexOf(name) + 1 || -1];
  const [version, insunits] = [variable('$ACADVER'), variable('$INSUNITS')];
  return {
    release: RELEASES.get(version ?? '') ?? version ?? null,
    insunits: insunits === undefined ? null : Number(insunits),
    unit: UNITS[Number(insunits)]?.[0],
    unitInMillimetres: UNITS[Number(insunits)]?.[1],
    edges,
    entities: tally(inModel.map(({ type }) => type)),
    entitiesByLayer: tally(inModel.map((record) => record.text(8) ?? '0')),
    skipped: Object.entries(tally(skipped)).map(([type, count]) => (count > 1 ? `${type} (${count} times)` : type)),
  };
}

export function boundsOfEdges(edges: Edge[]): Bounds {
  return boundsOf(
    edges.flatMap((edge) => {
      if (edge.arc === 0) return [edge.from, edge.to];
      const {
        centre: [x, y],
        radius,
      } = circleOf(edge);
      const extremes: Point2[] = [
        [x + radius, y],
        [x - radius, y],
        [x, y + radius],
        [x, y - radius],
      ];
      return [
        edge.from,
        edge.to,
        ...extremes.filter((point) => fractionOnArc(edge, point, 1e-9 * radius) !== undefined),
      ];
    }),
  );
}
