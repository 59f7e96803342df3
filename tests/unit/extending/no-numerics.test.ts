import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { ROOT } from '../../support/folders';

const ENTRY = 'src-solver/project/validate.ts';

/** What may be loaded: declarations, rules and recipes, and the formulas of a mix that rules need. */
const DECLARATIONS = [
  /^(schema|project|model\/conversion)\//,
  /^(materials|methods)\/(.+\/)?(index|parameters|registry|checks|recipes?|facet-ratios)\.ts$/,
  /^(materials|methods|model)\/(.+[/-])?(rules|parameters)\.ts$/,
  /^materials\/(material|traits|smeared|regularization)\.ts$/,
  /^methods\/(method|features)\.ts$/,
  /^geometry\/(aggregates\/(grading|particles)|ellipsoid)\.ts$/,
];

it('validation loads no numerics: every solver lies behind a dynamic import', () => {
  const options = { absWorkingDir: ROOT, bundle: true, write: false, metafile: true, packages: 'external' };
  const { inputs } = buildSync({ ...options, entryPoints: [ENTRY] }).metafile;
  const importerOf = new Map([[ENTRY, '']]);
  for (const file of importerOf.keys()) {
    for (const { path, kind, external } of inputs[file].imports)
      if (kind !== 'dynamic-import' && !external && !importerOf.has(path)) importerOf.set(path, file);
  }
  expect(importerOf.has('src-solver/methods/xfem/index.ts')).toBe(true);
  expect(Object.keys(inputs)).toContain('src-solver/methods/xfem/solver.ts');
  const isDeclaration = (file) => DECLARATIONS.some((pattern) => pattern.test(file.replace('src-solver/', '')));
  expect([...importerOf].filter(([file]) => !isDeclaration(file))).toEqual([]);
});
