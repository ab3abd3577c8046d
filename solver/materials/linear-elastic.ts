import { ddot, dev, sym, trace } from '../forms/tensor';
import { shearModulus, type ElasticLaw } from './elastic-law';

export const linearElastic: ElasticLaw = {
  distortionEnergy: (H) => shearModulus.times(ddot(dev(sym(H)), dev(sym(H)))),
  dilatation: trace,
  smallStrain: true,
};
