// Times converged steps of FSI3 in full swing, at the peer's time step, on a mesh with the peer's number of unknowns.
import { readFileSync } from 'node:fs';
import { parseCase } from '../../solver/case/load';
import { readMonitors, start } from '../support/solve';

const [text, wanted] = [readFileSync(process.argv[2], 'utf8'), Number(process.argv[3])];
const [step, inFullSwing, end] = [0.005, 5.5, 6.5];

let [scale, model, simulation] = [1, undefined, undefined];
for (let attempt = 0; attempt < 8 && !(Math.abs(simulation?.unknowns / wanted - 1) < 0.03); attempt++) {
  if (simulation) scale *= Math.sqrt(simulation.unknowns / wanted);
  ({ model } = parseCase(text, [`mesh.scale=${scale}`, `time.step=${step}`]));
  simulation = start(model);
}

function march(from, to) {
  const [first, last] = [from, to].map((time) => Math.round(time / step));
  const [began, tips, work] = [performance.now(), [], { iterations: 0, factorisations: 0 }];
  for (let k = first + 1; k <= last; k++) {
    const result = simulation.step({ to: k * step, careful: false });
    if (result.failure) throw new Error(result.failure.cause);
    work.iterations += result.iterations / (last - first);
    work.factorisations += result.factorisations / (last - first);
    simulation.balances();
    tips.push(readMonitors(model, simulation)['tip.y']);
  }
  const seconds = (performance.now() - began) / 1000 / (last - first);
  return { seconds, ...work, amplitude: (Math.max(...tips) - Math.min(...tips)) / 2 };
}

march(0, inFullSwing);
console.log(JSON.stringify({ unknowns: simulation.unknowns, ...march(inFullSwing, end) }));
