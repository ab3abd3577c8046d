import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable';

import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { onScopeDispose, watchEffect } from 'vue';
import { colourMap } from './colour-map';
import type { Geometry } from './subdivide';
import type { Stage } from './use-stage';

export interface Look {
  /** As `#rrggbb`, or the range of the scalars over which the colour map is spread. */
  colour: string | [number, number];
  opacity?: number;
  lineWidth?: number;
}

function channels(hex: string): [number, number, number] {
  const channel = (at: number) => parseInt(hex.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

/** Draws a geometry over all the layers made before it, for as long as the calling scope lives. */
export function useLayer({ renderer, redraw }: Stage, geometry: () => Geometry | null, look: () => Look): void {
  const data = vtkPolyData.newInstance();
  const scalars = vtkDataArray.newInstance({ name: 'field', empty: true });
  const colours = vtkLookupTable.newInstance();
  const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  const actor = vtkActor.newInstance();
  // A table, since a transfer function is sampled afresh, and slowly, whenever the range changes.
  const table = Uint8Array.from(colourMap.flatMap((colour) => [...colour, 255]));
  colours.setTable(vtkDataArray.newInstance({ numberOfComponents: 4, values: table }));

  mapper.setLookupTable(colours);
  mapper.setInputData(data);
  actor.setMapper(mapper);
  actor.setPosition(0, 0, renderer.getActors().length);
  // Layers are drawn bottom first, so plain blending is right and keeps the canvas's antialiasing.
  actor.setForceOpaque(true);
  actor.getProperty().setLighting(false);
  renderer.addActor(actor);

  watchEffect(() => {
    const shown = geometry();
    actor.setVisibility(Boolean(shown?.cells.length));
    if (shown) {
      data.getPoints().setData(shown.points, 3);
      (shown.kind === 'lines' ? data.getLines() : data.getPolys()).setData(shown.cells);
      if (shown.scalars) {
        scalars.setData(shown.scalars, 1);
        data.getPointData().setScalars(scalars);
      }
      data.modified();
    }
    redraw();
  });

  watchEffect(() => {
    const { colour, opacity = 1, lineWidth = 1 } = look();
    const property = actor.getProperty();
    if (typeof colour === 'string') property.setColor(...channels(colour));
    else mapper.setScalarRange(...colour);
    property.setOpacity(opacity);
    property.setLineWidth(lineWidth * devicePixelRatio);
    redraw();
  });

  onScopeDispose(() => {
    renderer.removeActor(actor);
    for (const object of [actor, mapper, colours, scalars, data]) object.delete();
  });
}
