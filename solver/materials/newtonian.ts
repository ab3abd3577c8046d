import { constant } from '../forms/calculus';
import type { FluidLaw } from './fluid-law';

export const newtonian: FluidLaw = { viscosity: () => constant('viscosity') };
