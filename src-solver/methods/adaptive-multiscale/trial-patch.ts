/** Resolves one coarse element on trial, so that a fault in the materials is refused before the run and not within it. */
import { locator } from '../../fem/elements/placed-cell';
import type { FieldInfo } from '../../mesh/field';
import type { MethodContext } from '../../model/context';
import { refuse } from '../../schema/errors';
import { createBody } from './body';
import { Patches } from './patches';
import type { Specimen } from './specimen';
import { joinScales } from './two-scale-mesh';

export interface PatchFacts {
  /** The fields that a model with patches has. */
  fields: FieldInfo[];
  /** The lowest tensile strength among the materials that the indicators watch; infinite if all are elastic. */
  strength: number;
}

export function tryPatch(specimen: Specimen, context: MethodContext): PatchFacts {
  const { project, coarse, layout, settings } = specimen;
  const sample =
    layout.sample ??
    refuse(['aggregates'], 'no grain lies in the plane of the model', 'Use a larger zone or a richer mix');
  const patches = new Patches(coarse, layout);
  patches.add([locator(coarse.cells)(sample).cell.number], () => {});
  const { mesh, fineCount } = joinScales(specimen, patches, patches.isResolved);
  const { system, assignment } = createBody(project, mesh, undefined, context);
  const materials = Object.values(project.materials);
  const codes = new Set([
    ...assignment.elements.subarray(0, fineCount),
    ...(settings.watchesBond ? assignment.interfaces : []),
  ]);
  const strengths = [...codes]
    .map((code) => materials[code])
    .map((material) => ('tensileStrength' in material ? material.tensileStrength : undefined) ?? Infinity);
  const fields = system.fields(new Float64Array(system.matrix.size));
  return {
    fields: fields.map(({ name, title, quantity, location, components }) => ({
      name,
      title,
      quantity,
      location,
      components,
    })),
    strength: Math.min(...strengths),
  };
}
