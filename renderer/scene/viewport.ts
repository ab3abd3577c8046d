export * from '../../solver/results/drawing/viewport';
