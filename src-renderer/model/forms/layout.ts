import { variantsOf, variantType, type Declaration } from '../../../src-solver/facade';

/** Whether a key's control fits beside its label. */
export function isOneLine(declaration: Declaration): boolean {
  if (declaration.items) return ['number', 'integer'].includes(String(declaration.items.type));
  return (
    !declaration.properties &&
    variantsOf(declaration).length === 0 &&
    !declaration.anyOf?.some((option) => option.properties)
  );
}

/** Whether a key holds numbers that are more than the coordinates of a point. */
export function isNumberList(declaration: Declaration): boolean {
  return declaration.items !== undefined && isOneLine(declaration) && (declaration.maxItems ?? Infinity) > 3;
}

/** Whether a key holds a place on the specimen, which can then be picked. */
export function isPlace(declaration: Declaration): boolean {
  return variantsOf(declaration).some((variant) => variantType(variant) === 'ball');
}
