import { ddot, det, pow, type Tensor } from '../forms/tensor';
import { deformationGradient, shearModulus, volumeChange, type ElasticLaw } from './elastic-law';

/** The first invariant of the volume-preserving part of AᵀA, less its value at rest. */
export const isochoricStretch = (A: Tensor): Tensor =>
  ddot(A, A)
    .times(pow(det(A), -2 / 3))
    .minus(3);

export const neoHookean: ElasticLaw = {
  distortionEnergy: (H) => shearModulus.times(0.5).times(isochoricStretch(deformationGradient(H))),
  dilatation: volumeChange,
};
