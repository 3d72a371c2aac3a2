import Plot from 'uplot';
import type { Maybe } from '../api/answers';
import { amount, date } from './format';

export const HEIGHT = 300;
const DAY_SECONDS = 86_400;
const MARK_RADIUS = 4;
const AXIS = { stroke: '#566474', font: '12px system-ui, sans-serif', ticks: { show: false } };

export const COLOURS = ['#1f5f8b', '#2e8570', '#8a5fa8', '#7b8794'] as const;
export const AMBER = '#c2690a';

export interface Line {
  readonly label: string;
  readonly colour: string;
  /** One for each date. */
  readonly values: readonly Maybe[];
  readonly dashed?: boolean;
}

/** Events of one kind, shown as dots: on the first line, or in a row under it. */
export interface Marks {
  readonly label: string;
  readonly colour: string;
  readonly onLine?: boolean;
  /** What happened, by date. */
  readonly texts: ReadonlyMap<string, string>;
}

export interface Drawing {
  readonly dates: readonly string[];
  readonly lines: readonly Line[];
  readonly marks: readonly Marks[];
}

interface Watcher {
  /** The place of the day under the pointer. */
  point(at: number | undefined): void;
  zoom(isZoomed: boolean): void;
}

function drawMarks(plot: Plot, { dates, marks }: Drawing): void {
  const { ctx, bbox, data } = plot;
  const radius = MARK_RADIUS * devicePixelRatio;
  const [first = 0, last = -1] = plot.series[0]!.idxs ?? [];
  let floor = bbox.top + bbox.height + radius;
  ctx.save();
  for (const { colour, texts, onLine } of marks) {
    if (!onLine) floor -= 3 * radius;
    ctx.fillStyle = colour;
    ctx.beginPath();
    for (let at = first; at <= last; at++) {
      if (!texts.has(dates[at]!)) continue;
      const x = plot.valToPos(data[0][at]!, 'x', true);
      const y = onLine ? plot.valToPos(data.at(-1)![at] ?? 0, 'y', true) : floor;
      ctx.moveTo(x, y);
      ctx.arc(x, y, radius, 0, 2 * Math.PI);
    }
    ctx.fill();
  }
  ctx.restore();
}

export function plotIn(box: HTMLElement, drawing: Drawing, { point, zoom }: Watcher): Plot {
  const { dates, lines } = drawing;
  const rows = drawing.marks.filter(({ onLine }) => !onLine).length;
  const options: Plot.Options = {
    width: box.clientWidth,
    height: HEIGHT,
    padding: [10, 40, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: true, dist: 8 } },
    tzDate: (seconds) => Plot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    scales: {
      y: {
        range: (_, low, high) => [
          low - (high - low || 1) * (0.06 + 0.06 * rows),
          high + (high - low || 1) * 0.06,
        ],
      },
    },
    axes: [
      {
        ...AXIS,
        size: 30,
        space: 90,
        grid: { show: false },
        values: (_plot, ticks, _axis, _space, step) =>
          ticks.map((seconds) => tickLabel(seconds, step / DAY_SECONDS)),
      },
      {
        ...AXIS,
        size: 60,
        grid: { stroke: '#e6eaef', width: 1 },
        values: (_, ticks) => ticks.map(amount),
      },
    ],
    series: [
      {},
      // The first line is drawn last, over the others.
      ...lines.toReversed().map(({ colour, dashed }) => ({
        stroke: colour,
        width: dashed ? 1.25 : 2,
        dash: dashed ? [5, 4] : [],
        points: { show: dates.length === 1 },
      })),
    ],
    hooks: {
      draw: [
        (plot) => drawMarks(plot, drawing),
        ({ series }) => zoom(series[0]!.idxs![1] - series[0]!.idxs![0] + 1 < dates.length),
      ],
      setCursor: [({ cursor }) => point(cursor.idx ?? undefined)],
    },
  };
  const times = dates.map((day) => Date.parse(day) / 1000);
  const series = lines.map(({ values }) => values.map((value) => (value ? Number(value) : null)));
  return new Plot(options, [times, ...series.reverse()], box);
}

function tickLabel(seconds: number, stepDays: number): string {
  if (seconds % DAY_SECONDS !== 0) return '';
  const parts = date(new Date(seconds * 1000).toISOString().slice(0, 10)).split(' ');
  return parts.slice(stepDays >= 360 ? 2 : stepDays >= 28 ? 1 : 0).join(' ');
}
