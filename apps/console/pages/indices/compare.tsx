import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Answers, Level } from '../../../client/client';
import { Chart } from '../../parts/chart';
import {
  comparisonColumns,
  dateColumn,
  idColumn,
  numberColumn,
  textColumn,
} from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { Filters } from '../../parts/filters';
import { count, date, level, percent, whole, words } from '../../parts/format';
import { Empty, Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { AMBER, COLOURS } from '../../parts/plot';
import { usePage } from '../../context/page-context';
import { type Asked, useQuery } from '../../context/use-query';
import { Bridge } from './bridge';
import type { GivenTo } from '../../api/answers';

interface Moments {
  readonly id: string;
  readonly variant: string | undefined;
  readonly since: string;
}

export function ComparePage(): VNode {
  const { given } = usePage();
  const indices = useQuery('indices').answer?.rows ?? [];
  const index = indices.find(({ id }) => id === given.index) ?? indices[0];
  const variants = index?.variants.split(' ') ?? [];
  const variant = variants.find((each) => each === given.variant);
  return (
    <Page
      title="Compare two moments"
      lead="An index as the ledger knew it earlier, beside the same index as it knew it later."
    >
      <Filters
        submit="Compare"
        fields={[
          { name: 'index', label: 'Index', options: indices.map(({ id, name }) => [id, name]) },
          { name: 'variant', label: 'Variant', options: variants.map((id) => [id, words(id)]) },
          { name: 'since', label: 'Earlier', placeholder: 'Event number, or time' },
          { name: 'known-at', label: 'Later', placeholder: 'Now' },
        ]}
      />
      {index && given.since ? (
        <Comparison id={index.id} variant={variant} since={given.since} />
      ) : (
        <Empty>
          Give the earlier moment: an event's number, or a time such as 2025-03-14 18:00.
        </Empty>
      )}
    </Page>
  );
}

/** One query at both moments. */
function useBoth<Name extends 'levels' | 'constituents'>(
  name: Name,
  since: string,
  given: GivenTo<Name>,
): Asked<readonly [Answers[Name], Answers[Name]]> {
  const [earlier, later] = [useQuery(name, { ...given, 'known-at': since }), useQuery(name, given)];
  const answer = useMemo(
    () => earlier.answer && later.answer && ([earlier.answer, later.answer] as const),
    [earlier.answer, later.answer],
  );
  return { answer, problem: earlier.problem ?? later.problem };
}

function Comparison(moments: Moments): VNode {
  const { id, variant, since } = moments;
  const both = useBoth('levels', since, { id, variant, to: usePage().on });
  return (
    <Loaded asked={both}>
      {([earlier, later]) =>
        earlier.rows.length > 0 && later.rows.length > 0 ? (
          <LevelsCompared {...moments} earlier={earlier.rows} later={later.rows} />
        ) : (
          <Empty>At one of those moments the index had no levels.</Empty>
        )
      }
    </Loaded>
  );
}

function LevelsCompared(props: Moments & Record<'earlier' | 'later', readonly Level[]>): VNode {
  const { id, variant, since, earlier, later } = props;
  const { drawing, changed, shared } = useMemo(() => {
    const [was, is] = [earlier, later].map(
      (rows) => new Map(rows.map((row) => [row.date, row.level])),
    );
    const dates = [...new Set([...was!.keys(), ...is!.keys()])].sort();
    const pairs = dates.map((day) => ({ day, before: was!.get(day), after: is!.get(day) }));
    const lines = [
      { label: 'Later', colour: COLOURS[0], values: pairs.map(({ after }) => after) },
      { label: 'Earlier', colour: AMBER, dashed: true, values: pairs.map(({ before }) => before) },
    ];
    const inBoth = pairs.filter(({ before, after }) => before && after);
    return {
      drawing: { dates, lines, marks: [] },
      changed: inBoth.filter(({ before, after }) => before !== after),
      shared: inBoth.at(-1)?.day,
    };
  }, [earlier, later]);
  const day = changed.at(-1)?.day ?? shared;
  const why = useQuery('explain-difference', changed.length > 0 && { id, variant, since, on: day });

  return (
    <>
      <Card
        title="Calculated levels"
        lead={`${count(changed.length, 'day differs', 'days differ')}.`}
      >
        <Chart label="The levels at both moments" drawing={drawing} format={level} />
        <DataTable
          label="Levels that differ"
          rows={changed}
          pageRows={10}
          empty="Every level that was known at both moments is the same."
          columns={[
            dateColumn('Date', 'day'),
            ...comparisonColumns(['Earlier', 'before'], ['Later', 'after']),
          ]}
        />
      </Card>
      {changed.length > 0 && (
        <Card title={`Why the level of ${date(day)} differs`}>
          <Loaded asked={why}>{({ rows }) => <Bridge rows={rows} />}</Loaded>
        </Card>
      )}
      {day && <MembersCompared id={id} since={since} day={day} />}
    </>
  );
}

function MembersCompared({ id, since, day }: Omit<Moments, 'variant'> & { day: string }): VNode {
  const both = useBoth('constituents', since, { id, on: day });
  return (
    <Card title={`Members at the close of ${date(day)}`}>
      <Loaded asked={both}>
        {(answers) => {
          const [was, is] = answers.map(({ rows }) => new Map(rows.map((row) => [row.code, row])));
          const rows = [...new Map([...was!, ...is!])]
            .map(([code, { name }]) => ({
              code,
              name,
              before: was!.get(code),
              after: is!.get(code),
            }))
            .filter(({ before, after }) =>
              (['shares', 'iwf', 'close'] as const).some((key) => before?.[key] !== after?.[key]),
            )
            .map(({ before, after, ...named }) => ({
              ...named,
              sharesBefore: before?.shares,
              sharesAfter: after?.shares,
              weightBefore: before?.weight,
              weightAfter: after?.weight,
            }));
          return (
            <DataTable
              label="Members that differ"
              rows={rows}
              empty="The members, their shares and their closes are the same."
              columns={[
                idColumn('Code', 'code'),
                textColumn('Name', 'name'),
                numberColumn('Shares earlier', 'sharesBefore', whole),
                numberColumn('Shares later', 'sharesAfter', whole),
                numberColumn('Weight earlier', 'weightBefore', percent),
                numberColumn('Weight later', 'weightAfter', percent),
              ]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
