import 'uplot/dist/uPlot.min.css';
import { useElementSize } from '@vueuse/core';
import uPlot from 'uplot';
import { ref, shallowRef, watch, watchEffect, type Ref } from 'vue';
import { formatFigure } from '../quantities';
import { useThemeColour } from '../styles/use-theme-colour';

export const seriesColour = (index: number): string => `series-${index % 4}`;

const mostExactRows = 10_000;
const thinnedTrace = uPlot.paths.linear?.();

/** uPlot thins a line to columns of pixels at four rows to the pixel, which makes a smooth oscillation look jagged. */
const trace: uPlot.Series.PathBuilder = (plot, series, first, last) => {
  if (thinnedTrace && last - first > mostExactRows) return thinnedTrace(plot, series, first, last);
  const stroke = new Path2D();
  for (let row = first; row <= last; row++) {
    stroke.lineTo(plot.valToPos(plot.data[0][row], 'x', true), plot.valToPos(plot.data[series][row] ?? NaN, 'y', true));
  }
  return { stroke };
};

/**
 * Plots `data`, time first, with the values in multiples of `unitSize`, a power of ten. Returns the row under the
 * pointer.
 */
export function usePlot(
  host: Readonly<Ref<HTMLElement | null>>,
  data: Readonly<Ref<number[][]>>,
  unitSize: () => number,
): Ref<number | null> {
  const colour = useThemeColour();
  const { width, height } = useElementSize(host);
  const plot = shallowRef<uPlot>();
  const hoveredRow = ref<number | null>(null);

  const axis = (size: uPlot.Axis.Size, space: number, divisor: () => number): uPlot.Axis => ({
    size,
    space,
    gap: 4,
    font: '11px "Inter Variable", sans-serif',
    stroke: colour('muted'),
    grid: { stroke: colour('border'), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => formatFigure(value / divisor(), 8)),
  });
  const fitLabels = (_: uPlot, labels: string[] | null) =>
    Math.max(44, ...(labels ?? []).map((label) => 7 * label.length + 8));

  watch(
    [host, () => colour('muted')],
    ([element], _, onCleanup) => {
      if (!element) return;
      const options: uPlot.Options = {
        width: element.clientWidth,
        height: element.clientHeight,
        padding: [10, 12, 0, 0],
        legend: { show: false },
        cursor: { y: false, drag: { x: false } },
        scales: { x: { time: false, range: (_plot, _start, end) => [0, end || 1] } },
        axes: [axis(18, 56, () => 1), axis(fitLabels, 24, unitSize)],
        series: data.value.map((_values, index) =>
          index === 0
            ? {}
            : {
                stroke: colour(seriesColour(index - 1)),
                width: 1.5,
                pxAlign: 0,
                paths: trace,
                points: { show: false },
              },
        ),
        hooks: { setCursor: [({ cursor }) => (hoveredRow.value = cursor.idx ?? null)] },
      };
      const created = new uPlot(options, data.value as uPlot.AlignedData, element);
      plot.value = created;
      onCleanup(() => created.destroy());
    },
    { flush: 'post' },
  );
  watchEffect(() => width.value > 0 && plot.value?.setSize({ width: width.value, height: height.value }));
  watch(data, (columns) => plot.value?.setData(columns as uPlot.AlignedData));

  return hoveredRow;
}
