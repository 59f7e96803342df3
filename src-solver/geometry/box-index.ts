import Flatbush from 'flatbush';
import { boundsOf, type Polygon } from './plane';

/** Finds which of many small shapes lie near a place. Each shape is given by its points. */
export class BoxIndex {
  private readonly tree?: Flatbush;

  constructor(shapes: readonly Polygon[]) {
    if (shapes.length === 0) return;
    this.tree = new Flatbush(shapes.length);
    for (const shape of shapes) {
      const { min, max } = boundsOf(shape);
      this.tree.add(min[0], min[1], max[0], max[1]);
    }
    this.tree.finish();
  }

  near(shape: Polygon, margin = 0): number[] {
    const { min, max } = boundsOf(shape);
    return this.tree?.search(min[0] - margin, min[1] - margin, max[0] + margin, max[1] + margin) ?? [];
  }
}
