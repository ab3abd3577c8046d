import { dot, sym, type Tensor } from '../forms/tensor';
import type { ElasticLaw } from './elastic-law';
import { linearElastic } from './linear-elastic';

const greenStrain = (H: Tensor): Tensor => sym(H).plus(dot(H.T, H).times(0.5));

/** Hooke's law in the Green strain. */
export const saintVenantKirchhoff: ElasticLaw = {
  distortionEnergy: (H) => linearElastic.distortionEnergy(greenStrain(H)),
  dilatation: (H) => linearElastic.dilatation(greenStrain(H)),
};
