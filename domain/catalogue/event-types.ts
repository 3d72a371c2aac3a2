import type { EventHeader, EventType } from '../event';
import * as determinations from '../family/determinations';
import { methodAdopted } from '../family/method-version';
import { familyDefined } from '../family/plan';
import { GOVERNANCE_EVENTS } from '../governance/events/vocabulary';
import { liveStateChanged } from '../live/live-record';
import { closesReported } from '../market/closes';
import {
  levelsPublished,
  levelsRestated,
  publicationWithheld,
  restatementAuthorised,
} from '../publication/publication';
import { recordWithdrawn } from '../record/withdrawal';
import {
  backCalculationAuthorised,
  changeProposed,
  reviewConcluded,
  reviewPostponed,
} from '../review/review';
import { tooNew } from '../too-new';
import { accessGranted, accessRevoked } from '../access/grants';
import { marketGenerated } from '../market/generated';
import { FACT_KINDS } from './fact-kinds';
import { WEBHOOK_EVENTS } from '../access/webhooks';
import { signingKeyRotated } from '../access/key-rotation';

/** The ledger's whole vocabulary. */
const EVENT_TYPES: readonly EventType<never>[] = [
  ...new Set<EventType<never>>([
    closesReported,
    ...FACT_KINDS.flatMap(({ events }) => events),
    recordWithdrawn,
    accessGranted,
    accessRevoked,
    marketGenerated,

    familyDefined,
    methodAdopted,
    ...Object.values(determinations),

    reviewConcluded,
    reviewPostponed,
    backCalculationAuthorised,
    changeProposed,

    levelsPublished,
    levelsRestated,
    publicationWithheld,
    restatementAuthorised,
    liveStateChanged,

    ...GOVERNANCE_EVENTS,
    ...WEBHOOK_EVENTS,
    signingKeyRotated,
  ]),
];

const BY_NAME = new Map(EVENT_TYPES.map((each) => [each.type, each]));

export function eventTypeOf({ type }: Pick<EventHeader, 'type'>): EventType<unknown> {
  const found = BY_NAME.get(type);
  if (!found) throw tooNew(`event type ${type}`);
  return found as EventType<unknown>;
}
