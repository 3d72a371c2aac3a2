import type { VNode } from 'preact';
import type { Answers } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { withdraw } from '../../forms/specs/operations';
import { Badge } from '../../parts/badge';
import { count, date, moment, readable, words } from '../../parts/format';
import { DecisionLink, Link } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Facts, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';
import { EventTable } from './event-table';
import { Proof } from './proof';

const RELATIONS = {
  cause: 'Caused by',
  replaces: 'It replaces',
  'replaced-by': 'Replaced by',
  effect: 'Its effects',
};

export function EventPage({ names: [position = ''] }: PageProps): VNode {
  const asked = useQuery('event', { position });
  const event = asked.answer?.rows[0];
  const last = asked.answer?.details.last;
  return (
    <Page
      above={['Audit trail', '/events']}
      title={`Event ${position}`}
      lead={event && `${words(event.type)} · ${words(event.kind)}`}
      actions={
        event && (
          <>
            <Link class="button" to="/indices" given={{ 'known-at': last }}>
              See the ledger as it was then
            </Link>
            {event.kind === 'fact' && (
              <FormButton form={withdraw} about={event.description} fixed={{ position }} />
            )}
            {event.type === 'levels-restated' && (
              <Link class="button primary" to={path`/restatements/${position}`}>
                Why it was restated
              </Link>
            )}
          </>
        )
      }
    >
      <Loaded asked={asked}>{(answer) => <Account {...answer} />}</Loaded>
    </Page>
  );
}

function Account({ rows, notes, details }: Answers['event']): VNode {
  const { position, description, correction, recorded, actor, command, ...event } = rows[0]!;
  const { first, last, roles, clause, decision } = details;
  return (
    <>
      <Card title="What happened">
        <p class="statement">{readable(description)}</p>
        <Facts
          of={{
            Correction: correction && (
              <>
                <Badge status="correction" /> {correction}
              </>
            ),
            'Market date': date(event.date),
            Family: event.family,
            Recorded: moment(recorded),
            By: `${actor} (${roles.join(', ')})`,
            Command: (
              <Link to="/events" given={{ after: first - 1, before: last + 1, on: undefined }}>
                {words(command)}, which recorded {count(last - first + 1, 'event')}
              </Link>
            ),
            Clause: clause,
            Decision: decision && <DecisionLink id={decision} />,
          }}
        />
      </Card>
      {Object.entries(RELATIONS).map(([name, title]) => {
        const related = rows.filter(({ relation }) => relation === name);
        return (
          related.length > 0 && (
            <Card title={title}>
              <EventTable label={title} rows={related} pageRows={10} />
            </Card>
          )
        );
      })}
      <Notes notes={notes} />
      <Proof position={position} />
    </>
  );
}
