import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Level } from '../../../client/client';
import { Chart } from '../../parts/chart';
import { Chooser, type Option, Segments } from '../../parts/choosers';
import { count, level, significant, words } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { Card } from '../../parts/page';
import { AMBER, COLOURS, type Drawing, type Line, type Marks } from '../../parts/plot';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import type { IndexProps } from './index-page';
import { ALL_HISTORY, onOneScale } from './one-scale';

const MAX_DIVISOR_MARKS = 60;

const RANGES: readonly Option[] = [
  ['1', '1M'],
  ['6', '6M'],
  ['12', '1Y'],
  ['60', '5Y'],
  ['all', 'All'],
];

function lastMonths(levels: readonly Level[], months: number): readonly Level[] {
  if (!(months > 0 && months < 1200)) return levels;
  const start = new Date(levels.at(-1)!.date);
  start.setUTCMonth(start.getUTCMonth() - months);
  const from = start.toISOString().slice(0, 10);
  return levels.filter(({ date }) => date >= from);
}

/** A large index's divisor changes most weeks, and marks for that would say nothing. */
function divisorChanges(levels: readonly Level[]): Level[] {
  const changes = levels.filter(
    ({ divisor }, at) => levels[at - 1]?.divisor && divisor !== levels[at - 1]!.divisor,
  );
  return changes.length <= MAX_DIVISOR_MARKS ? changes : [];
}

/** An event of a day without a level is marked on the next that has one. */
function textsByDay<Row extends { date: string }>(
  dates: readonly string[],
  rows: readonly Row[] = [],
  textOf: (row: Row) => string,
): Map<string, string> {
  const inRange = rows
    .filter(({ date }) => date >= dates[0]! && date <= dates.at(-1)!)
    .sort((a, b) => (a.date < b.date ? -1 : Number(a.date > b.date)));
  let at = 0;
  const days = groupBy(inRange, ({ date }) => {
    while (dates[at]! < date) at++;
    return dates[at]!;
  });
  return new Map(
    [...days].map(([day, [first, ...rest]]) => [
      day,
      textOf(first!) + (rest.length > 0 ? `, and ${count(rest.length, 'more', 'more')}` : ''),
    ]),
  );
}

export function LevelChart({ index, variant, levels }: IndexProps): VNode {
  const { client, given, on, go } = usePage();
  const { id, family } = index;
  const others = index.variants.split(' ').filter((each) => each !== variant);
  const { range = 'all' } = given;
  const beside = others.find((each) => each === given.beside);
  const other = useQuery(
    'levels',
    beside !== undefined && { id, variant: beside, from: ALL_HISTORY, to: on },
  ).answer;
  const changes = useQuery('log', { index: id, type: 'membership-changed' }).answer;
  const decisions = useQuery('decisions', { family }).answer;

  const drawing = useMemo((): Drawing => {
    const rows = lastMonths(onOneScale(levels), Number(range));
    const dates = rows.map(({ date }) => date);
    const restated = rows.filter(({ status }) => status === 'restated');
    const theirs = new Map(
      onOneScale(other?.rows ?? []).map((row) => [row.date, row.published ?? row.level]),
    );
    const lines: (Line | false)[] = [
      {
        label: words(variant),
        colour: COLOURS[0],
        values: rows.map((row) => row.published ?? row.level),
      },
      other !== undefined && {
        label: words(beside),
        colour: COLOURS[1],
        values: dates.map((day) => theirs.get(day)),
      },
      restated.some(({ firstPublished }) => firstPublished) && {
        label: 'As first published',
        colour: AMBER,
        dashed: true,
        values: rows.map((row) => row.firstPublished ?? row.published),
      },
    ];
    const marks: Marks[] = [
      {
        label: 'Restated',
        colour: AMBER,
        onLine: true,
        texts: textsByDay(dates, restated, (row) => `now ${level(row.published)}`),
      },
      {
        label: 'Change of series',
        colour: AMBER,
        texts: textsByDay(
          dates,
          rows.filter(
            ({ rebasedBy, status }, at) =>
              rebasedBy || (status !== 'imported' && rows[at - 1]?.status === 'imported'),
          ),
          ({ rebasedBy }) =>
            rebasedBy
              ? 'rebased, and earlier levels are drawn to this scale'
              : 'earlier levels are imported',
        ),
      },
      {
        label: 'Members changed',
        colour: COLOURS[3],
        texts: textsByDay(dates, changes?.rows, (row) => row.description),
      },
      {
        label: 'Divisor changed',
        colour: COLOURS[1],
        texts: textsByDay(dates, divisorChanges(rows), (row) => `to ${significant(row.divisor)}`),
      },
      {
        label: 'Decision',
        colour: COLOURS[2],
        texts: textsByDay(dates, decisions?.rows, (row) => row.title),
      },
    ];
    return {
      dates,
      lines: lines.filter((line) => line !== false),
      marks: marks.filter(({ texts }) => texts.size > 0),
    };
  }, [levels, range, other, changes, decisions]);

  const explain = (day: string): void => go(path`/indices/${id}/explanation`, { day, variant });
  const mayExplain = client.may('get-explain');
  return (
    <Card
      title="Level"
      lead={`Drag to zoom${mayExplain ? '; click a day for its explanation' : ''}.`}
      actions={
        <>
          {others.length > 0 && (
            <Chooser
              name="beside"
              label="Beside"
              value={beside ?? ''}
              options={[
                ['', 'No other variant'],
                ...others.map((each): Option => [each, words(each)]),
              ]}
            />
          )}
          <Segments name="range" label="Period" value={range} options={RANGES} />
        </>
      }
    >
      <Chart
        label={`Chart of ${index.name}`}
        drawing={drawing}
        format={level}
        open={mayExplain ? explain : undefined}
      />
    </Card>
  );
}
