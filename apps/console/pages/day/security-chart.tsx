import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { useQuery } from '../../context/use-query';
import { Chart } from '../../parts/chart';
import { amount } from '../../parts/format';
import { Loaded } from '../../parts/loaded';
import { AMBER, COLOURS, type Drawing } from '../../parts/plot';

const [DAYS_BEFORE, DAYS_AFTER] = [90, 14];
const DAY_MS = 86_400_000;

const shifted = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** A security's reported closes around a day that is in doubt. */
export function SecurityChart({ code, date }: { code: string; date: string }): VNode {
  const range = { from: shifted(date, -DAYS_BEFORE), to: shifted(date, DAYS_AFTER) };
  const closes = useQuery('closes', { code, ...range });
  const drawing = useMemo((): Drawing => {
    const rows = closes.answer?.rows ?? [];
    const actions = new Map(rows.flatMap((row) => (row.actions ? [[row.date, row.actions]] : [])));
    const isPriced = rows.some((row) => row.date === date && row.close);
    return {
      dates: rows.map((row) => row.date),
      lines: [
        { label: `Close of ${code}`, colour: COLOURS[0], values: rows.map((row) => row.close) },
      ],
      marks: [
        {
          label: 'In doubt',
          colour: AMBER,
          onLine: isPriced,
          texts: new Map([[date, 'this day']]),
        },
        { label: 'Action or dividend', colour: COLOURS[2], texts: actions },
      ].filter(({ texts }) => texts.size > 0),
    };
  }, [closes.answer]);
  return (
    <Loaded asked={closes}>
      {({ rows }) =>
        rows.length > 0 && <Chart label={`Chart of ${code}`} drawing={drawing} format={amount} />
      }
    </Loaded>
  );
}
