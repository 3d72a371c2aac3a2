import type { VNode } from 'preact';
import { newKey } from '../../api/client';
import type { AgendaItem, BodyOf, Sitting } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { words } from '../../parts/format';
import { Refusal } from '../../parts/refusal';
import { usePage } from '../../context/page-context';
import { useTask } from '../../context/use-task';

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
            {member} <Badge status="recused" label="Stands aside" />
          </li>
        ))}
      </ul>
      <p aria-live="polite">
        <strong>
          {votes.for.length} for, {votes.against.length} against, {votes.abstain.length} abstaining.
        </strong>{' '}
        {quorum && `${quorum.counted} take part, and a quorum is ${quorum.needed}.`}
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
  const { problem, run } = useTask();
  const choices = client.words(CAST_VOTE, 'vote') as readonly BodyOf<'cast-vote'>['vote'][];
  const cast = choices.find((vote) => item.votes[vote].includes(member));
  const send = async (vote: string): Promise<void> => {
    await client.send(CAST_VOTE, { item: item.id, member, vote }, { key: newKey() });
    refresh();
  };
  return (
    <li>
      {member}
      {isOwn && mayRecord(CAST_VOTE) ? (
        <div class="segments" role="group" aria-label={`Vote of ${member}`}>
          {choices.map((vote) => (
            <button
              aria-pressed={vote === cast}
              onClick={({ detail }) => detail < 2 && vote !== cast && run(() => send(vote))}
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
