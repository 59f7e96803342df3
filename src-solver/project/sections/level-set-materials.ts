export const levelSetMaterials = [] as const;
