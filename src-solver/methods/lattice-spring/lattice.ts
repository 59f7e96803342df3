import { BlockMatrix } from '../../linear/block-matrix';
import type { Elasticity } from '../../materials/elasticity';
import type { Field } from '../../mesh/field';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { displacementField, strainField, stressField } from '../../model/elastic/fields';
import type { StressSites } from '../../model/elastic/stress-reader';
import { CellGrid } from './cells';
import type { LatticeSettings } from './parameters';
import { cellStiffness, CORNERS, directionOf, RODS, springsOf } from './springs';

/** A point of a cell, from its centre in half sides. */
interface Site {
  cell: number;
  x: number;
  y: number;
}

const ON_LINE = 1e-6;
const ROD_DIRECTIONS = RODS.map(directionOf);
const [strain, stress] = [new Float64Array(6), new Float64Array(6)];

/** The cells with their springs, and what is recovered from their displacements. */
export class Lattice implements StressSites<Site> {
  readonly grid: CellGrid;
  private readonly stiffnesses = new Map<Elasticity, Float64Array>();

  /** `elasticities` has one for each cell. */
  constructor(
    readonly mesh: Mesh,
    readonly elasticities: Elasticity[],
    readonly thickness: number,
    private readonly recovery: LatticeSettings['strainRecovery'],
  ) {
    this.grid = new CellGrid(mesh);
    for (const elasticity of new Set(elasticities))
      this.stiffnesses.set(elasticity, cellStiffness(springsOf(elasticity), thickness));
  }

  stiffnessOf(cell: number): Float64Array {
    return this.stiffnesses.get(this.elasticities[cell]) as Float64Array;
  }

  assemble(): BlockMatrix {
    const { elements } = this.mesh;
    const matrix = BlockMatrix.coupling(2, nodeCount(this.mesh), [elements]);
    this.elasticities.forEach((_, cell) => matrix.addClique(elements.nodes, 4 * cell, 4, this.stiffnessOf(cell)));
    return matrix;
  }

  private site(cell: number, x: number, y: number): Site {
    return this.recovery === 'bilinear' ? { cell, x, y } : { cell, x: 0, y: 0 };
  }

  sitesAt(point: number[]): Site[] {
    const [x, y] = this.grid.locate(point);
    const beside = (line: number): number[] => [...new Set([-ON_LINE, ON_LINE].map((gap) => Math.floor(line + gap)))];
    return beside(x).flatMap((column) =>
      beside(y).flatMap((row) => {
        const cell = this.grid.cellAt(column, row);
        return cell === undefined ? [] : [this.site(cell, 2 * (x - column) - 1, 2 * (y - row) - 1)];
      }),
    );
  }

  sitesIn(cells: Int32Array): Site[] {
    const places = this.recovery === 'bilinear' ? CORNERS : [[0, 0]];
    return [...cells].flatMap((cell) => places.map(([x, y]) => ({ cell, x, y })));
  }

  stresses(u: Float64Array, sites: Site[]): Float32Array {
    const values = new Float32Array(6 * sites.length);
    sites.forEach(({ cell, x, y }, index) => {
      this.recover(u, cell, x, y);
      values.set(stress, 6 * index);
    });
    return values;
  }

  /** Fills `strain` and `stress` by equations 33 and 36. At the centre that is the constant strain of equation 31. */
  private recover(u: Float64Array, cell: number, x: number, y: number): void {
    const { spatialLambda, shearModulus, thicknessStrain } = this.elasticities[cell];
    strain.fill(0);
    for (let corner = 0; corner < 4; corner++) {
      const at = 2 * this.mesh.elements.nodes[4 * cell + corner];
      const byX = (CORNERS[corner][0] * (1 + CORNERS[corner][1] * y)) / (2 * this.grid.cellSize);
      const byY = (CORNERS[corner][1] * (1 + CORNERS[corner][0] * x)) / (2 * this.grid.cellSize);
      strain[0] += byX * u[at];
      strain[1] += byY * u[at + 1];
      strain[5] += (byY * u[at] + byX * u[at + 1]) / 2;
    }
    strain[2] = thicknessStrain * (strain[0] + strain[1]);
    const pressure = spatialLambda * (strain[0] + strain[1] + strain[2]);
    for (let i = 0; i < 6; i++) stress[i] = 2 * shearModulus * strain[i] + (i < 3 ? pressure : 0);
    if (thicknessStrain !== 0) stress[2] = 0;
  }

  /** That of the cell's axial spring with the largest tension. */
  private largestSpringForce(u: Float64Array, cell: number): number {
    const { nodes } = this.mesh.elements;
    let longest = -Infinity;
    RODS.forEach(([from, to], rod) => {
      const [a, b] = [2 * nodes[4 * cell + from], 2 * nodes[4 * cell + to]];
      const [x, y] = ROD_DIRECTIONS[rod];
      longest = Math.max(longest, x * (u[b] - u[a]) + y * (u[b + 1] - u[a + 1]));
    });
    return this.thickness * springsOf(this.elasticities[cell]).axial * longest;
  }

  fields(u: Float64Array): Field[] {
    const { mesh, elasticities } = this;
    const location = this.recovery === 'bilinear' ? 'node' : 'element';
    const count = location === 'node' ? nodeCount(mesh) : elasticities.length;
    const [strains, stresses, visits] = [6, 6, 1].map((size) => new Float32Array(size * count));
    const add = (to: number, cell: number, x: number, y: number): void => {
      this.recover(u, cell, x, y);
      visits[to]++;
      for (let i = 0; i < 6; i++) {
        strains[6 * to + i] += (strain[i] - strains[6 * to + i]) / visits[to];
        stresses[6 * to + i] += (stress[i] - stresses[6 * to + i]) / visits[to];
      }
    };
    for (let cell = 0; cell < elasticities.length; cell++) {
      if (location === 'element') add(cell, cell, 0, 0);
      else CORNERS.forEach(([x, y], corner) => add(mesh.elements.nodes[4 * cell + corner], cell, x, y));
    }
    const displacements = new Float32Array(3 * nodeCount(mesh));
    u.forEach((value, unknown) => (displacements[3 * (unknown >> 1) + (unknown & 1)] = value));
    return [
      displacementField(displacements),
      stressField(location, stresses),
      strainField(location, strains),
      {
        name: 'springForce',
        title: 'Largest spring force',
        quantity: 'force',
        location: 'element',
        components: 1,
        values: Float32Array.from(elasticities, (_, cell) => this.largestSpringForce(u, cell)),
      },
    ];
  }
}
