import type { VNode } from 'preact';
import type { AgendaItem, Sitting } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { CommandButton } from '../../forms/command-button';
import { FormButton } from '../../forms/form-button';
import { decideItem, declareConflict, updateEvidence } from '../../forms/specs/items';
import { readable } from '../../parts/format';
import { EventLink } from '../../parts/links';
import { Loaded, Warnings } from '../../parts/loaded';
import { Facts } from '../../parts/page';
import { Preview } from '../../parts/preview';
import { AmendmentTrial } from '../governance/amendment-trial';
import { divisionOf } from '../governance/motion';
import { Ballot } from './ballot';
import { useSpeaker } from './speaker';

interface Props {
  readonly item: AgendaItem;
  readonly meeting: Sitting;
  readonly progress: string;
}

/** An open item: what it would do, and the vote on it. */
export function Business({ item, meeting, progress }: Props): VNode {
  const { today } = usePage();
  const { id, title, votes, outcome, quorum, actions, evidenceAt, correction } = item;
  const changedEvidence = item.changedEvidence ?? [];
  // A preview takes a replay, and no vote can change it.
  const version = JSON.stringify([
    actions,
    correction,
    evidenceAt,
    changedEvidence,
    progress,
    meeting.date,
    today,
  ]);
  const preview = useQuery('preview-item', { id }, version);
  const opening = { about: title, fixed: { item: id, body: meeting.body, date: meeting.date } };
  const speaker = useSpeaker([...meeting.present, ...meeting.members]);
  const hasBegun = meeting.kind === 'written' || meeting.present.length > 0;
  const isCountable = quorum?.met && outcome !== 'pending';
  const tally = {
    outcome,
    for: votes.for.length,
    against: votes.against.length,
    abstain: votes.abstain.length,
  };
  const result = (
    <>
      <p class="statement">
        The motion is{' '}
        <strong>
          {outcome}, {tally.for} to {tally.against}
        </strong>
        .
      </p>
      <Facts of={{ ...divisionOf(votes), 'Did not vote': item.yetToVote?.join(', ') }} />
    </>
  );
  return (
    <>
      <div class="part">
        <h3>If it is carried</h3>
        <Loaded asked={preview}>
          {({ rows, notes }) => <Preview rows={rows} notes={notes} />}
        </Loaded>
        {actions.some(({ parameters }) => parameters) && (
          <AmendmentTrial family={item.family} amendment={id} />
        )}
      </div>
      <div class="part">
        <h3>Votes</h3>
        {changedEvidence.length > 0 && (
          <div class="note warn stack">
            <strong>The evidence has changed since this item was proposed.</strong>
            {changedEvidence.map(({ position, text }) => (
              <p>
                {readable(text)} <EventLink position={position} />
              </p>
            ))}
            <p>
              <FormButton form={updateEvidence} {...opening} />
            </p>
          </div>
        )}
        <Ballot item={item} meeting={meeting} speaker={speaker} />
        {hasBegun && (
          <Warnings warnings={item.warnings.slice(changedEvidence.length > 0 ? 1 : 0)} />
        )}
        <div class="actions">
          {Boolean(item.yetToVote?.length) && (
            <CommandButton command="all-in-favour" body={{ item: id }}>
              {tally.against + tally.abstain > 0 ? 'All others in favour' : 'All in favour'}
            </CommandButton>
          )}
          {isCountable && (
            <FormButton
              form={decideItem}
              about={title}
              fixed={{ item: id, expect: tally }}
              shows={result}
              look="primary"
            />
          )}
          <FormButton
            form={declareConflict}
            {...opening}
            fixed={{ ...opening.fixed, member: speaker }}
            start={{ recused: true }}
          />
        </div>
      </div>
    </>
  );
}
