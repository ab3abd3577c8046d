import vtkColorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps';

/** Equal steps of value look like equal steps of colour, in grey too and to the colour-blind. */
export const colourMap = vtkColorMaps.getPresetByName('Viridis (matplotlib)');

export function colourMapGradient(): string {
  const stops: string[] = [];
  for (let index = 0; index < colourMap.RGBPoints.length; index += 4) {
    const [place, ...channels] = colourMap.RGBPoints.slice(index, index + 4);
    stops.push(`rgb(${channels.map((channel) => Math.round(255 * channel)).join(' ')}) ${100 * place}%`);
  }
  return `linear-gradient(to right, ${stops.join(', ')})`;
}
