import type { VNode } from 'preact';
import type { Duty } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { Link } from '../../parts/links';
import { Card } from '../../parts/page';
import { useBodyNames } from '../governance/body-names';
import { nextSteps } from './next-steps';

export function ForYou({ duties }: { duties: readonly Duty[] }): VNode | null {
  const { client, today, on, knownAt } = usePage();
  const { nameOf } = useBodyNames();
  const items = useQuery('open-items').answer?.rows;
  const meetings = useQuery('meetings').answer?.rows;
  const requests = useQuery('approvals', { state: 'waiting' }).answer?.rows;
  if (!items || !meetings || !requests || on || knownAt) return null;
  const steps = nextSteps({ client, today, duties, items, meetings, requests, nameOf });
  if (steps.length === 0)
    return meetings.length > 0 ? <p class="note">Nothing is waiting for you.</p> : null;
  return (
    <Card title="Next for you">
      <ul class="steps abreast">
        {steps.map(({ what, why, to }) => (
          <li>
            <div>
              <Link to={to}>
                <strong>{what}</strong>
              </Link>
              <p class="hint">{why}</p>
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
