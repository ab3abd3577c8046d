export * from '../solver/results/quantities';
