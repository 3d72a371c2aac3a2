import type { EventType } from '../event';
import { invariant } from '../refusal';
import { tooNew } from '../too-new';
import * as controls from '../access/controls';
import * as approvals from '../access/approvals';
import * as contacts from '../access/contacts';
import * as grants from '../access/grants';
import * as keyRotation from '../access/key-rotation';
import * as reads from '../access/reads';
import * as signOn from '../access/sign-on';
import * as webhooks from '../access/webhooks';
import * as coverage from '../family/analysts/coverage';
import * as determinations from '../family/determinations';
import * as methodVersion from '../family/method-version';
import * as rebasing from '../family/rebasing';
import * as statedShares from '../family/stated-shares';
import * as plan from '../family/plan';
import * as acceptance from '../findings/acceptance';
import * as hold from '../findings/hold';
import * as announcements from '../governance/events/announcements';
import * as bodies from '../governance/events/bodies';
import * as matters from '../governance/events/matters';
import * as meetings from '../governance/events/meetings';
import * as minutes from '../governance/events/minutes';
import * as procedure from '../governance/events/procedure';
import * as liveRecord from '../live/live-record';
import * as closes from '../market/closes';
import * as corporateAction from '../market/corporate-action';
import * as buyBacks from '../market/facts/buy-backs';
import * as calls from '../market/facts/calls';
import * as classifications from '../market/facts/classifications';
import * as companyEvents from '../market/facts/company-events';
import * as dividends from '../market/facts/dividends';
import * as exchangeRates from '../market/facts/exchange-rates';
import * as holders from '../market/facts/holders';
import * as holidays from '../market/facts/holidays';
import * as iwf from '../market/facts/iwf';
import * as lastTrades from '../market/facts/last-trades';
import * as lines from '../market/facts/lines';
import * as shares from '../market/facts/shares';
import * as tradingDays from '../market/facts/trading-days';
import * as generated from '../market/generated';
import * as security from '../market/security';
import * as importedLevels from '../publication/imported-levels';
import * as trial from '../publication/trial';
import * as publication from '../publication/publication';
import * as integrity from '../record/integrity';
import * as withdrawal from '../record/withdrawal';
import * as review from '../review/review';
import * as economicInterests from '../rulebooks/ftse-asfa/facts/economic-interests';
import * as benchmarks from '../rulebooks/research/benchmarks';

/** The files that declare event types. Every type that one of them exports is registered. */
const DECLARING = [
  controls,
  approvals,
  contacts,
  grants,
  keyRotation,
  reads,
  signOn,
  webhooks,
  coverage,
  determinations,
  methodVersion,
  plan,
  rebasing,
  statedShares,
  acceptance,
  hold,
  announcements,
  bodies,
  matters,
  meetings,
  minutes,
  procedure,
  liveRecord,
  closes,
  corporateAction,
  buyBacks,
  calls,
  classifications,
  companyEvents,
  dividends,
  holders,
  holidays,
  iwf,
  lastTrades,
  lines,
  shares,
  tradingDays,
  generated,
  security,
  importedLevels,
  publication,
  trial,
  integrity,
  withdrawal,
  review,
  economicInterests,
  exchangeRates,
  benchmarks,
] as const;

type Exported<File> = File extends unknown ? File[keyof File] : never;
type Declared = Extract<Exported<(typeof DECLARING)[number]>, EventType<never, string>>;

declare module '../event' {
  interface Registry {
    name: Declared['type'];
  }
}

const isEventType = (exported: unknown): exported is EventType<unknown> =>
  typeof exported === 'object' && exported !== null && 'type' in exported && 'describe' in exported;

/** The ledger's whole vocabulary. */
export const EVENT_TYPES: readonly EventType<unknown>[] = DECLARING.flatMap((file) =>
  Object.values<unknown>(file).filter(isEventType),
);

const BY_NAME = new Map<string, EventType<unknown>>(EVENT_TYPES.map((each) => [each.type, each]));
invariant(BY_NAME.size === EVENT_TYPES.length, 'each event type has a name of its own');

export function eventTypeOf({ type }: { readonly type: string }): EventType<unknown> {
  const found = BY_NAME.get(type);
  if (!found) throw tooNew(`event type ${type}`);
  return found;
}
