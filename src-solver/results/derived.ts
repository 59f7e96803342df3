/** The figures that a laboratory would derive from a load curve. */
import type { ProjectCore } from '../project/core';
import { column, type History } from './run-types';

export interface Ligament {
  /** The area that a complete crack opens. */
  area: number;
  /** Nominal stress per unit of load, and how it is defined. */
  stressPerLoad?: number;
  formula?: string;
}

/** For the standard specimens in their standard test; undefined for a shape that has none. */
export function ligamentOf(project: ProjectCore): Ligament | undefined {
  const { geometry } = project;
  const thickness = project.space.thickness ?? 1;
  const axial = (area: number): Ligament => ({ area, stressPerLoad: 1 / area, formula: 'P / A' });
  const { load } = project.monitors;
  const axis = 'xyz'.indexOf(load && 'direction' in load ? load.direction.slice(-1) : 'y');
  switch (geometry.type) {
    case 'notched-beam': {
      const { depth, notchDepth, span, loadSpan, notchOffset } = geometry;
      const height = depth - notchDepth;
      const lever = (span - Math.max(loadSpan, 2 * Math.abs(notchOffset))) / 4;
      return {
        area: thickness * height,
        stressPerLoad: (6 * lever) / (thickness * height ** 2),
        formula: '6 M / (b h²) in the ligament',
      };
    }
    case 'rectangle':
    case 'box':
      return axial(geometry.size.reduce((area, side, other) => (other === axis ? area : area * side), thickness));
    case 'cylinder':
      return axis === 1 ? axial((Math.PI / 4) * geometry.diameter ** 2) : undefined;
    case 'double-notched-panel':
      return axial(thickness * (geometry.size[0] - 2 * geometry.notchDepth));
    case 'dog-bone':
      return axial(thickness * geometry.neckWidth);
    case 'disc':
      return {
        area: thickness * geometry.diameter,
        stressPerLoad: 2 / (Math.PI * thickness * geometry.diameter),
        formula: '2 P / (π D L)',
      };
    case 'wedge-splitting': {
      const height = geometry.size[1] - geometry.notchDepth;
      const lever = geometry.size[1] - geometry.groove[1] / 2 - height / 2;
      return {
        area: thickness * height,
        stressPerLoad: (1 + (6 * lever) / height) / (thickness * height),
        formula: 'P / A + 6 M / (b h²)',
      };
    }
    case 'l-panel':
      return { area: (thickness * geometry.side) / 2 };
    default:
      return undefined;
  }
}

export interface DerivedFigures {
  peakLoad: number;
  peakStep: number;
  /** The last load over the peak. While it is large, the work of fracture is only a lower bound. */
  remainingShare: number;
  nominalStrength?: number;
  fractureEnergy?: number;
}

export function deriveFigures(history: History, ligament?: Ligament): DerivedFigures | undefined {
  const loads = column(history, 'load');
  if (loads.length === 0) return undefined;
  const peakStep = loads.reduce((best, load, step) => (Math.abs(load) > Math.abs(loads[best]) ? step : best), 0);
  const peakLoad = loads[peakStep];
  return {
    peakLoad,
    peakStep,
    remainingShare: peakLoad === 0 ? 1 : loads[loads.length - 1] / peakLoad,
    nominalStrength: ligament?.stressPerLoad && peakLoad * ligament.stressPerLoad,
    fractureEnergy: ligament && (column(history, 'energy.external').pop() ?? 0) / ligament.area,
  };
}
