export const coupledMaterials = [] as const;
