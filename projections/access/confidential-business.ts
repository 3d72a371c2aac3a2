import { controlsSet } from '../../domain/access/controls';
import { signingKeyRotated } from '../../domain/access/key-rotation';
import { NO_DATE, type MarketDate } from '../../domain/calendar/market-date';
import type { ActionFields } from '../../domain/constitution/actions';
import {
  type EventName,
  feedsCalculation,
  isEvent,
  type Position,
  type Recorded,
} from '../../domain/event';
import { methodAdopted } from '../../domain/family/method-version';
import { familyDefined } from '../../domain/family/plan';
import {
  announcementCancelled,
  changeAnnounced,
} from '../../domain/governance/events/announcements';
import * as bodies from '../../domain/governance/events/bodies';
import { appealLodged } from '../../domain/governance/events/matters';
import {
  decisionMade,
  itemProposed,
  meetingScheduled,
  paperAttached,
} from '../../domain/governance/events/meetings';
import type { GovernanceContext, Register } from '../../domain/governance/register';
import { marketGenerated } from '../../domain/market/generated';
import { levelsPublished } from '../../domain/publication/publication';
import { recordWithdrawn } from '../../domain/record/withdrawal';

/** An event that is not everyone's to read. */
export interface Confidence {
  readonly event: Recorded;
  /** The bodies whose business it is. With none, it is for the staff and the auditors. */
  readonly bodies: readonly string[];
  /** The motions that it is part of, the nearest first. */
  readonly motions: readonly string[];
  /** A change that was withdrawn before its day was published. */
  readonly calledOff: boolean;
}

/** The fields by which an event's data names the business that it belongs to. */
interface Links extends Partial<Pick<ActionFields, 'exception' | 'amendment' | 'appeal'>> {
  readonly body?: string;
  readonly meeting?: string;
  readonly item?: string;
  readonly decision?: string;
  readonly basis?: { readonly decision?: string };
  readonly papers?: readonly string[];
  readonly motion?: Links;
}

/** Any other governance event is confidential, so a new type is safe until it is listed. */
const OPEN: ReadonlySet<EventName> = new Set(
  [
    ...[
      bodies.bodyEstablished,
      bodies.bodyAmended,
      bodies.memberAppointed,
      bodies.appointmentEnded,
    ],
    ...[controlsSet, signingKeyRotated, marketGenerated, familyDefined, methodAdopted],
  ].map(({ type }) => type),
);

/** Deliberations, held notices, and changes that are neither announced nor in effect. In log order. */
export function confidentialBusiness(context: GovernanceContext): Confidence[] {
  const { register, record } = context;
  const { through, calledOff } = publicationsIn(record.events);
  const audiences = audiencesOf(register);
  const decisions = register.decisions.all();
  const effectOf = new Map(decisions.flatMap(({ id, effects }) => effects.map((at) => [at, id])));
  const commandOf = ({ cause, family }: Recorded): string => `${cause.first} ${family}`;
  const decidedIn = new Map(record.eventsOf(decisionMade).map((at) => [commandOf(at), at.data.id]));
  const isReleased = (notice: Recorded<{ releaseAt: string }> | undefined): boolean =>
    notice !== undefined && notice.data.releaseAt <= context.now;

  const isConfidential = (event: Recorded): boolean => {
    if (event.kind === 'fact' && event.family === undefined) return false;
    if (OPEN.has(event.type) || isReleased(register.announced.get(event.position))) return false;
    if (isEvent(event, changeAnnounced))
      return register.announcements.get(event.data.id) !== event || !isReleased(event);
    if (!feedsCalculation(event))
      return event.kind === 'governance' || isEvent(event, announcementCancelled);
    return calledOff.has(event.position) || event.date > (through.get(event.family) ?? NO_DATE);
  };

  const motionsOf = (event: Recorded): string[] => {
    if (isEvent(event, itemProposed) || isEvent(event, decisionMade)) return [event.data.id];
    if (isEvent(event, appealLodged)) return [];
    const links = event.data as Links;
    const own =
      effectOf.get(event.position) ?? links.basis?.decision ?? links.item ?? links.decision;
    // What the rules add to a decision is recorded in the same command.
    const implied = feedsCalculation(event) ? decidedIn.get(commandOf(event)) : undefined;
    return [own ?? implied, ...openersOf(register, links)].filter((id) => id !== undefined);
  };

  const bodiesOf = (event: Recorded, motions: readonly string[]): string[] => {
    const { body, meeting, appeal } = event.data as Links;
    const ofMotions = (ids: readonly string[]): string[] =>
      ids.flatMap((id) => audiences.get(id) ?? []);
    const ofFamily = register.bodies.all().filter((each) => each.families.includes(event.family!));
    if (isEvent(event, meetingScheduled)) {
      const { items } = register.meetings.named(event.data.id);
      return [event.data.body, ...ofMotions(items.map(({ motion }) => motion.id))];
    }
    if (isEvent(event, appealLodged) || appeal) return ofFamily.map(({ id }) => id);
    if (motions.length > 0) return ofMotions(motions);
    const own = body ?? (meeting && register.meetings.get(meeting)?.body);
    if (own) return [own];
    const committee = ofFamily.find(({ tier }) => tier === 'committee');
    return (committee && event.kind !== 'governance' ? [committee] : ofFamily).map(({ id }) => id);
  };

  return withPapers(
    record.events.filter(isConfidential).map((event) => {
      const motions = motionsOf(event);
      const isOff = calledOff.has(event.position);
      return { event, motions, bodies: bodiesOf(event, motions), calledOff: isOff };
    }),
  );
}

/** Each family's last published day, and the changes that never reached one. */
function publicationsIn(events: readonly Recorded[]): {
  through: Map<string | undefined, MarketDate>;
  calledOff: Set<Position>;
} {
  const through = new Map<string | undefined, MarketDate>();
  const calledOff = new Set<Position>();
  for (const event of events) {
    if (event.family === undefined || event.date <= (through.get(event.family) ?? NO_DATE))
      continue;
    if (event.type === levelsPublished.type) through.set(event.family, event.date);
    else if (isEvent(event, recordWithdrawn)) calledOff.add(event.data.position);
  }
  return { through, calledOff };
}

/** The decisions that opened the exception or the amendment that something names. */
const openersOf = (register: Register, { exception, amendment }: Links): (string | undefined)[] => [
  register.exceptions.get(exception!)?.decision,
  register.amendments.get(amendment!)?.decision,
];

/** A motion is its own body's, and also that of a body which is asked to ratify it or hear an appeal. */
function audiencesOf(register: Register): Map<string, string[]> {
  const motions = [
    ...register.items.all().map(({ motion, meeting }) => ({
      ...motion,
      body: register.meetings.named(meeting).body,
    })),
    ...register.decisions.all(),
  ];
  const audiences = new Map(motions.map(({ id, body }) => [id, [body]]));
  for (const { actions, body } of motions) {
    for (const links of actions as readonly Links[]) {
      const appealed = register.appeals.get(links.appeal!)?.decision;
      for (const id of [appealed, ...openersOf(register, links)]) audiences.get(id!)?.push(body);
    }
  }
  return audiences;
}

/** A paper goes with whatever cites it. */
function withPapers(business: readonly Confidence[]): Confidence[] {
  const citing = new Map<string, Confidence[]>();
  for (const each of business) {
    const { motion, papers = motion?.papers ?? [] } = each.event.data as Links;
    for (const hash of papers) citing.set(hash, [...(citing.get(hash) ?? []), each]);
  }
  return business.map((each) => {
    if (!isEvent(each.event, paperAttached)) return each;
    const citers = citing.get(each.event.data.sha256) ?? [];
    return {
      ...each,
      bodies: citers.flatMap(({ bodies: theirs }) => theirs),
      motions: citers.flatMap(({ motions }) => motions),
    };
  });
}
