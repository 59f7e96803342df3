/** Tests build their models synchronously, so the numerics of every method and material are loaded ahead of them. */
import { loadNumerics } from '../../src-solver/methods/registry';

await loadNumerics();
