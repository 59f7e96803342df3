import { InputError, messageOf } from '../../schema/errors';
import { jpegLibrary } from '../libraries';
import { CUT_OFF_REMEDY } from '../scanner';
import type { Picture } from './picture';

const LIMITS = { maxResolutionInMP: 100, maxMemoryUsageInMB: 2048 };

/** Compression blurs colours, so that no phase has just one. The brightness is kept, to be thresholded. */
export function readJpeg(bytes: Buffer, file: string): Picture {
  try {
    const { width, height, data } = jpegLibrary().decode(bytes, {
      ...LIMITS,
      useTArray: true,
      formatAsRGBA: false,
      tolerantDecoding: false,
    });
    if (width * height === 0) throw new Error('it has no pixels');
    // Luma, by ITU-R BT.601.
    const values = new Uint32Array(width * height).map((_, pixel) =>
      Math.round(0.299 * data[3 * pixel] + 0.587 * data[3 * pixel + 1] + 0.114 * data[3 * pixel + 2]),
    );
    return { size: [width, height, 1], values };
  } catch (error) {
    const problem = `the picture is damaged, or has over ${LIMITS.maxResolutionInMP} million pixels: ${messageOf(error)}`;
    throw new InputError({ file, offset: 2, problem, remedy: `${CUT_OFF_REMEDY}, or save it as PNG` });
  }
}
