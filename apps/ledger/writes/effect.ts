import { canonicalJson } from '../../../domain/canonical-json';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { feedsCalculation, isEvent, type Recorded } from '../../../domain/event';
import { findingsAccepted } from '../../../domain/findings/acceptance';
import { changeAnnounced } from '../../../domain/governance/events/announcements';
import { decisionMade } from '../../../domain/governance/events/meetings';
import type { Change } from '../../../projections/preview/changes';
import { sha256Hex } from '../store/log/seal';

const DIGEST_DIGITS = 16;

/** An event without what differs from one run to the next: its time, its position, a new token's id. */
function substanceOf(event: Recorded): unknown {
  if (isEvent(event, decisionMade)) {
    const { id, outcome, votes, actions } = event.data;
    return { id, outcome, votes, actions };
  }
  if (isEvent(event, changeAnnounced)) return event.data.changes;
  if (isEvent(event, findingsAccepted)) return event.data.findings.map(({ id }) => id);
  if (!feedsCalculation(event) && event.kind !== 'publication') return event.type;
  return [event.date, event.family, eventTypeOf(event).describe(event.data)];
}

/** A digest of what a request does. An approval holds only while this stays the same. */
export function effectOf(events: readonly Recorded[], preview: readonly Change[]): string {
  const figures = preview.filter(({ change }) => change !== 'event');
  return sha256Hex(canonicalJson([events.map(substanceOf), figures])).slice(0, DIGEST_DIGITS);
}
