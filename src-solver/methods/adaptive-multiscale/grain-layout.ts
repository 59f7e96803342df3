import { outlineOfSection, type GrainSection } from '../../geometry/aggregates/mesostructure';
import { BoxIndex } from '../../geometry/box-index';
import type { Point2, Polygon } from '../../geometry/plane';
import type { PlaneShape } from '../../geometry/specimens/outline';
import { placesToFollow } from '../../mesh/meshers/shape-mesh';
import { outlineForMesh, type TriangleTask } from '../../mesh/meshers/triangles/mesher';
import type { ProjectCore } from '../../model/project-core';

const USUAL_MIN_ANGLE = 25;

/** The box around a section, as two corners. */
function cornersOf(section: GrainSection): Polygon {
  if ('outline' in section) return outlineOfSection(section);
  const { centre, first, second } = section.ellipse;
  const [x, y] = [0, 1].map((axis) => Math.hypot(first[axis], second[axis]));
  return [-1, 1].map((sign) => [centre[0] + sign * x, centre[1] + sign * y]);
}

/** The one layout of grains that every patch is cut from, and the places that its mesh must follow. */
export class GrainLayout {
  readonly meshing: Pick<TriangleTask, 'zone' | 'guides' | 'anchors' | 'minAngle'>;
  private readonly index: BoxIndex;

  /** `size` is that of the elements. */
  constructor(
    project: ProjectCore,
    shape: PlaneShape,
    private readonly sections: GrainSection[],
    readonly size: number,
  ) {
    this.index = new BoxIndex(sections.map(cornersOf));
    this.meshing = {
      ...placesToFollow(project, shape),
      minAngle: project.mesh?.type === 'triangles' ? project.mesh.minAngle : USUAL_MIN_ANGLE,
    };
  }

  /** A point in the largest grain. */
  get sample(): Point2 | undefined {
    return this.sections.length > 0 ? outlineOfSection(this.sections[0])[0] : undefined;
  }

  outlinesNear(places: Polygon[]): Polygon[] {
    const found = new Set(places.flatMap((place) => this.index.near(place, this.size)));
    return [...found].sort((a, b) => a - b).map((grain) => outlineForMesh(this.sections[grain], () => this.size));
  }
}
