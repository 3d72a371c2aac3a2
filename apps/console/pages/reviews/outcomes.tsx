import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Answers, Departure, ReviewOutcome } from '../../../client/client';
import { field, type Form, hidden } from '../../forms/form';
import { FormButton } from '../../forms/form-button';
import { isFigure, OUTCOMES } from '../../forms/specs/actions';
import { REASON } from '../../forms/specs/pickers';
import { Badge } from '../../parts/badge';
import { Chooser, type Option, Segments } from '../../parts/choosers';
import { numberColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { amount, readable, whole, words } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { SecurityLink } from '../../parts/links';
import { Card, Facts } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { type Buffer, BufferStrip, isNear } from './buffer-strip';

const OPPOSITES: Readonly<Record<string, string>> = {
  add: 'reject',
  reject: 'add',
  keep: 'delete',
  delete: 'keep',
};

export const figuresInWords = (figures: Record<string, string> = {}): Record<string, string> =>
  Object.fromEntries(
    Object.entries(figures).map(([name, text]) => [
      words(name),
      /^-?\d+(\.\d+)?$/.test(text) ? (Number(text) < 1e6 ? amount : whole)(text) : readable(text),
    ]),
  );

const departureForm = (outcome: string): Form => ({
  command: 'propose-item',
  title: 'Depart from the rules',
  submit: 'Add the departure',
  fields: [
    ...['code', 'index', 'outcome'].map(hidden),
    ...(isFigure(outcome) ? [field('value', 'Figure', 'number')] : []),
    REASON,
  ],
});

/** A fixed-size index has parameters that are named after it: `entry-rank-200` for `asx-200`. */
function useBuffer(family: string, index: string, on: string): Buffer | undefined {
  const rows = useQuery('parameters', { family, on }).answer?.rows;
  const [entry, exit, size] = ['entry-rank', 'exit-rank', 'size'].map((kind) =>
    Number(rows?.find(({ name }) => name === kind + index.slice(family.length))?.value),
  );
  return entry && exit && size ? { entry, exit, size } : undefined;
}

interface Props {
  readonly family: string;
  readonly review: Answers['review'];
  readonly departures: readonly Departure[];
  depart?(departure: Departure): void;
}

/** One index of a review: every security considered, with its figures and its clause. */
export function Outcomes({ family, review, departures, depart }: Props): VNode {
  const { given } = usePage();
  const { dates, evidence } = review.details;
  const indices = useQuery('indices', { family }).answer?.rows;
  const securities = useQuery('securities').answer?.rows;
  const names = useMemo(
    () => new Map(securities?.map((row) => [row.security, row.name])),
    [securities],
  );
  const byIndex = useMemo(() => groupBy(review.rows, ({ index }) => index), [review]);

  const isChange = ({ outcome }: ReviewOutcome): boolean =>
    outcome !== 'keep' && outcome !== 'reject';
  const ids = [...byIndex.keys()];
  const index =
    ids.find((id) => id === given.index) ??
    ids.find((id) => byIndex.get(id)!.some(isChange)) ??
    ids[0] ??
    '';
  const all = byIndex.get(index) ?? [];
  const buffer = useBuffer(family, index, dates.effective);
  const isWeights = all.every(({ outcome }) => isFigure(outcome));
  const show = given.show === 'all' || (given.show === 'near' && buffer) ? given.show : 'changes';
  const departs = (row: ReviewOutcome): boolean =>
    departures.some(
      (each) =>
        each.code === row.code &&
        (isFigure(row.outcome) ? each.outcome === row.outcome : each.index === index),
    );
  const rows = all.filter(
    (row) =>
      show === 'all' || isChange(row) || departs(row) || (show === 'near' && isNear(buffer!, row)),
  );
  const options = ids.map((id): Option => {
    const own = byIndex.get(id)!;
    const name = isFigure(own[0]!.outcome)
      ? 'Shares and float'
      : (indices?.find((each) => each.id === id)?.name ?? id);
    return [id, `${name} (${own.filter(isChange).length})`];
  });

  const departFrom = ({ code, outcome: ruled }: ReviewOutcome): VNode => {
    const outcome = OPPOSITES[ruled] ?? ruled;
    return (
      <FormButton
        form={departureForm(outcome)}
        about={`${code}: ${new Map(OUTCOMES).get(outcome)!.toLowerCase()}`}
        fixed={{ code, outcome, index: isFigure(outcome) ? undefined : index }}
        keep={(body) => depart!(body as unknown as Departure)}
      />
    );
  };

  return (
    <Card
      title="Outcomes"
      actions={
        <>
          <Chooser name="index" label="Index" value={index} options={options} />
          <Segments
            name="show"
            label="Rows"
            value={show}
            options={[
              ['changes', 'Changes'],
              ...(buffer ? [['near', 'Near the buffer'] as const] : []),
              ['all', 'All considered'],
            ]}
          />
        </>
      }
    >
      {buffer && <BufferStrip buffer={buffer} rows={all} />}
      <DataTable
        key={index}
        label="Outcomes"
        stacks
        rows={rows}
        empty="The review changes nothing here."
        columns={[
          numberColumn(isWeights ? 'New figure' : 'Rank', 'value', amount),
          {
            title: 'Security',
            value: (row) => `${row.code} ${names.get(row.security)}`,
            cell: (row) => (
              <>
                <SecurityLink code={row.code} />
                <p class="hint">{names.get(row.security)}</p>
              </>
            ),
          },
          {
            title: 'Outcome',
            value: (row) => row.outcome,
            cell: (row) => (
              <>
                <Badge status={row.outcome} /> {departs(row) && <Badge status="departure" />}
              </>
            ),
          },
          { title: 'Clause', kind: 'tight', value: (row) => row.rule },
          textColumn('Reason', 'reason'),
        ]}
        detail={{
          name: ({ code, outcome }) => (isFigure(outcome) ? `${code} ${outcome}` : code),
          show: (row) => (
            <div class="stack">
              <Facts
                of={figuresInWords(
                  evidence.find((each) => each.security === row.security)?.figures,
                )}
              />
              {depart && <p>{departFrom(row)}</p>}
            </div>
          ),
        }}
      />
    </Card>
  );
}
