import { BoxIndex } from '../../geometry/box-index';
import { outlineOfSection, type GrainSection } from '../../geometry/mesostructure';
import { selectionLoop, type PlaneShape } from '../../geometry/outline';
import type { Point2, Polygon } from '../../geometry/plane';
import { outlineForMesh, type TriangleTask } from '../../mesh/triangles/mesher';
import type { ProjectCore } from '../../project/core';
import { usedSelections } from '../../project/targets';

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
    const selections = [...Object.values(shape.groups).flat(), ...usedSelections(project)];
    const flat = ([x, y]: number[]): Point2 => [x, y];
    const { zone } = project.aggregates ?? {};
    this.index = new BoxIndex(sections.map(cornersOf));
    this.meshing = {
      zone: zone && selectionLoop(zone),
      guides: [
        ...selections.flatMap((one) =>
          one.type === 'segment' ? [{ from: flat(one.from), to: flat(one.to), arc: 0, groups: [] }] : [],
        ),
        ...usedSelections(project, 'regions').flatMap((one) => selectionLoop(one) ?? []),
      ],
      anchors: selections.flatMap((one) => (one.type === 'point' ? [flat(one.at)] : [])),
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
