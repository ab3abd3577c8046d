import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps';

const { RGBPoints } = vtkColorMaps.getPresetByName('Viridis (matplotlib)');

/**
 * Red, green and blue, from 0 to 255, at even steps. Equal steps of value look like equal steps of colour, in grey too
 * and to the colour-blind.
 */
export const colourMap = Array.from({ length: RGBPoints.length / 4 }, (_, index) =>
  RGBPoints.slice(4 * index + 1, 4 * index + 4).map((channel) => Math.round(255 * channel)),
);
