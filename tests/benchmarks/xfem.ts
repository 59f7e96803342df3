import { requireProject } from '../../src-solver/project/validate';
import { buildAnalysis, buildMesh, quietContext } from '../../src-solver/runtime/building/model';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { example } from '../support/examples';
import { describeRun, fixed, runFissura, timed } from './measure';

/** What a growth step costs besides its iterations, against one factorisation from scratch and against building the model. */
function growthCosts(document) {
  const project = requireProject(document);
  const context = { ...quietContext(), backend: chooseBackend(1) };
  const built = timed(() => {
    const analysis = buildAnalysis(project, buildMesh(project, context), context);
    analysis.begin();
    return analysis;
  });
  const { system, path } = built.value;
  const factor = context.backend.analyse(system.matrix);
  const fresh = timed(() => factor.factorise(system.matrix.values, path.loading.fixed)).seconds;

  const { review } = system.capabilities.growth;
  const renew = path.solver.renew.bind(path.solver);
  const growth = { steps: 0, seconds: 0, isDue: false };
  system.capabilities.growth.review = () => {
    const { value, seconds } = timed(review);
    if (value === 'rebuild')
      Object.assign(growth, { steps: growth.steps + 1, seconds: growth.seconds + seconds, isDue: true });
    return value;
  };
  path.solver.renew = () => {
    const { value, seconds } = timed(renew);
    if (growth.isDue) Object.assign(growth, { seconds: growth.seconds + seconds, isDue: false });
    return value;
  };
  Array.from(built.value.run());
  const milliseconds = (seconds) => `${fixed(1000 * seconds, 0)} ms`;
  return (
    `${system.mesh.elements.shapes.length} triangles, ${growth.steps} growth steps of ${milliseconds(growth.seconds / growth.steps)}; ` +
    `a whole factorisation takes ${milliseconds(fresh)}, and building the model ${milliseconds(built.seconds)}`
  );
}

export const XFEM = {
  xfem() {
    console.log(`  fixed crack, one thread: ${describeRun(runFissura('xfem-inclined-crack', 1))}`);
    console.log(`  wing cracks: ${describeRun(runFissura('wing-cracks', 1))}`);
    console.log(`    ${growthCosts(example('wing-cracks'))}`);
    const panel = runFissura('xfem-l-panel', 1, 'mesh.size=4.7');
    console.log(`  cohesive L-panel: ${describeRun(panel)}, peak ${fixed(panel.summary.monitors.load.max, 0)}`);
    console.log(`    ${growthCosts(example('xfem-l-panel', { mesh: { type: 'triangles', size: 4.7 } }))}`);
  },
};
