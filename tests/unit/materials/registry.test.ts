import { describe, expect, it, onTestFinished } from 'vitest';
import { defineMaterial } from '../../../src-solver/materials/material';
import { elasticity } from '../../../src-solver/materials/parameters';
import { elasticPreview } from '../../../src-solver/materials/preview';
import {
  definitionOf,
  loadMaterials,
  materialSchema,
  previewOf,
  registerMaterial,
  solverOf,
} from '../../../src-solver/materials/registry';
import { elasticConstants, withStrength } from '../../../src-solver/materials/traits';
import {
  declarationAt,
  initialValue,
  variantsOf,
  variantType,
} from '../../../src-solver/project/declarations/declarations';
import { validateProject } from '../../../src-solver/project/validate';
import { finding } from '../../../src-solver/schema/findings';
import { variant } from '../../../src-solver/schema/parameters';
import { damage, plate } from '../../support/models';

const forms = () => variantsOf(declarationAt({}, ['materials', 'any']));
const cork = { type: 'cork', youngsModulus: 200, poissonRatio: 0 };
const errorsOf = (material) => {
  const project = plate();
  return validateProject({ ...project, materials: { ...project.materials, tried: material } }).errors;
};
const defineCork = (type = 'cork') =>
  defineMaterial({
    parameters: variant(type, { title: 'Cork', description: 'It keeps its width.' }, elasticity),
    kind: 'bulk',
    check: ({ poissonRatio }, path) => (poissonRatio === 0 ? [] : [finding(path, 'contracts', 'Use 0')]),
    load: async () => ({ preview: ({ youngsModulus }) => elasticPreview(youngsModulus) }),
  });

describe('the registry of materials', () => {
  it('keeps the order of the first release', () => {
    const released =
      'isotropic-damage rotating-crack microplane elastic ldpm cohesive joint embedded-crack drucker-prager cubic-crystal saturated-particles level-set-damage'.split(
        ' ',
      );
    expect(
      forms()
        .map(variantType)
        .filter((type) => released.includes(type)),
    ).toEqual(released);
  });

  it('validates a material by its own rules, for as long as it is registered', () => {
    const remove = registerMaterial(defineCork());
    onTestFinished(remove);
    expect(errorsOf(cork)).toEqual([]);
    expect(errorsOf({ ...cork, poissonRatio: 0.2 })).toEqual([finding(['materials', 'tried'], 'contracts', 'Use 0')]);
    expect(elasticConstants(cork, 'N-mm')).toEqual([200, 0]);
    remove();
    expect(errorsOf(cork)[0].path).toEqual(['materials', 'tried', 'type']);
  });

  it('refuses a second material of one name', () => {
    expect(() => registerMaterial(defineCork('elastic'))).toThrow(/"elastic" already/);
  });

  it('says so if numerics are used before they are loaded', async () => {
    onTestFinished(registerMaterial(defineCork()));
    expect(() => solverOf(cork)).toThrow(/"cork" has not been loaded/);
    await loadMaterials([cork]);
    expect(solverOf(cork).preview(cork, 'N-mm').curves[0].stress).toEqual([0, 0.2]);
  });
});

describe.each(forms().map((form) => [variantType(form), form]))('the material %s', (_, form) => {
  const materialIn = (units) => materialSchema().parse(initialValue(form, units));

  it('has a preview that does not depend on the units', async () => {
    const peakIn = async (units) => {
      const { curves } = await previewOf(materialIn(units), units);
      expect(curves.flatMap(({ x, stress }) => [...x, ...stress]).every(Number.isFinite)).toBe(true);
      return Math.max(...curves[0].stress);
    };
    expect((await peakIn('N-m')) / (await peakIn('N-mm')) / 1e6).toBeCloseTo(1, 4);
  });
});

it('reduces damage with a modified von Mises strain to a concrete with fc = k ft', () => {
  const equivalentStrain = { type: 'modified-von-mises', strengthRatio: 12 };
  const material = withStrength(materialSchema().parse(damage({ tensileStrength: 2, equivalentStrain })), 1.5);
  expect(definitionOf(material).concrete(material, { elementSize: 5 })).toMatchObject({
    tensileStrength: 3,
    compressiveStrength: 36,
  });
});
