import type { ElementGeometry } from '../../fem/element-geometry';
import type { ProjectCore } from '../../project/core';
import type { MethodContext } from '../context';
import type { Assignment } from '../regions';
import { calibrateMaterials } from './calibration';
import { checkElementSizes } from './checks';
import { warnOfCompression } from './compression';
import { watchForDoubleBands } from './double-bands';
import { strengthFactorsOf } from './random-strength';
import { FiniteElementSystem } from './system';

/** Calibrates the materials, and refuses or warns of a mesh or a loading that they do not suit. */
export function createContinuum(
  given: ProjectCore,
  geometry: ElementGeometry,
  assignment: Assignment,
  interfaceIntegration: 'newton-cotes' | 'gauss',
  context: MethodContext,
): FiniteElementSystem {
  const { warn, backend } = context;
  const { mesh } = geometry;
  const project = calibrateMaterials(given, context);
  const varied = { ...assignment, strengthFactors: strengthFactorsOf(project, mesh, assignment, warn) };
  checkElementSizes(project, mesh, varied, warn);
  warnOfCompression(project, mesh, warn);
  const system = new FiniteElementSystem(project, geometry, varied, backend, interfaceIntegration);
  system.watch = watchForDoubleBands(project, mesh, varied, warn);
  return system;
}
