import { accessGranted, accessRevoked } from '../../domain/access/grants';
import { signingKeyRotated } from '../../domain/access/key-rotation';
import { auditPackExported } from '../../domain/access/reads';
import { rolesSeen } from '../../domain/access/sign-on';
import { webhookAdded, webhookRemoved, webhookSecretRotated } from '../../domain/access/webhooks';
import { canonicalJson } from '../../domain/canonical-json';
import type { EventType, Recorded } from '../../domain/event';
import { familyDefined } from '../../domain/family/plan';
import {
  appointmentEnded,
  bodyAmended,
  bodyEstablished,
  type Charter,
  memberAppointed,
} from '../../domain/governance/events/bodies';
import { decisionMade } from '../../domain/governance/events/meetings';
import type { Book } from '../book';

/** One line of the audit report, about a change in who may act or in what they act under. */
export interface AuthorityEntry {
  readonly category: 'access' | 'seat' | 'constitution' | 'key' | 'redefinition';
  readonly event: Recorded;
  readonly subject?: string | undefined;
  readonly family?: string | undefined;
  readonly what?: string;
  readonly why?: string | undefined;
  readonly decision?: string | undefined;
}

export function authorityEntries(book: Book): AuthorityEntry[] {
  const decided = new Map(
    book
      .eventsOf(decisionMade)
      .flatMap(({ data }) => data.effects.map((position) => [position, data.id] as const)),
  );
  const each = <Data>(
    type: EventType<Data>,
    category: AuthorityEntry['category'],
    read: (data: Data, event: Recorded<Data>) => Partial<AuthorityEntry> | undefined,
  ): AuthorityEntry[] =>
    book.eventsOf(type).flatMap((event) => {
      const own = read(event.data, event);
      return own ? { category, event, decision: decided.get(event.position), ...own } : [];
    });
  const charters = [...book.eventsOf(bodyEstablished), ...book.eventsOf(bodyAmended)];
  const charterBefore = (id: string, { position }: Recorded): Charter =>
    charters.findLast((one) => one.data.id === id && one.position < position)!.data;
  const seat = ({ body }: { body: string }, event: Recorded): Partial<AuthorityEntry> => ({
    subject: body,
    family: charterBefore(body, event).families.join(' '),
  });
  const termsOf = ({ name, families, constitution }: Charter): object => ({
    name,
    families,
    ...constitution,
  });

  return [
    ...each(accessGranted, 'access', ({ name }) => ({ subject: name })),
    ...each(accessRevoked, 'access', ({ name, reason }) => ({ subject: name, why: reason })),
    ...each(rolesSeen, 'access', ({ name }) => ({ subject: name })),
    ...each(auditPackExported, 'access', () => ({})),
    ...[webhookAdded, webhookSecretRotated, webhookRemoved].flatMap((type) =>
      each(type as typeof webhookRemoved, 'access', ({ webhook }) => ({ subject: webhook })),
    ),
    ...each(memberAppointed, 'seat', seat),
    ...each(appointmentEnded, 'seat', seat),
    ...each(bodyEstablished, 'constitution', ({ id, families }) => ({
      subject: id,
      family: families.join(' '),
    })),
    ...each(bodyAmended, 'constitution', (charter, event) => ({
      subject: charter.id,
      family: charter.families.join(' '),
      what: `The charter was amended: ${changes(termsOf(charterBefore(charter.id, event)), termsOf(charter))}`,
      why: charter.reason,
    })),
    ...each(signingKeyRotated, 'key', ({ reason }) => ({ why: reason })),
    ...each(familyDefined, 'redefinition', ({ definition }, { family, position, correction }) => {
      const before = book
        .eventsOf(familyDefined)
        .findLast((one) => one.family === family && one.position < position);
      return (
        before && {
          subject: family,
          what: `${family} was redefined: ${changes(before.data.definition, definition)}`,
          why: correction && `${correction.reason}: ${correction.note}`,
        }
      );
    }),
  ];
}

const changes = (before: object, after: object): string =>
  differences(before, after, []).join('; ') || 'nothing changed';

/** Such as `base.value was 1000, and is 2000`. */
function differences(before: unknown, after: unknown, path: readonly string[]): string[] {
  const isMapping = (value: unknown): value is Record<string, unknown> | undefined =>
    value === undefined || (typeof value === 'object' && value !== null && !Array.isArray(value));
  if (isMapping(before) && isMapping(after)) {
    const names = new Set([...Object.keys(before ?? {}), ...Object.keys(after ?? {})]);
    return [...names].flatMap((name) =>
      differences(before?.[name], after?.[name], [...path, name]),
    );
  }
  const words = (value: unknown): string =>
    value === undefined ? 'not set' : typeof value === 'string' ? value : canonicalJson(value);
  return words(before) === words(after)
    ? []
    : [`${path.join('.')} was ${words(before)}, and is ${words(after)}`];
}
