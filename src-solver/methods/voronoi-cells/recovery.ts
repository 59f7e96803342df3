/** Stresses and displacements inside the cells, for the viewer and for monitors. */
import { areaNormal, inner, intoGrainFrame, meanOf, minus, outOfGrainFrame, unit } from '../../geometry/space';
import { invert } from '../../math/dense';
import { cross } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { nodesOf, type Mesh } from '../../mesh/mesh';
import { displacementField, stressField } from '../../model/elastic/fields';
import type { StressSites } from '../../model/elastic/stress-reader';
import { CellState, type Cell } from './cell-state';
import { centreOf } from './generators';
import { shapeFunctions } from './integrals';
import type { Interior } from './interior';
import { weighted } from './quadrature';

interface Site {
  cell: number;
  at: number[];
  isInEllipsoid: boolean;
}

const ON_SURFACE = 1e-6;
/** The points at which each ellipsoid is searched for a peak: about 5° apart. */
const SEARCHED = 1600;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const movedBy = (u: Float64Array, node: number): number[] => [u[3 * node], u[3 * node + 1], u[3 * node + 2]];

/** The translation and rotation of the linear field that fits a cell's nodes best, which its ellipsoid is drawn with. */
function rigidMotionOf({ design, nodes }: Cell, u: Float64Array): (point: number[]) => number[] {
  const centre = centreOf(design.grain);
  const rows = design.points.map((point) => [...minus(point, centre), 1]);
  const normal = Array.from({ length: 16 }, (_, at) => rows.reduce((sum, row) => sum + row[at >> 2] * row[at & 3], 0));
  const inverse = invert(normal, 4) as Float64Array;
  const [byX, byY, byZ, shift] = [0, 1, 2, 3].map((term) =>
    weighted(
      Array.from(nodes, (node) => movedBy(u, node)),
      rows.map((row) => row.reduce((sum, value, k) => sum + inverse[4 * term + k] * value, 0)),
    ),
  );
  const turn = [byY[2] - byZ[1], byZ[0] - byX[2], byX[1] - byY[0]].map((curl) => curl / 2);
  return (point) => cross(turn, minus(point, centre)).map((value, axis) => value + shift[axis]);
}

export class CellRecovery implements StressSites<Site> {
  readonly mesh: Mesh;

  constructor(
    private readonly cells: Cell[],
    private readonly interior: Interior,
  ) {
    this.mesh = interior.mesh;
  }

  sitesAt(at: number[]): Site[] {
    return this.cells.flatMap(({ design: { grain, points, triangles, inclusion } }, cell) => {
      const centre = centreOf(grain);
      const arm = minus(at, centre);
      const isInCone = (nodes: number[]): boolean => {
        const corners = nodes.slice(0, 3).map((node) => minus(points[node], centre));
        const volume = inner(corners[0], areaNormal(corners));
        const fractions = corners.map((corner, k) => inner(arm, cross(corner, corners[(k + 1) % 3])) / volume);
        return Math.min(...fractions) > -ON_SURFACE && fractions[0] + fractions[1] + fractions[2] < 1 + ON_SURFACE;
      };
      const isInEllipsoid = Math.hypot(...intoGrainFrame(grain, at)) < 1 - ON_SURFACE;
      return (isInEllipsoid ? inclusion : triangles.some(isInCone)) ? [{ cell, at, isInEllipsoid }] : [];
    });
  }

  /** The nodes of the elements, and a finer net on those parts of the ellipsoids that the matrix among them touches. */
  sitesIn(elements: Int32Array): Site[] {
    const { nodes, mesh, cellOfElement } = this.interior;
    const chosen = new Set(elements);
    const sites = [...new Set([...elements].flatMap((element) => [...nodesOf(mesh.elements, element)]))].map((node) => {
      const { ray, at, isInEllipsoid } = nodes[node];
      return { cell: ray.cell, at, isInEllipsoid };
    });
    const touching = this.cells.map((): { direction: number[]; isChosen: boolean }[] => []);
    cellOfElement.forEach((cell, element) => {
      const base = Array.from(nodesOf(mesh.elements, element).subarray(0, 3), (node) => nodes[node]);
      if (base[0].along !== 0 || base[0].isInEllipsoid) return;
      const direction = unit(intoGrainFrame(this.cells[cell].design.grain, meanOf(base.map(({ at }) => at))));
      touching[cell].push({ direction, isChosen: chosen.has(element) });
    });
    touching.forEach((wedges, cell) => {
      const count = wedges.filter(({ isChosen }) => isChosen).length;
      for (let index = 0; count > 0 && index < SEARCHED; index++) {
        const height = 1 - (2 * index + 1) / SEARCHED;
        const across = Math.sqrt(1 - height ** 2);
        const point = [across * Math.cos(index * GOLDEN_ANGLE), across * Math.sin(index * GOLDEN_ANGLE), height];
        const isChosen =
          count === wedges.length ||
          wedges.reduce((a, b) => (inner(b.direction, point) > inner(a.direction, point) ? b : a)).isChosen;
        if (isChosen)
          sites.push({ cell, at: outOfGrainFrame(this.cells[cell].design.grain, point), isInEllipsoid: false });
      }
    });
    return sites;
  }

  stresses(u: Float64Array, sites: Site[]): Float32Array {
    const values = new Float32Array(6 * sites.length);
    if (u.every((value) => value === 0)) return values;
    const states: CellState[] = [];
    sites.forEach(({ cell, at, isInEllipsoid }, index) =>
      values.set((states[cell] ??= new CellState(this.cells[cell], u)).stressAt(at, isInEllipsoid), 6 * index),
    );
    return values;
  }

  /** The element has displacements on its faces and its ellipsoid only. Between them they are interpolated. */
  fields(u: Float64Array): Field[] {
    const { nodes, cellOfElement } = this.interior;
    const states = this.cells.map((cell) => new CellState(cell, u));
    const rigidMotions = this.cells.map((cell) => rigidMotionOf(cell, u));
    const [displacements, stresses] = [3, 6].map((size) => new Float32Array(size * nodes.length));
    let ends: number[][] = [];
    nodes.forEach(({ at, ray, along, isInEllipsoid }, node) => {
      const { cell, triangle, shares: fractions, foot } = ray;
      if (ray !== nodes[node - 1]?.ray) {
        const moved = triangle.map((corner) => movedBy(u, corner));
        const onFace = weighted(moved, shapeFunctions(fractions, triangle.length));
        ends = [rigidMotions[cell](foot), states[cell].distortionAt(foot), onFace];
      }
      displacements.set(along < 0 ? rigidMotions[cell](at) : weighted(ends, [1 - along, 1 - along, along]), 3 * node);
      stresses.set(states[cell].stressAt(at, isInEllipsoid), 6 * node);
    });
    const numbers = Float32Array.from(cellOfElement, (cell) => cell + 1);
    return [
      displacementField(displacements),
      stressField('node', stresses),
      { name: 'cell', title: 'Cell', quantity: 'ratio', location: 'element', components: 1, values: numbers },
    ];
  }
}
