import { example } from './examples';

export const crystalMaterial = (type, [phi1, Phi, phi2] = [0, 0, 0]) => ({
  type: 'cubic-crystal',
  constants: { type },
  orientation: { phi1, Phi, phi2 },
});

/** The example's cube, of another crystal, fineness or orientation. */
export const crystalCube = (type, cellsAcross, angles) =>
  example('crystal-iron', {
    method: { type: 'crystal-lattice', cellsAcross },
    materials: { iron: crystalMaterial(type, angles) },
  });
