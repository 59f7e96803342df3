import { ElementGeometry } from '../../../fem/elements/element-geometry';
import { BulkZone } from '../../../fem/parts/bulk-zone';
import { range } from '../../../math/vectors';
import type { Field } from '../../../mesh/field';
import { CellList } from '../../../mesh/mesh';
import { SHAPE } from '../../../mesh/shapes';
import { setUpZone } from '../../../model/continuum/zones';
import { stressField } from '../../../model/elastic/fields';
import type { ProjectCore } from '../../../model/project-core';
import type { Layout } from './layout';

/** A corner and its Heaviside function's node, three times; and the pieces of a triangle with a tip. */
const NODES = 6;
const MOST_PIECES = 4;

/**
 * Plastic flow in the triangles that drawn cracks cut. As a zone it has each as an element of six nodes, with an
 * integration point in each piece. A corner without a Heaviside function stands twice, with no gradient the second time.
 */
export class PlasticPieces extends BulkZone {
  private readonly pieces: ElementGeometry;

  constructor(
    project: ProjectCore,
    layout: Layout,
    private readonly whole: ElementGeometry,
    readonly cutElements: number[],
    codes: Int32Array,
  ) {
    const cells = new CellList();
    cutElements.forEach(() => cells.add(SHAPE.tri6, range(NODES)));
    const mesh = { ...whole.mesh, elements: cells.toCells() };
    const indices = range(cutElements.length);
    const arrays = {
      mesh,
      nodeStart: mesh.elements.start,
      pointCounts: Uint8Array.from(cutElements, (element) => layout.shapeOf(element).pieces.length),
      gradientStart: indices.map((index) => 2 * NODES * MOST_PIECES * index),
      volumeStart: indices.map((index) => MOST_PIECES * index),
      gradients: new Float64Array(2 * NODES * MOST_PIECES * cutElements.length),
      volumes: new Float64Array(MOST_PIECES * cutElements.length),
    };
    const pieces = Object.assign(ElementGeometry.revive(whole, mesh.elements.nodes), arrays);
    const ownCodes = Int32Array.from(cutElements, (element) => codes[element]);
    super(setUpZone(project, pieces, indices, { elements: ownCodes }), undefined, false);
    this.pieces = pieces;
    this.follow(layout);
  }

  /** The pieces never change, but a corner gains its function when a crack grows past it. */
  follow(layout: Layout): void {
    const { nodes, gradients, gradientStart, volumes, volumeStart } = this.pieces;
    gradients.fill(0);
    this.cutElements.forEach((element, index) => {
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

  /** The zone numbers its elements from 0, so their values are moved to where they belong in the mesh. */
  override amendFields(fields: Field[]): void {
    const own = [stressField('element', new Float32Array(6 * this.cutElements.length))];
    super.amendFields(own);
    for (const field of own) {
      const { name, values, components: size } = field;
      let all = fields.find((other) => other.name === name);
      if (!all) fields.push((all = { ...field, values: new Float32Array(size * this.whole.count) }));
      for (const [index, element] of this.cutElements.entries())
        all.values.set(values.subarray(size * index, size * (index + 1)), size * element);
    }
  }
}
