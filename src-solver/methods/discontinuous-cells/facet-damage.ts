import type { NonlinearPart } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import type { BlockMatrix } from '../../linear/block-matrix';
import { Body } from '../../model/body';
import type { CellBody } from './body';

const HISTORY = ['kappas', 'integrities', 'strains', 'traces'] as const;

export function createStaticCells(cells: CellBody, backend?: Backend): Body {
  const damage = new FacetDamage(cells);
  return new Body({
    mesh: cells.kinematics.mesh,
    elastic: cells.elasticMatrix(),
    parts: cells.laws.every(({ material }) => material.type === 'elastic') ? [] : [damage],
    backend,
    fields(u) {
      damage.revert();
      return cells.fields(u);
    },
  });
}

/**
 * Unequal damage in a patch makes its secant unsymmetric. The matrix gives the volumetric term the least integrity of
 * the patch, which keeps it symmetric and positive; the correction holds the rest, and the softening.
 */
class FacetDamage implements NonlinearPart {
  readonly statePrefix = '';
  /** The committed state, and `secant`: the normal and shear integrity of each facet in the matrix. */
  readonly state: Record<(typeof HISTORY)[number] | 'secant', Float64Array>;
  /** The patches that the correction touches. */
  private active: number[] = [];
  /** Per facet: its normal integrity, the derivatives of D by εN, εM and the trace, and the two tractions that D scales. */
  private readonly linearised: Float64Array;
  private readonly increments: Float64Array;

  constructor(private readonly body: CellBody) {
    const { kinematics, kappas, integrities, strains, traces } = body;
    this.state = {
      kappas: kappas.slice(),
      integrities: integrities.slice(),
      strains: strains.slice(),
      traces: traces.slice(),
      secant: strains.map(() => 1),
    };
    this.linearised = new Float64Array(6 * kinematics.count);
    this.increments = strains.slice();
  }

  private forFacetsOf(patch: number, visit: (facet: number) => void): void {
    const { start } = this.body.kinematics.facets;
    for (let facet = start[patch]; facet < start[patch + 1]; facet++) visit(facet);
  }

  /** The least of the `stride` values per facet over a patch. */
  private leastOf(values: Float64Array, stride: number, patch: number): number {
    const { start } = this.body.kinematics.facets;
    let least = 1;
    for (let at = stride * start[patch]; at < stride * start[patch + 1]; at++) least = Math.min(least, values[at]);
    return least;
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { kinematics, laws } = this.body;
    const { secant } = this.state;
    laws.forEach(({ lambda, modulus }, patch) => {
      const least = this.leastOf(secant, 2, patch);
      if (least === 1) return;
      const loss = kinematics.stiffnessOf(
        patch,
        lambda * (least - 1),
        (facet, k) => modulus * (secant[2 * facet + k] - 1),
      );
      const nodes = kinematics.nodesOfPatch(patch);
      matrix.addClique(nodes, 0, nodes.length, loss);
    });
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.body.kappas.set(this.state.kappas);
    this.body.integrities.set(this.state.integrities);
    this.body.addForces(u, force, 1);
  }

  adoptSecant(): void {
    const { body } = this;
    const { secant } = this.state;
    for (let patch = 0; patch < body.laws.length; patch++) {
      this.forFacetsOf(patch, (facet) => {
        secant[2 * facet] = body.normalIntegrity(patch, facet);
        secant[2 * facet + 1] = body.integrities[facet];
      });
    }
  }

  linearise(touchedNodes: Uint8Array): void {
    const { body, state, linearised } = this;
    const { strains, traces, kappas, integrities } = body;
    const { nodes } = body.kinematics.facets;
    this.active = [];
    body.laws.forEach((law, patch) => {
      if (this.leastOf(integrities, 1, patch) === 1 && this.leastOf(state.secant, 2, patch) === 1) return;
      this.active.push(patch);
      this.forFacetsOf(patch, (facet) => {
        const normal = strains[2 * facet];
        const shear = strains[2 * facet + 1];
        const at = 6 * facet;
        touchedNodes[nodes[2 * facet]] = touchedNodes[nodes[2 * facet + 1]] = 1;
        law.softening.integrity(kappas[facet], body.ductilities[facet]);
        law.writeGradient(normal, shear, traces[patch]);
        const slope = kappas[facet] > state.kappas[facet] ? law.softening.slope : 0;
        const traction = law.normalTraction(normal, traces[patch]);
        linearised[at] = body.normalIntegrity(patch, facet);
        for (let i = 0; i < 3; i++) linearised[at + 1 + i] = slope * law.gradient[i];
        linearised[at + 4] = law.isClosed(traction) ? 0 : traction;
        linearised[at + 5] = law.modulus * shear;
      });
    });
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { linearised, increments } = this;
    const { kinematics, laws, integrities } = this.body;
    const { start } = kinematics.facets;
    const { secant } = this.state;
    for (const patch of this.active) {
      const { lambda, modulus } = laws[patch];
      const trace = kinematics.writeStrains(patch, v, increments);
      const least = this.leastOf(secant, 2, patch);
      for (let facet = start[patch], at = 6 * facet; facet < start[patch + 1]; facet++, at += 6) {
        const normal = increments[2 * facet];
        const shear = increments[2 * facet + 1];
        const growth =
          softening * (linearised[at + 1] * normal + linearised[at + 2] * shear + linearised[at + 3] * trace);
        const along =
          (linearised[at] - secant[2 * facet]) * modulus * normal + (linearised[at] - least) * lambda * trace;
        const across = (integrities[facet] - secant[2 * facet + 1]) * modulus * shear;
        kinematics.addForces(facet, along - growth * linearised[at + 4], across - growth * linearised[at + 5], out);
      }
    }
  }

  isLoading(): boolean {
    return this.body.integrities.some((kept, facet) => kept < this.state.integrities[facet]);
  }

  /** Y dD, integrated along the softening curve, and the work that the unsymmetric volumetric term does not store. */
  integrateDissipation(): number {
    const { body, state } = this;
    let dissipated = 0;
    body.laws.forEach((law, patch) => {
      if (this.leastOf(body.integrities, 1, patch) === 1) return;
      this.forFacetsOf(patch, (facet) => {
        const [before, after] = [state, body].map(({ strains, traces, kappas, integrities }) => {
          const [normal, shear] = [strains[2 * facet], strains[2 * facet + 1]];
          const traction = law.normalTraction(normal, traces[patch]);
          return {
            twiceRelease: (law.isClosed(traction) ? 0 : traction * normal) + law.modulus * shear ** 2,
            squared: law.equivalentStrain(normal, shear, traces[patch]) ** 2,
            spent: law.softening.dissipated(kappas[facet], body.ductilities[facet]),
            kept: law.isClosed(traction) ? 1 : integrities[facet],
          };
        });
        const modulus = (before.twiceRelease + after.twiceRelease) / (before.squared + after.squared);
        const grown = after.spent > before.spent ? modulus * (after.spent - before.spent) : 0;
        const kept = before.kept + after.kept;
        const skew = state.traces[patch] * body.strains[2 * facet] - body.traces[patch] * state.strains[2 * facet];
        dissipated += body.kinematics.weights[facet] * (grown + (kept * law.lambda * skew) / 4);
      });
    });
    return dissipated;
  }

  commit(): void {
    for (const name of HISTORY) this.state[name].set(this.body[name]);
  }

  revert(): void {
    for (const name of HISTORY) this.body[name].set(this.state[name]);
  }
}
