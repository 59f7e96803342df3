import type { MethodContext } from '../../model/context';

export interface BuildContext extends Omit<MethodContext, 'grains' | 'meshShape' | 'solid' | 'readGrading'> {
  /** The folder that the project's paths are relative to. */
  folder: string;
  /** Tells the user at once, before a wait. */
  announce?(line: string): void;
  /** Set where the mesh is all that is wanted, so that a model too large to solve here can still be exported. */
  isMeshOnly?: boolean;
  /** Set where the project has been moved to other units than those of its files. */
  readGrading?: MethodContext['readGrading'];
}
