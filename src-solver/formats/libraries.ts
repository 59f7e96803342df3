/**
 * Libraries that take longer to load than a small model takes to solve, and that most projects never need.
 * Meshing is synchronous, which rules out import(); the bundlers follow require() just as well.
 */
/* eslint-disable @typescript-eslint/no-require-imports */

export const csvLibrary = (): typeof import('papaparse') => require('papaparse');
export const jpegLibrary = (): typeof import('jpeg-js') => require('jpeg-js');
export const pngLibrary = (): typeof import('fast-png') => require('fast-png');
export const tiffLibrary = (): typeof import('utif2') => require('utif2');
