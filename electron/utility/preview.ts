import { parseCase } from '../../solver/case/load';
import { reviewCase } from '../../solver/checks/review';
import { fileReader } from '../../solver/io/case-files';
import { meshQuality } from '../../solver/mesh/quality';
import { methods } from '../../solver/methods/registry';
import { meshCase } from '../../solver/run/prepare';
import type { Job, JobEvent, KeptMesh, Outcome } from '../jobs';
import { meshKey } from '../mesh-key';

/** Meshes a case and checks it. The mesh is sent first, so that it is on the screen while the checks run. */
export function preview(
  { text, caseFolder, kept }: Extract<Job, { type: 'preview' }>,
  send: (event: JobEvent) => void,
  keep: (kept: KeptMesh) => void,
): Outcome {
  const readFile = fileReader(caseFolder);
  const loaded = parseCase(text, [], readFile);
  const { model } = loaded;
  const method = methods[model.method.type];
  const key = meshKey(model);
  const isKept = key !== null && key === kept?.key && method.refusals(model).length === 0;
  const mesh = isKept ? kept.mesh : meshCase(model, readFile);
  if (key !== null && !isKept) keep({ key, mesh });

  const cells = mesh.cellRegions.length;
  const { smallestAngle, meanSmallestAngle } = meshQuality(mesh);
  const statistics = { cells, ...method.estimate(model, cells), smallestAngle, meanSmallestAngle };
  send({ type: 'meshed', mesh, statistics });

  const { errors, warnings, simulation } = reviewCase(loaded, mesh);
  return { type: 'reviewed', errors, warnings, unknowns: simulation?.unknowns };
}
