/** Tests build their models synchronously, so the numerics of every method and material are loaded ahead of them. */
import { loadSolvers } from '../../src-solver/methods/registry';

await loadSolvers();
