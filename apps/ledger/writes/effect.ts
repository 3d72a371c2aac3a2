import { controlsSet } from '../../../domain/access/controls';
import { webhookSecretRotated } from '../../../domain/access/webhooks';
import { canonicalJson } from '../../../domain/canonical-json';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { feedsCalculation, isEvent, type Recorded } from '../../../domain/event';
import { findingsAccepted } from '../../../domain/findings/acceptance';
import { changeAnnounced } from '../../../domain/governance/events/announcements';
import { appointmentEnded, bodyAmended } from '../../../domain/governance/events/bodies';
import { decisionMade } from '../../../domain/governance/events/meetings';
import { decisionRecounted } from '../../../domain/governance/events/procedure';
import type { Change } from '../../../projections/preview/changes';
import { levelsSettled } from '../../../projections/preview/level-changes';
import { sha256Hex } from '../store/log/seal';

const DIGEST_DIGITS = 16;

/** What these say depends on the record, and not only on the request. */
const BOUND_WHOLE = [controlsSet, bodyAmended, appointmentEnded, decisionRecounted];

/** An event without what differs from one run to the next: its time, its position, a new token's id. */
function substanceOf(event: Recorded): unknown {
  if (isEvent(event, decisionMade)) {
    const { id, family, title, clause, rationale, papers, actions, correction } = event.data;
    const { outcome, votes } = event.data;
    return { id, family, title, clause, rationale, papers, actions, correction, outcome, votes };
  }
  if (isEvent(event, changeAnnounced)) return event.data.changes;
  if (isEvent(event, findingsAccepted)) return event.data.findings.map(({ id }) => id);
  if (isEvent(event, webhookSecretRotated)) return event.data.origin;
  if (BOUND_WHOLE.some(({ type }) => type === event.type)) return event.data;
  if (!feedsCalculation(event) && event.kind !== 'publication') return event.type;
  // A preview leaves out the first levels of a very long restatement.
  return [event.date, event.family, eventTypeOf(event).describe(event.data), levelsSettled(event)];
}

/** A digest of what a request does. An approval holds only while this stays the same. */
export function effectOf(events: readonly Recorded[], preview: readonly Change[]): string {
  const figures = preview.filter(({ change }) => change !== 'event');
  return sha256Hex(canonicalJson([events.map(substanceOf), figures])).slice(0, DIGEST_DIGITS);
}
