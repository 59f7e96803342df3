// The peak load of the mesoscale beam for three depths of its notch, on a coarse mesh.
import { changeProject, column, loadProject, readFrame, runProject } from 'fissura';

const beam = changeProject(loadProject('mesoscale-beam'), {
  'mesh.aggregateSize': 1,
  'stages.0.stopWhen.belowPeak': 0.9,
});

for (const depth of [10, 20, 30]) {
  const run = await runProject(changeProject(beam, { 'geometry.notchDepth': depth }));
  const peak = Math.max(...column(run.history, 'load'));
  const [openings] = readFrame(run.folder, run.summary.steps, ['crackOpening']).fields;
  const widest = openings.values.reduce((most, opening) => Math.max(most, opening));
  console.log(
    `notch ${depth} mm: ${run.summary.status}, peak ${peak.toFixed(0)} N, widest crack ${widest.toFixed(4)} mm`,
  );
}
