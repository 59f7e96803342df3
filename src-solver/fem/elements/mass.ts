import type { BlockMatrix } from '../../linear/block-matrix';
import { SHAPES } from '../../mesh/shapes';
import { MOST_UNKNOWNS, type ElementGeometry } from './element-geometry';
import { referenceElement } from './reference-elements';

/**
 * Adds the consistent mass. The rule of a triangle or tetrahedron is too coarse for it, so a linear one has its exact
 * matrix, and a quadratic one has the diagonal scaled to the element's mass (Hinton, Rock and Zienkiewicz).
 */
export function addMass(geometry: ElementGeometry, densityOf: (element: number) => number, mass: BlockMatrix): void {
  const { dimension, nodeStart, volumes } = geometry;
  const dense = new Float64Array(MOST_UNKNOWNS * MOST_UNKNOWNS);
  geometry.mesh.elements.shapes.forEach((shape, element) => {
    const { corners, nodes: count } = SHAPES[shape];
    const { values } = referenceElement(shape);
    const own = volumes.subarray(geometry.volumeStart[element], geometry.volumeStart[element] + values.length);
    const volume = own.reduce((sum, part) => sum + part);
    const [cornerWeight, middleWeight] = dimension === 2 ? [3 / 57, 16 / 57] : [1 / 36, 4 / 27];
    const entry = (a: number, b: number): number => {
      if (corners > dimension + 1)
        return own.reduce((sum, part, point) => sum + part * values[point][a] * values[point][b], 0);
      if (count === corners) return (volume * (a === b ? 2 : 1)) / (count * (count + 1));
      return a === b ? volume * (a < corners ? cornerWeight : middleWeight) : 0;
    };
    const width = dimension * count;
    const density = densityOf(element);
    dense.fill(0, 0, width * width);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        const value = density * entry(a, b);
        for (let i = 0; i < dimension; i++) dense[(dimension * a + i) * width + dimension * b + i] = value;
      }
    }
    mass.addClique(geometry.nodes, nodeStart[element], count, dense);
  });
}
