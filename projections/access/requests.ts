import {
  type ApprovalRequest,
  approvalRequested,
  requestApproved,
  requestCancelled,
  requestRejected,
  type Settlement,
} from '../../domain/access/approvals';
import type { Moment } from '../../domain/calendar/moment';
import { isEvent, type Recorded } from '../../domain/event';
import { Refusal } from '../../domain/refusal';
import type { Book, Projection } from '../book';

export const REQUEST_STATES = ['waiting', 'approved', 'rejected', 'cancelled', 'expired'] as const;
export type RequestState = (typeof REQUEST_STATES)[number];

export interface KeptRequest extends ApprovalRequest {
  readonly made: Recorded;
  readonly settled?: { readonly state: RequestState; readonly event: Recorded<Settlement> };
}

const SETTLEMENTS = [
  ['approved', requestApproved],
  ['rejected', requestRejected],
  ['cancelled', requestCancelled],
] as const;

/** Every request that has needed a second person, by its id. */
export const requests: Projection<Map<string, KeptRequest>> = {
  initial: () => new Map(),
  apply(kept, event) {
    if (isEvent(event, approvalRequested)) kept.set(event.data.id, { ...event.data, made: event });
    for (const [state, type] of SETTLEMENTS) {
      if (!isEvent(event, type)) continue;
      const request = kept.get(event.data.request);
      if (request) kept.set(request.id, { ...request, settled: { state, event } });
    }
  },
};

export const stateOf = ({ settled, expires }: KeptRequest, now: Moment): RequestState =>
  settled?.state ?? (now < expires ? 'waiting' : 'expired');

export function requestNamed(book: Book, id: string): KeptRequest {
  const request = book.project(requests).get(id);
  if (request) return request;
  throw new Refusal('unknown-request', `There is no request ${id}.`, {
    field: 'id',
    remedy: '`index-ledger approvals` lists them.',
  });
}
