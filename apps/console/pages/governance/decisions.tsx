import type { VNode } from 'preact';
import type { Decision } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { announceDecision, lodgeAppeal } from '../../forms/specs/matters';
import { decideAsOfficers } from '../../forms/specs/motions';
import { Badge } from '../../parts/badge';
import { dateColumn, textColumn, minor } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, moment, readable, words } from '../../parts/format';
import { DecisionLink, EventLink, Link } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Facts, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from './body-names';
import { divisionOf, EvidenceLink, PaperLink, Wording } from './motion';
import { useFamilyNames } from '../../parts/index-names';

const ROUTES: Readonly<Record<string, string>> = {
  meeting: 'At a meeting',
  written: 'By written resolution',
  officers: 'By the officers',
  urgent: 'Urgently, by the officers',
};

const statusOf = ({ supersededBy, outcome }: Pick<Decision, 'supersededBy' | 'outcome'>): string =>
  supersededBy.length > 0 ? 'superseded' : outcome;

export function DecisionsPage(): VNode {
  const given = { to: usePage().on };
  const decisions = useQuery('decisions', given);
  const familyNames = useFamilyNames();
  const { nameOf } = useBodyNames();
  return (
    <Page
      title="Decisions"
      lead="Every decision, with its votes, its clause and what it changed."
      actions={<FormButton form={decideAsOfficers} start={{ actions: [{}] }} />}
    >
      <Card title="Register" actions={<DownloadCsv query="decisions" given={given} />}>
        <Loaded asked={decisions}>
          {({ rows }) => (
            <DataTable
              label="Decisions"
              rows={rows.toReversed()}
              empty="Nothing has been decided."
              columns={[
                dateColumn('Date', 'date'),
                {
                  title: 'Decision',
                  value: (row) => row.title,
                  cell: (row) => <Link to={path`/decisions/${row.id}`}>{row.title}</Link>,
                },
                { title: 'Family', value: (row) => familyNames(row.family), isMinor: true },
                { title: 'Committee', value: (row) => nameOf(row.body), isMinor: true },
                minor(textColumn('Clause', 'clause')),
                {
                  title: 'Outcome',
                  value: statusOf,
                  cell: (row) => <Badge status={statusOf(row)} />,
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

export function DecisionPage({ names: [id = ''] }: PageProps): VNode {
  const { today } = usePage();
  const asked = useQuery('decision', { id });
  const { nameOf } = useBodyNames();
  const made = asked.answer?.details;
  const opening = { about: made?.title, fixed: { decision: id } };
  return (
    <Page
      above={['Decisions', '/decisions']}
      title={made?.title ?? 'Decision'}
      lead={
        made && (
          <>
            {nameOf(made.body)} · {date(made.date)} · {id} <Badge status={statusOf(made)} />
          </>
        )
      }
      actions={
        made && (
          <>
            {made.supersededBy.every(({ codes }) => codes) && (
              <FormButton form={lodgeAppeal} {...opening} start={{ received: today }} />
            )}
            {!made.announced && (
              <FormButton form={announceDecision} {...opening} look="primary">
                Announce
              </FormButton>
            )}
          </>
        )
      }
    >
      <Loaded asked={asked}>
        {({ rows, details }) => (
          <>
            <Card title="The decision">
              <Facts
                of={{
                  Motion: <Wording {...details} motion={details.wording} />,
                  Clause: details.clause,
                  Rationale: details.rationale,
                  Papers: details.papers.map((sha256) => <PaperLink sha256={sha256} />),
                  Evidence: <EvidenceLink position={details.evidenceAt} />,
                  Taken: details.meeting ? (
                    <Link to={path`/meetings/${details.meeting}`}>{ROUTES[details.route]}</Link>
                  ) : (
                    ROUTES[details.route]
                  ),
                  ...divisionOf(details.votes),
                  Recount:
                    details.recount &&
                    `${words(details.recount.outcome)}, ${details.recount.votes.for.length} to ${details.recount.votes.against.length}${details.recount.returned ? ". It goes back to the committee, from its meeting's page" : ''}`,
                  Announced: moment(details.announced),
                  'Superseded by': details.supersededBy.map(({ decision, codes }) => (
                    <p>
                      <DecisionLink id={decision} /> {codes && `for ${codes.join(', ')}`}
                    </p>
                  )),
                  Record: <EventLink position={details.position} />,
                }}
              />
            </Card>
            <Card title="Its effects">
              <DataTable
                label="Effects"
                rows={rows}
                empty="It changed nothing."
                stacks
                columns={[
                  dateColumn('Counts from', 'date'),
                  { title: 'Effect', value: (row) => readable(row.effect) },
                  { title: 'Record', cell: (row) => <EventLink position={row.position} /> },
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
