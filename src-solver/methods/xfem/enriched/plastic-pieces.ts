import { ElementGeometry } from '../../../fem/elements/element-geometry';
import { PlasticZone } from '../../../fem/parts/plastic-zone';
import type { DruckerPrager } from '../../../materials/drucker-prager/law';
import { range } from '../../../math/vectors';
import { CellList } from '../../../mesh/mesh';
import { SHAPE } from '../../../mesh/shapes';
import type { Layout } from './layout';

/** A corner and its Heaviside function's node, three times; and the pieces of a triangle with a tip. */
const NODES = 6;
const MOST_PIECES = 4;

/**
 * Plastic flow in the triangles that drawn cracks cut. To its zone each is an element of six nodes, with an
 * integration point in each piece. A corner without a Heaviside function stands twice, with no gradient the second time.
 */
export class PlasticPieces {
  readonly zone: PlasticZone;
  private readonly geometry: ElementGeometry;

  constructor(
    layout: Layout,
    whole: ElementGeometry,
    readonly elements: number[],
    laws: DruckerPrager[],
  ) {
    const cells = new CellList();
    elements.forEach(() => cells.add(SHAPE.tri6, range(NODES)));
    const mesh = { ...whole.mesh, elements: cells.toCells() };
    const indices = range(elements.length);
    const arrays = {
      mesh,
      nodeStart: mesh.elements.start,
      pointCounts: Uint8Array.from(elements, (element) => layout.shapeOf(element).pieces.length),
      gradientStart: indices.map((index) => 2 * NODES * MOST_PIECES * index),
      volumeStart: indices.map((index) => MOST_PIECES * index),
      gradients: new Float64Array(2 * NODES * MOST_PIECES * elements.length),
      volumes: new Float64Array(MOST_PIECES * elements.length),
    };
    this.geometry = Object.assign(ElementGeometry.revive(whole, mesh.elements.nodes), arrays);
    this.zone = new PlasticZone(this.geometry, indices, laws);
    this.follow(layout);
  }

  /** The pieces never change, but a corner gains its function when a crack grows past it. */
  follow(layout: Layout): void {
    const { nodes, gradients, gradientStart, volumes, volumeStart } = this.geometry;
    gradients.fill(0);
    this.elements.forEach((element, index) => {
      const shape = layout.shapeOf(element);
      nodes.set([...shape.nodes, ...shape.nodes].slice(0, NODES), NODES * index);
      shape.pieces.forEach((piece, point) => {
        const [{ at, area }] = shape.pointsOf(piece);
        volumes[volumeStart[index] + point] = area * layout.settings.thickness;
        const slopes = shape.sample(piece, at).flatMap(([, x, y]) => [x, y]);
        gradients.set(slopes, gradientStart[index] + 2 * NODES * point);
      });
    });
  }
}
