/** The loops over integration points and undamaged elements that threads share. Each writes places of its own. */
import { Elasticity } from '../../materials/elasticity';
import { BulkPoint } from '../../materials/law';
import { adaptToPlane } from '../../materials/plane-adapter';
import type { Kernel, RangeTask } from '../../math/workers';
import { Onset } from './laws';
import { Paraboloid, PLASTIC_HISTORY } from './material/paraboloid';
import { respondSplit, SplitResponse } from './material/split-damage';
import type { PointData } from './point-arrays';
import { layPoint, writeGradients } from './point-geometry';
import { ramp } from './profile';

export type PointTask = 'lay' | 'respond' | 'correct' | 'weigh' | 'screen';

const CENTRE = [1 / 3, 1 / 3, 1 / 3];

function createTasks(data: PointData): Record<PointTask, RangeTask> {
  const { triangles, laws, band, points, u, v } = data;
  const { slots, nodes, gradients, forces, volumes, strains, tangents, committed, trial } = points;
  const own = triangles.nodesPerElement;
  const yielding = laws.map(({ youngsModulus, poissonRatio, isPlaneStress, plasticity }) => {
    const elasticity = new Elasticity(youngsModulus, poissonRatio, isPlaneStress ? 'plane-stress' : 'plane-strain');
    return plasticity && adaptToPlane(new Paraboloid(elasticity, plasticity), 4);
  });
  const view = new BulkPoint(committed, trial);
  const response = new SplitResponse();
  const onset = new Onset();
  const strain = new Float64Array(4);
  const centreGradients = new Float64Array(2 * own);

  const betaAt = (point: number): number =>
    band.compression.share * ramp(points.zoneSizes[point], band.compression.from, band.compression.to);

  const addStrain = (
    list: Int32Array,
    from: number,
    to: number,
    slopes: Float64Array,
    at: number,
    x: Float64Array,
  ): void => {
    for (let slot = from; slot < to; slot++, at += 2) {
      const node = list[slot];
      if (node < 0) continue;
      strain[0] += slopes[at] * x[2 * node];
      strain[1] += slopes[at + 1] * x[2 * node + 1];
      strain[2] += slopes[at + 1] * x[2 * node] + slopes[at] * x[2 * node + 1];
    }
  };
  const clearStrain = (): void => void (strain[0] = strain[1] = strain[2] = strain[3] = 0);
  const writeForces = (from: number, to: number, xx: number, yy: number, xy: number): void => {
    for (let at = 2 * from; at < 2 * to; at += 2) {
      forces[at] = gradients[at] * xx + gradients[at + 1] * xy;
      forces[at + 1] = gradients[at + 1] * yy + gradients[at] * xy;
    }
  };

  return {
    lay(from, to) {
      for (let point = from; point < to; point++) layPoint(data, point);
    },

    respond(from, to) {
      const { stress } = response;
      for (let point = from; point < to; point++) {
        const code = triangles.codes[points.elements[point]];
        const law = laws[code];
        const first = slots * point;
        clearStrain();
        addStrain(nodes, first, first + own, gradients, 2 * first, u);
        const pressure = law.planeLambda * (strain[0] + strain[1]);
        const xx = pressure + 2 * law.mu * strain[0];
        const yy = pressure + 2 * law.mu * strain[1];
        const xy = law.mu * strain[2];
        addStrain(nodes, first + own, first + slots, gradients, 2 * (first + own), u);
        for (let i = 0; i < 3; i++) strains[3 * point + i] = strain[i];

        const plasticity = yielding[code];
        const at = (view.at = PLASTIC_HISTORY * point);
        let { tangent } = response;
        if (plasticity && points.depths[point] <= 0) {
          plasticity.update(strain, view, response);
          if (!response.isLoading) tangent = plasticity.elasticity.matrix;
        } else {
          for (let i = 0; plasticity && i < 4; i++) strain[i] -= committed[at + i];
          for (let i = 0; plasticity && i < PLASTIC_HISTORY; i++) trial[at + i] = committed[at + i];
          respondSplit(law, strain, points.damages[point], betaAt(point), response);
        }

        for (let i = 0; i < 4; i++) points.stresses[4 * point + i] = stress[i];
        for (let i = 0; i < 9; i++) tangents[9 * point + i] = tangent[i];
        const volume = volumes[point];
        writeForces(
          first,
          first + own,
          volume * (stress[0] - xx),
          volume * (stress[1] - yy),
          volume * (stress[2] - xy),
        );
        writeForces(first + own, first + slots, volume * stress[0], volume * stress[1], volume * stress[2]);
      }
    },

    correct(from, to) {
      const { stress } = response;
      for (let index = from; index < to; index++) {
        const point = points.changed[index];
        const first = slots * point;
        clearStrain();
        addStrain(nodes, first, first + slots, gradients, 2 * first, v);
        for (let i = 0, at = 9 * point; i < 3; i++) {
          let sum = 0;
          for (let j = 0; j < 3; j++, at++) sum += (tangents[at] - points.assembled[at]) * strain[j];
          stress[i] = volumes[point] * sum;
        }
        writeForces(first, first + slots, stress[0], stress[1], stress[2]);
      }
    },

    weigh(from, to) {
      for (let point = from; point < to; point++) {
        const law = laws[triangles.codes[points.elements[point]]];
        for (let i = 0; i < 4; i++)
          strain[i] = (i < 3 ? strains[3 * point + i] : 0) - (law.plasticity ? trial[PLASTIC_HISTORY * point + i] : 0);
        onset.weigh(law, strain, points.damages[point], betaAt(point));
        // Mororó and van der Meer 2021, Eq. 2.17
        const grown =
          points.depths[point] > 0 ? ramp(points.zoneSizes[point], band.transition.from, band.transition.to) : 0;
        points.releases[point] = onset.release;
        points.resistances[point] =
          grown === 1 ? law.growthResistance : onset.resistance * (law.growthResistance / onset.resistance) ** grown;
      }
    },

    screen(from, to) {
      const beta = band.compression.share * ramp(0, band.compression.from, band.compression.to);
      for (let element = from; element < to; element++) {
        data.onsets[element] = 0;
        const law = laws[triangles.codes[element]];
        if (data.isBarred[element] || law.plasticity) continue;
        writeGradients(triangles, element, CENTRE, 0, centreGradients, 0);
        clearStrain();
        addStrain(triangles.nodes, own * element, own * (element + 1), centreGradients, 0, u);
        onset.weigh(law, strain, 0, beta);
        data.onsets[element] = onset.release / onset.resistance;
      }
    },
  };
}

export const POINT_KERNEL: Kernel<PointData, PointTask> = { name: 'level-set-points', create: createTasks };
