import { SINGLE } from '../../fem/cracks/doubled-nodes';
import type { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import type { Backend } from '../../linear/backend';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Factor } from '../../linear/factor';
import type { Elasticity } from '../../materials/elasticity';
import { voigtSize } from '../../math/tensors';
import type { Settings } from './parameters';
import type { Surrogate } from './surrogate';

/** By dimension: where component ij of a symmetric tensor is, at dimension × i + j. */
export const VOIGT = { 2: Int8Array.of(0, 2, 2, 1), 3: Int8Array.of(0, 5, 4, 5, 1, 3, 4, 3, 2) };

const strain = new Float64Array(6);
const hostStrain = new Float64Array(6);
const stress = new Float64Array(6);
const hostStress = new Float64Array(6);
const dense = new Float64Array(24 * 24);

/**
 * The elements near the cracks, in the stabilised mixed form (Li et al. 44–46):
 *
 *   (∇φ, C [(1 − τε) ε + τε ∇u]) and (1 − τε) (C ψ, ε − ∇u) + τu h² / 2μ (∇·Cψ, ∇·Cε) = 0.
 *
 * The second equation is linear and positive in the nodal strains ε, so they are condensed, with a factor of their own.
 * A strain node is doubled with its node, and also where elastic constants change.
 */
export class Layer {
  /** By place in `elements`, and corner. */
  readonly reservedNodes: Int32Array;
  readonly strainNodes: Int32Array;
  /** C ε at each strain node, for the vector last given to `addForces`. */
  readonly nodalStresses: Float64Array;
  /** Of each element in the mesh: its place, or −1. */
  readonly places: Int32Array;
  private readonly elasticities: Elasticity[] = [];
  /** C ∇u of each element, and that of the hosts alone. */
  private readonly compatible: Float64Array;
  private readonly ofHosts: Float64Array;
  private readonly strains: Float64Array;
  private readonly size: number;
  /** 1 − τε; 0 in the primal form. */
  private readonly mixedFraction: number;
  private readonly factor?: Factor;

  constructor(
    private readonly body: SimplexBody,
    surrogate: Surrogate,
    doubled: ReservedNodes,
    readonly elements: Int32Array,
    settings: Settings,
    backend: Backend,
  ) {
    const { corners } = body;
    this.size = voigtSize(body.dimension);
    this.mixedFraction = surrogate.isShifted ? 1 - settings.compatibleShare : 0;
    this.places = new Int32Array(body.count).fill(-1);
    this.reservedNodes = new Int32Array(corners * elements.length).fill(SINGLE);
    this.strainNodes = new Int32Array(corners * elements.length);
    const known = new Map<number, number[]>();
    elements.forEach((element, place) => {
      this.places[element] = place;
      const own = body.elasticityOf(element);
      body.nodesOf(element).forEach((node, corner) => {
        const copy = surrogate.usesCopy(element, node)
          ? (this.reservedNodes[corners * place + corner] = doubled.claim(node))
          : node;
        const others = known.get(copy) ?? [];
        let match = others.find((other) => isAlike(this.elasticities[other], own));
        if (match === undefined) known.set(copy, [...others, (match = this.elasticities.push(own) - 1)]);
        this.strainNodes[corners * place + corner] = match;
      });
    });
    this.compatible = new Float64Array(this.size * elements.length);
    this.ofHosts = new Float64Array(this.size * elements.length);
    this.strains = new Float64Array(this.size * this.elasticities.length);
    this.nodalStresses = new Float64Array(this.size * this.elasticities.length);
    if (this.mixedFraction === 0 || elements.length === 0) return;
    const matrix = this.strainMatrix(settings.smoothing);
    this.factor = backend.analyse(matrix);
    this.factor.factorise(matrix.values, new Uint8Array(matrix.size));
  }

  release(): void {
    this.factor?.release?.();
  }

  private strainMatrix(smoothing: number): BlockMatrix {
    const { body, size, elements, strainNodes } = this;
    const { corners, dimension, gradients } = body;
    const voigt = VOIGT[dimension];
    const width = corners * size;
    const start = Int32Array.from({ length: elements.length + 1 }, (_, place) => corners * place);
    const matrix = BlockMatrix.coupling(size, this.elasticities.length, [{ start, nodes: strainNodes }]);
    const moduli = new Float64Array(size * size);
    const divergence = new Float64Array(dimension * width);
    for (let place = 0; place < elements.length; place++) {
      const element = elements[place];
      const elasticity = body.elasticityOf(element);
      for (let m = 0; m < size; m++) {
        strain.fill(0)[m] = 1;
        elasticity.writeStress(strain, 0, 1, moduli, size * m);
      }
      divergence.fill(0);
      for (let column = 0; column < width; column++) {
        const at = dimension * (corners * element + Math.floor(column / size));
        for (let i = 0; i < dimension; i++) {
          for (let j = 0; j < dimension; j++)
            divergence[dimension * column + i] +=
              gradients[at + j] * moduli[size * (column % size) + voigt[dimension * i + j]];
        }
      }
      const mass = (this.mixedFraction * body.volumes[element]) / (corners * (corners + 1));
      const weight = (smoothing * body.sizes[element] ** 2 * body.volumes[element]) / (2 * elasticity.shearModulus);
      for (let row = 0; row < width; row++) {
        for (let column = row; column < width; column++) {
          let sum = 0;
          for (let i = 0; i < dimension; i++)
            sum += divergence[dimension * row + i] * divergence[dimension * column + i];
          const overlap = column - (column % size) <= row ? 2 : 1;
          dense[width * row + column] = dense[width * column + row] =
            weight * sum + overlap * mass * moduli[size * (row % size) + (column % size)];
        }
      }
      matrix.addClique(strainNodes, corners * place, corners, dense);
    }
    return matrix;
  }

  private solveStrains(u: Float64Array): void {
    const { body, size, elements, reservedNodes, strainNodes, strains, compatible } = this;
    const { corners, dimension, gradients } = body;
    const { nodes } = body.mesh.elements;
    const voigt = VOIGT[dimension];
    strains.fill(0);
    for (let place = 0; place < elements.length; place++) {
      const element = elements[place];
      for (let m = 0; m < size; m++) strain[m] = hostStrain[m] = 0;
      for (let corner = 0; corner < corners; corner++) {
        const host = dimension * nodes[corners * element + corner];
        const reserved = dimension * reservedNodes[corners * place + corner];
        const at = dimension * (corners * element + corner);
        for (let i = 0; i < dimension; i++) {
          const own = u[host + i];
          const whole = reserved < 0 ? own : own + u[reserved + i];
          for (let j = 0; j < dimension; j++) {
            hostStrain[voigt[dimension * i + j]] += gradients[at + j] * own;
            strain[voigt[dimension * i + j]] += gradients[at + j] * whole;
          }
        }
      }
      const elasticity = body.elasticityOf(element);
      elasticity.writeStress(strain, 0, 1, compatible, size * place);
      elasticity.writeStress(hostStrain, 0, 1, this.ofHosts, size * place);
      const weight = (this.mixedFraction * body.volumes[element]) / corners;
      for (let corner = 0; corner < corners; corner++) {
        const to = size * strainNodes[corners * place + corner];
        for (let m = 0; m < size; m++) strains[to + m] += weight * compatible[size * place + m];
      }
    }
    if (!this.factor) return;
    this.factor.solve(strains);
    for (let node = 0; node < this.elasticities.length; node++)
      this.elasticities[node].writeStress(strains, size * node, 1, this.nodalStresses, size * node);
  }

  /** Writes what the mixed form adds to an element's compatible stress. */
  private writeExcess(place: number, out: Float64Array): void {
    const { size, strainNodes, nodalStresses } = this;
    const { corners } = this.body;
    for (let m = 0; m < size; m++) {
      let sum = 0;
      for (let at = corners * place; at < corners * (place + 1); at++) sum += nodalStresses[size * strainNodes[at] + m];
      out[m] = this.mixedFraction * (sum / corners - this.compatible[size * place + m]);
    }
  }

  /** Writes the stress that does an element's work, for the vector last given to `addForces`. */
  writeStress(place: number, out: Float64Array): void {
    this.writeExcess(place, out);
    for (let m = 0; m < this.size; m++) out[m] += this.compatible[this.size * place + m];
  }

  /** Adds the layer's forces, less those of the primal form on the whole mesh, or on the one with doubled nodes. */
  addForces(u: Float64Array, force: Float64Array, less: 'whole' | 'doubled'): void {
    const { body, size, elements, reservedNodes, compatible, ofHosts } = this;
    const { corners, dimension, gradients } = body;
    const { nodes } = body.mesh.elements;
    const voigt = VOIGT[dimension];
    const isWhole = less === 'whole';
    this.solveStrains(u);
    for (let place = 0; place < elements.length; place++) {
      const element = elements[place];
      const volume = body.volumes[element];
      this.writeExcess(place, stress);
      for (let m = 0; m < size; m++) {
        if (isWhole) stress[m] += compatible[size * place + m];
        hostStress[m] = isWhole ? stress[m] - ofHosts[size * place + m] : stress[m];
      }
      for (let corner = 0; corner < corners; corner++) {
        const host = dimension * nodes[corners * element + corner];
        const reserved = dimension * reservedNodes[corners * place + corner];
        const at = dimension * (corners * element + corner);
        for (let i = 0; i < dimension; i++) {
          let onHost = 0;
          let onReserved = 0;
          for (let j = 0; j < dimension; j++) {
            onHost += hostStress[voigt[dimension * i + j]] * gradients[at + j];
            onReserved += stress[voigt[dimension * i + j]] * gradients[at + j];
          }
          force[host + i] += volume * onHost;
          if (reserved >= 0) force[reserved + i] += volume * onReserved;
        }
      }
    }
  }
}

function isAlike(a: Elasticity, b: Elasticity): boolean {
  return a.youngsModulus === b.youngsModulus && a.poissonRatio === b.poissonRatio;
}
