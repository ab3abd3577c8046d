import { constant } from '../forms/calculus';
import { cofactor } from '../forms/tensor';
import { deformationGradient, volumeChange, type ElasticLaw } from './elastic-law';
import { isochoricStretch } from './neo-hookean';

/** The second invariant of a deformation is the first of its cofactor. */
export const mooneyRivlin: ElasticLaw = {
  distortionEnergy(H) {
    const F = deformationGradient(H);
    return constant('c10')
      .times(isochoricStretch(F))
      .plus(constant('c01').times(isochoricStretch(cofactor(F))));
  },
  dilatation: volumeChange,
};
