import type { Config, Data, Layout, LayoutAxis } from 'plotly.js';
import { LOOKS } from './look.ts';
import type { Look } from './look.ts';

/** Every string in it is shown as plain text, with "\n" for a new line. Only templates may hold markup. */
export interface ChartSpec {
  readonly data: Data[];
  readonly layout?: Partial<Layout>;
}

type Plotly = (typeof import('plotly.js-cartesian-dist-min'))['default'];

export const loadPlotly = async (): Promise<Plotly> => (await import('plotly.js-cartesian-dist-min')).default;

export const CHART_CONFIG: Partial<Config> & { showSendToCloud: boolean } = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
};

const FONT = '"Segoe UI", "Microsoft YaHei UI", "Liberation Sans", "Noto Sans CJK SC", system-ui, sans-serif';
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\n': '<br>' };

/** Plotly reads labels as markup, and labels hold imported names. It also writes into what it is given, so this copies. */
function asPlainText(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/[&<>\n]/g, (character) => ENTITIES[character]);
  if (Array.isArray(value)) return value.map(asPlainText);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) =>
      inner === undefined ? [] : [[key, key.endsWith('template') ? inner : asPlainText(inner)]],
    ),
  );
}

export function dressed({ data, layout = {} }: ChartSpec, look: Look): Required<ChartSpec> {
  const axis: Partial<LayoutAxis> = {
    automargin: true,
    gridcolor: look.line,
    linecolor: look.line,
    zerolinecolor: look.line,
    separatethousands: true,
    exponentformat: 'none',
    tickfont: { color: look.faint },
    title: { font: { size: 12, color: look.faint }, standoff: 8 },
  };
  const defaults: Partial<Layout> = {
    font: { family: FONT, size: 12, color: look.ink },
    paper_bgcolor: look.surface,
    plot_bgcolor: look.surface,
    colorway: [...look.series],
    margin: { l: 8, r: 12, t: 12, b: 8 },
    legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom' },
    hoverlabel: {
      bgcolor: look.surface,
      bordercolor: look.baseline,
      font: { family: FONT, color: look.ink },
      namelength: -1,
    },
    dragmode: false,
    xaxis: axis,
    yaxis: axis,
  };
  return {
    data: asPlainText(data) as Data[],
    layout: { template: { layout: defaults }, ...(asPlainText(layout) as Partial<Layout>) },
  };
}

/** A picture for a workbook: always light, and twice as wide as high. */
export async function pictureOf(chart: (look: Look) => ChartSpec): Promise<string> {
  const plotly = await loadPlotly();
  const figure = dressed(chart(LOOKS.light), LOOKS.light);
  const url = await plotly.toImage(figure, { format: 'png', width: 800, height: 400, scale: 2 });
  return url.slice(url.indexOf(',') + 1);
}
