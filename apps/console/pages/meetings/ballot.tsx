import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { newKey } from '../../api/client';
import type { AgendaItem, BodyOf, Sitting } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { words } from '../../parts/format';
import { Refusal } from '../../parts/refusal';
import { usePage } from '../../context/page-context';
import { type ProblemBody, problemOf } from '../../api/problem';
import { FormButton } from '../../forms/form-button';
import { readmit } from '../../forms/specs/items';

const CAST_VOTE = 'cast-vote';

interface Props {
  readonly item: AgendaItem;
  readonly meeting: Sitting;
  /** The one member for whom the caller may vote. The secretary records for all. */
  readonly speaker: string | undefined;
}

export function Ballot({ item, meeting, speaker }: Props): VNode {
  const { votes, quorum, yetToVote } = item;
  const order = [...meeting.present, ...meeting.members];
  const voters = [...votes.for, ...votes.against, ...votes.abstain, ...(yetToVote ?? [])].sort(
    (a, b) => order.indexOf(a) - order.indexOf(b),
  );
  const interestOf = (name: string): string | undefined =>
    item.conflicts.find(({ member }) => member === name)?.interest;
  if (voters.length === 0 && votes.recused.length === 0)
    return <p class="hint">Members can vote once attendance is recorded.</p>;
  return (
    <>
      <ul class="ballot">
        {voters.map((member) => (
          <Voter key={member} item={item} member={member} isOwn={(speaker ?? member) === member} />
        ))}
        {votes.recused.map((member) => (
          <li key={member}>
            {member}
            <span class="actions">
              {speaker === undefined && interestOf(member) && (
                <FormButton
                  form={readmit}
                  about={`${member}, on ${item.title}`}
                  fixed={{ item: item.id, member, interest: interestOf(member), recused: false }}
                  look="quiet"
                />
              )}
              <Badge status="recused" label="Stands aside" />
            </span>
          </li>
        ))}
      </ul>
      <p aria-live="polite">
        <strong>
          {votes.for.length} for, {votes.against.length} against, {votes.abstain.length} abstaining.
        </strong>{' '}
        {quorum && `${quorum.counted} take part, and a quorum is ${quorum.needed}.`}{' '}
        {quorum?.met &&
          (item.outcome === 'pending' ? 'It has no majority yet.' : `It would be ${item.outcome}.`)}
      </p>
    </>
  );
}

function Voter({
  item,
  member,
  isOwn,
}: {
  item: AgendaItem;
  member: string;
  isOwn: boolean;
}): VNode {
  const { client, mayRecord, refresh } = usePage();
  const [problem, setProblem] = useState<ProblemBody>();
  const [clicked, setClicked] = useState<string>();
  const sending = useRef({ queue: Promise.resolve(), count: 0 }).current;
  const choices = client.words(CAST_VOTE, 'vote') as readonly BodyOf<'cast-vote'>['vote'][];
  const cast = choices.find((vote) => item.votes[vote].includes(member));
  // A click shows at once, and gives way to the ledger's next answer after it.
  useEffect(() => void (sending.count === 0 && setClicked(undefined)), [item]);
  const shown = clicked ?? cast;
  const send = (vote: string): void => {
    setClicked(vote);
    setProblem(undefined);
    sending.count++;
    sending.queue = sending.queue.then(async () => {
      await client
        .send(CAST_VOTE, { item: item.id, member, vote }, { key: newKey() })
        .catch((error: unknown) => {
          setProblem(problemOf(error));
          setClicked(undefined);
        });
      if (--sending.count === 0) refresh();
    });
  };
  return (
    <li>
      <span>
        {member}
        {item.inPerson.includes(member) && cast && <span class="hint"> · cast their own vote</span>}
      </span>
      {isOwn && mayRecord(CAST_VOTE) ? (
        <div class="segments" role="group" aria-label={`Vote of ${member}`}>
          {choices.map((vote) => (
            <button
              aria-pressed={vote === shown}
              onClick={({ detail }) => detail < 2 && vote !== shown && send(vote)}
            >
              {words(vote)}
            </button>
          ))}
        </div>
      ) : (
        <Badge status={cast ?? 'yet-to-vote'} />
      )}
      {problem && <Refusal problem={problem} />}
    </li>
  );
}
