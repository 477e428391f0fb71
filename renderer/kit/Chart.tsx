import { useEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import type { PlotDatum } from 'plotly.js';
import { useLook } from './look.ts';
import { CHART_CONFIG, dressed, loadPlotly } from './plotting.ts';
import type { ChartSpec } from './plotting.ts';

interface ChartProps {
  /** Keep it in `useMemo`: the chart is drawn again whenever this changes. */
  readonly spec: ChartSpec;
  /** What it shows, for screen readers and tests. */
  readonly label: string;
  /** In pixels. Without it the chart fills the room left in its flex column. */
  readonly height?: number;
  readonly onPick?: (point: PlotDatum) => void;
}

export function Chart({ spec, label, height, onPick }: ChartProps): ReactElement {
  const canvas = useRef<HTMLDivElement>(null);
  const picker = useRef(onPick);
  const look = useLook();

  useEffect(() => {
    picker.current = onPick;
  });

  useEffect(() => {
    const element = canvas.current;
    if (!element) return undefined;
    let isCurrent = true;
    const draw = async (): Promise<void> => {
      const plotly = await loadPlotly();
      if (!isCurrent || element.clientWidth === 0) return;
      const { data, layout } = dressed(spec, look);
      const plot = await plotly.react(
        element,
        data,
        { ...layout, width: element.clientWidth, height: element.clientHeight },
        CHART_CONFIG,
      );
      if (!isCurrent) return;
      plot.removeAllListeners('plotly_click');
      plot.on('plotly_click', ({ points }) => picker.current?.(points[0]));
    };
    // It also fires once at the start, which makes the first drawing.
    const observer = new ResizeObserver(() => void draw());
    observer.observe(element);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [spec, look]);

  useEffect(() => {
    const element = canvas.current;
    // Late, so that a drawing under way can finish first.
    return () => void setTimeout(() => void loadPlotly().then((plotly) => element && plotly.purge(element)), 1000);
  }, []);

  return (
    <div className={height ? 'chart' : 'chart fill'} style={{ height }} role="img" aria-label={label}>
      <div ref={canvas} />
    </div>
  );
}
