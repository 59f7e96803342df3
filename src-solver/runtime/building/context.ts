import type { MethodContext } from '../../model/context';

export interface BuildContext extends Omit<MethodContext, 'grains' | 'meshShape' | 'solid' | 'readGrading'> {
  /** The folder that the project's paths are relative to. */
  folder: string;
}
