import type { ExtraColumns } from '../../fem/parts/part';
import { inner, unit } from '../../geometry/space';
import { heightAbove, type Vector } from '../../mesh/cutting/cutting';
import type { CrackPoint, Cracks } from './crack-point';
import type { EnergyAccount } from './energy';
import type { Settings } from './parameters';

/** The cracks' area, the energy of their laws (Li et al. 66) and its error (67), and the errors of the paths (64). */
export function columnsOf(cracks: Cracks, energy: EnergyAccount, exactPath: Settings['exactPath']): ExtraColumns {
  const { surrogate } = cracks;
  const { body } = surrogate;
  const exact = exactPath && { point: [...exactPath.point, 0], normal: unit(exactPath.normal) };
  const sum = (read: (point: CrackPoint) => number): number =>
    [...cracks.points.values()].reduce((total, point) => total + read(point), 0);
  const errorOf = (placeOf: (node: number) => Vector): number[] => {
    if (!exact) return [];
    const seen = ({ faces }: CrackPoint): number =>
      Math.abs(faces.reduce((total, { areaVector }) => total + inner(areaVector, exact.normal), 0)) / body.thickness;
    return [sum((point) => seen(point) * Math.abs(heightAbove(exact, placeOf(point.node))))];
  };
  return {
    names: ['area', 'dissipated', 'energyError', ...(exact ? ['pathError', 'surrogateError'] : [])].map(
      (name) => `crack.${name}`,
    ),
    read() {
      const [byLaws, byBody] = energy.state.dissipated;
      return [
        sum(({ area }) => area),
        byLaws,
        byBody - byLaws,
        ...errorOf((node) => surrogate.truePoint(node)),
        ...errorOf((node) => body.positionOf(node)),
      ];
    },
  };
}
