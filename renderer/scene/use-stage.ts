import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { useDevicePixelRatio } from '@vueuse/core';
import { onMounted, onUnmounted, watchEffect, type Ref } from 'vue';
import type { Viewport } from './viewport';

export interface Stage {
  renderer: vtkRenderer;
  /** Draws once in the next frame of the screen, however often it is called. */
  redraw(): void;
}

/** Layers lie at whole-number heights below the camera. */
const cameraHeight = 20;

const release = (canvas: HTMLCanvasElement | null) =>
  canvas?.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();

export function hasWebGl(): boolean {
  const canvas = document.createElement('canvas');
  const isAvailable = canvas.getContext('webgl2') !== null;
  release(canvas);
  return isAvailable;
}

/** A vtk.js canvas in `host` that looks straight down at the part of the plane in `viewport`. */
export function useStage(host: Readonly<Ref<HTMLElement | null>>, viewport: () => Viewport): Stage {
  const { pixelRatio } = useDevicePixelRatio();
  const renderer = vtkRenderer.newInstance();
  renderer.setBackground([0, 0, 0, 0]);
  const renderWindow = vtkRenderWindow.newInstance();
  const view = vtkOpenGLRenderWindow.newInstance({ cursor: 'inherit' });
  renderWindow.addRenderer(renderer);
  renderWindow.addView(view);

  let pendingFrame = 0;
  function redraw(): void {
    pendingFrame ||= requestAnimationFrame(() => {
      pendingFrame = 0;
      const { width, height, x, y, metresPerPixel } = viewport();
      // Resizing clears the canvas, so it waits for the frame that refills it.
      view.setSize(
        Math.max(Math.round(width * pixelRatio.value), 1),
        Math.max(Math.round(height * pixelRatio.value), 1),
      );
      const camera = renderer.getActiveCamera();
      camera.setParallelProjection(true);
      camera.setParallelScale((metresPerPixel * height) / 2);
      camera.setPosition(x, y, cameraHeight);
      camera.setFocalPoint(x, y, 0);
      camera.setClippingRange(1, cameraHeight + 1);
      renderWindow.render();
    });
  }

  watchEffect(() => {
    void [viewport(), pixelRatio.value];
    redraw();
  });
  onMounted(() => host.value && view.setContainer(host.value));
  // After the layers, which go with the component's scope.
  onUnmounted(() => {
    cancelAnimationFrame(pendingFrame);
    const canvas = view.getCanvas();
    renderWindow.removeView(view);
    view.delete();
    renderWindow.delete();
    renderer.delete();
    // Chromium allows few contexts, and frees one only when it is collected.
    release(canvas);
  });

  return { renderer, redraw };
}
