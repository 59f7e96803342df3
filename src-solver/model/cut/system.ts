import { crackFields } from '../../fem/cracks/crack-fields';
import { CrackZone } from '../../fem/cracks/crack-zone';
import type { Formulation } from '../../fem/cracks/formulation';
import type { ThermalStrain } from '../../fem/cracks/thermal-strain';
import { averageOverElement } from '../../fem/elements/element-kernels';
import { EnergyError } from '../../fem/parts/energy-error';
import { variablesOf } from '../../fem/parts/law-variables';
import type { Part } from '../../fem/parts/part';
import type { BulkZone } from '../../fem/parts/bulk-zone';
import type { CrackLaw } from '../../materials/traction/law';
import type { Field } from '../../mesh/field';
import { Body } from '../body';
import type { MethodContext } from '../context';
import { computeFields } from '../continuum/fields';
import { massOf } from '../continuum/mass';
import type { ProjectCore } from '../project-core';
import type { CuttableBody } from './body';
import { Clock } from './clock';
import { Heating, type Heat } from './heating';
import { CrackColumns } from './history-columns';
import { CutWarnings } from './warnings';

interface Extensions {
  plastic?: BulkZone;
  heat?: Heat;
  /** The elements whose rate of work is recorded. */
  isWatched?: Uint8Array;
  /** Laws that belong to no material, such as those of bonds. */
  otherLaws?: CrackLaw[];
}

/** Adds to the stress of the elastic body what heat and the committed cuts change. */
function amendStress(fields: Field[], zone: CrackZone, isPlaneStrain: boolean, heat?: ThermalStrain): void {
  const { geometry, elasticities } = zone.bulk;
  const stress = (fields.find(({ name }) => name === 'stress') as Field).values;
  const change = new Float64Array(6);
  const atPoints = new Float64Array(12);
  for (const element of heat ? elasticities.keys() : zone.cutElements.map((cut) => cut.element)) {
    change.fill(0);
    if (heat) {
      heat.addTo(element, atPoints.fill(0));
      averageOverElement(geometry, element, atPoints, 0, 3, change);
    }
    zone.addRelief(element, change, 'committed');
    if (geometry.dimension === 2) {
      const across = isPlaneStrain ? elasticities[element].poissonRatio * (change[0] + change[1]) : 0;
      change[5] = change[2];
      change[2] = across + (heat?.thicknessStress(element) ?? 0);
    }
    for (let i = 0; i < 6; i++) stress[6 * element + i] += change[i];
  }
}

/** An elastic or plastic body whose elements are cut by cracks. Its unknowns never change. */
export class EmbeddedSystem extends Body {
  readonly zone: CrackZone;

  constructor(
    project: ProjectCore,
    { bulk, palette, codes }: CuttableBody,
    formulation: Formulation,
    { backend, warn }: Pick<MethodContext, 'backend' | 'warn'>,
    { plastic, heat, isWatched, otherLaws = [] }: Extensions = {},
  ) {
    const laws = [...palette.flatMap(({ cracking }) => cracking?.law ?? []), ...otherLaws];
    const variables = variablesOf(laws);
    const zone = new CrackZone(bulk, formulation, Math.max(0, ...laws.map(({ historySize }) => historySize)));
    zone.conservesEnergy = project.stages.some(({ type }) => type === 'dynamic');
    zone.unloadsPlastically = plastic !== undefined || laws.some(({ isPlastic }) => isPlastic);
    zone.onCut = (element) => plastic?.freeze(element);
    bulk.initialStress = heat?.strain ?? plastic;
    const clock = new Clock();
    const heating = heat && new Heating(heat, zone, clock);
    const output: Part = {
      amendFields(fields) {
        // A run that is stopped within a step saves the step before.
        heating?.moveTo(clock.committed);
        amendStress(fields, zone, project.space.type === 'plane-strain', heat?.strain);
        heating?.moveTo(clock.trial);
        fields.push(...crackFields(zone, formulation.mostCuts, variables));
      },
    };
    const warnings = new CutWarnings(zone, () => this.integrateDissipation(), warn);
    const error = new EnergyError(() => zone.energyError());
    const columns = new CrackColumns(project, zone, clock, variables, isWatched);
    super({
      mesh: bulk.geometry.mesh,
      elastic: bulk,
      parts: [warnings, plastic, zone, heating, columns, error, clock, output].filter((part) => part !== undefined),
      backend,
      mass: massOf(project, bulk.geometry, codes),
      fields: (u) => computeFields(bulk.geometry, bulk.elasticities, [], u),
    });
    this.zone = zone;
  }
}
