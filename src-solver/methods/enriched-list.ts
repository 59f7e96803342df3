import { assumedEnhancedStrain } from './enhanced-strain';
import { xfem } from './xfem';

export const ENRICHED_METHODS = [xfem, assumedEnhancedStrain] as const;
