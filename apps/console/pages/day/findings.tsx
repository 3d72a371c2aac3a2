import type { VNode } from 'preact';
import type { Finding } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { FormButton } from '../../forms/form-button';
import { acceptHistory } from '../../forms/specs/findings';
import { dateColumn, numberColumn, statusColumn, FAMILY_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { date, readable, signed, words } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { EventLink, Link } from '../../parts/links';
import { Card, Facts } from '../../parts/page';
import { Cures } from './cures';
import { SecurityChart } from './security-chart';

/** One finding, with its ids in all the families that share it. */
type Shared = Finding & { readonly ids: readonly string[] };

export const shared = (findings: readonly Finding[]): Shared[] =>
  [...groupBy(findings, (each) => `${each.date} ${each.state} ${each.what}`).values()].map(
    (alike) => ({
      ...alike[0]!,
      ids: alike.map(({ id }) => id),
      family: alike.map(({ family }) => family).join(', '),
    }),
  );

const nameOf = ({ code, check }: Finding): string =>
  code ? `${code}: ${words(check).toLowerCase()}` : words(check);

/** The list, open ones first, and under it the one that is chosen. */
export function Findings({ rows }: { rows: readonly Shared[] }): VNode {
  const { given, path } = usePage();
  const open = rows.filter(({ state }) => state === 'open');
  const listed = [...open, ...rows.filter(({ state }) => state !== 'open')];
  const chosen = listed.find(({ id }) => id === given.finding) ?? open[0];
  return (
    <>
      <Card
        title="Findings"
        lead="What looks wrong. Correct it, or accept it with a reason."
        actions={
          open.length > 1 && (
            <FormButton form={acceptHistory} start={{ through: open.at(-1)!.date }} />
          )
        }
      >
        <DataTable
          label="Findings"
          rows={listed}
          pageRows={8}
          empty="Nothing looks wrong."
          columns={[
            dateColumn('Day', 'date'),
            FAMILY_COLUMN,
            statusColumn('State', 'state'),
            {
              title: 'Finding',
              kind: 'tight',
              value: nameOf,
              cell: (row) => (
                <Link to={path} given={{ finding: row.id }}>
                  {nameOf(row)}
                </Link>
              ),
            },
            { title: 'What', value: (row) => readable(row.what) },
            numberColumn('Points', 'points', signed),
          ]}
        />
      </Card>
      {chosen && <Chosen key={chosen.id} finding={chosen} />}
    </>
  );
}

function Chosen({ finding }: { finding: Shared }): VNode {
  const { code, what, points, index, state, reason, acceptedBy, acceptance, ids } = finding;
  return (
    <Card
      title={`${nameOf(finding)}, ${date(finding.date)}`}
      lead={readable(what)}
      actions={state === 'open' && <Cures finding={finding} ids={ids} />}
    >
      <Facts
        of={{
          'At stake': points && `${signed(points)} points of ${index}`,
          Accepted: acceptance && (
            <>
              By {acceptedBy}: {reason} <EventLink position={acceptance} />
            </>
          ),
        }}
      />
      {code && <SecurityChart code={code} date={finding.date} />}
    </Card>
  );
}
