import type { MarketDate } from '../calendar/market-date';
import { eventType, type Position, type Recorded } from '../event';
import type { Family } from '../family/family';
import { plural } from '../wording';
import type { Finding } from './finding';

export interface Acceptance {
  /** As they read when they were accepted. */
  readonly findings: readonly Pick<Finding, 'id' | 'date' | 'check' | 'code' | 'what'>[];
  readonly reason: string;
  /** The last day of a history that was accepted whole. */
  readonly through?: MarketDate | undefined;
  /** Such an acceptance, where these came to light only as the rules chose that history's members. */
  readonly under?: Position | undefined;
}

const FINDINGS_NAMED = 3;

export const findingsAccepted = eventType('findings-accepted').of<Acceptance>({
  kind: 'governance',
  meaning: 'Figures that look wrong were accepted as right, with the reason.',
  describe({ findings, reason, through }) {
    const named = findings.slice(0, FINDINGS_NAMED).map(({ id, what }) => `${what} [${id}]`);
    if (findings.length > named.length) named.push('…');
    const span = through ? ` through ${through}` : '';
    return `${plural(findings.length, 'finding')}${span} accepted (${reason}): ${named.join(' ')}`;
  },
});

/** The event that accepted each of a family's findings, by the finding's id. */
export function acceptancesOf(family: Family): Map<string, Recorded<Acceptance>> {
  const events = family.table(findingsAccepted).all();
  return new Map(events.flatMap((event) => event.data.findings.map(({ id }) => [id, event])));
}
