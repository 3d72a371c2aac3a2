import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type Plot from 'uplot';
import type { Maybe } from '../api/answers';
import { date } from './format';
import { type Drawing, HEIGHT, plotIn } from './plot';

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -21,
  PageDown: 21,
  Home: -Infinity,
  End: Infinity,
};

interface Props {
  readonly label: string;
  /** It is drawn afresh when this is another object. */
  readonly drawing: Drawing;
  format(value: Maybe): string;
  /** A click on a day, or Enter. */
  open?(date: string): void;
}

/** Lines over market dates. The pointer or the arrow keys read a day, and a drag zooms. */
export function Chart({ label, drawing, format, open }: Props): VNode {
  const { dates, lines, marks } = drawing;
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(null);
  const [pointed, setPointed] = useState<number>();
  const [isZoomed, setZoomed] = useState(false);
  const at = Math.min(pointed ?? Infinity, dates.length - 1);
  const day = dates[at]!;

  useEffect(() => {
    const element = box.current!;
    const drawn = (plot.current = plotIn(element, drawing, { point: setPointed, zoom: setZoomed }));
    const sizes = new ResizeObserver(() =>
      drawn.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    sizes.observe(element);
    return () => {
      sizes.disconnect();
      drawn.destroy();
    };
  }, [drawing]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') open?.(day);
    const step = KEY_STEPS[event.key];
    if (!step || !plot.current) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(dates.length - 1, at + step));
    const left = plot.current.valToPos(plot.current.data[0][next]!, 'x');
    plot.current.setCursor({ left: Math.max(0, left), top: 0 }, false);
    setPointed(next);
  };

  return (
    <figure class="chart">
      <figcaption aria-live="polite">
        <strong>{date(day)}</strong>
        {lines.map(({ label: name, colour, values }) => (
          <span>
            <i class="key" style={{ background: colour }} />
            {name} <b>{format(values[at]) || '–'}</b>
          </span>
        ))}
        {isZoomed && (
          <button class="quiet" onClick={() => plot.current?.setData(plot.current.data)}>
            Zoom out
          </button>
        )}
      </figcaption>
      <div
        ref={box}
        class="plot"
        role="application"
        aria-label={`${label}. The arrow keys move from day to day.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={() => pointed !== undefined && open?.(day)}
      />
      {marks.length > 0 && (
        <p class="marks">
          {marks.map(({ label: name, colour, texts }) => (
            <span>
              <i class="key dot" style={{ background: colour }} />
              {name}
              {texts.has(day) && <b>: {texts.get(day)}</b>}
            </span>
          ))}
        </p>
      )}
    </figure>
  );
}
