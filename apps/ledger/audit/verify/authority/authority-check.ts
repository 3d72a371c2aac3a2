import { isOn } from '../../../../../domain/access/controls';
import { type EventName, isEvent, type Position, type Recorded } from '../../../../../domain/event';
import {
  correctionCarriedForward,
  type Determined,
  membershipChanged,
} from '../../../../../domain/family/determinations';
import type { Family } from '../../../../../domain/family/family';
import { changeAnnounced } from '../../../../../domain/governance/events/announcements';
import {
  decisionMade,
  type Resolution,
  voteCast,
} from '../../../../../domain/governance/events/meetings';
import {
  type Change,
  isByRule,
  SECURITY_CHANGES,
} from '../../../../../domain/maintenance/planned-changes';
import { levelsPublished, levelsRestated } from '../../../../../domain/publication/publication';
import { recordWithdrawn } from '../../../../../domain/record/withdrawal';
import {
  changeProposed,
  proposalLapsed,
  reviewConcluded,
} from '../../../../../domain/review/review';
import { backCalculationOn } from '../../../../../domain/review/review-status';
import { standingProposals } from '../../../../../domain/review/standing-proposals';
import { rulebookNamed } from '../../../../../domain/rulebooks/registry';
import { isRepeatable } from '../../../../../migrations/repeatable';
import type { Book } from '../../../../../projections/book';
import { concludeReview } from '../../../../../projections/recording/publication/conclude-review';
import { checkRequest, checkSecondPerson } from './approval-check';
import { checkDecision, checkVote } from './decision-check';
import { checkNotice } from './notice-check';
import { nextOf, type Reading, unauthorised } from './reading';
import { Reenactment } from './reenactment';
import { checkRole, checkToken } from './role-check';
import { RunCheck } from './run-check';
import { SettlementCheck } from './settlement-check';

/** Beside determinations, what only a decision can record. */
const DECIDED: readonly EventName[] = [
  'exception-granted',
  'exception-ratified',
  'exception-revoked',
  'amendment-proposed',
  'amendment-finalised',
  'amendment-withdrawn',
  'appeal-decided',
  'proposal-settled',
  'changes-approved',
  'review-postponed',
  'back-calculation-authorised',
  'restatement-authorised',
  'publication-withheld',
  'publication-voided',
];

/** The determinations that an admin or an operator makes, with no decision and no rule. */
const ADMINISTRATIVE: readonly EventName[] = ['family-defined', 'method-adopted'];

export interface AuthorityCounts {
  readonly decisions: number;
  readonly notices: number;
  /** Commands that began under the `second-person` control. */
  readonly controlledCommands: number;
  /** Runs of the rules between reviews. */
  readonly runs: number;
  /** The days whose routine changes were made by earlier rules. */
  readonly uncheckedRuns: number;
  /** Differences that `recalculate` settled. */
  readonly settlements: number;
  /** Those that an earlier release settled, and that the present policy would not have. */
  readonly uncheckedSettlements: number;
}

/** Ties each event of a log to the role, the decision, the rule or the policy that allowed it. */
export class AuthorityCheck {
  private readonly own = { decisions: 0, notices: 0, controlledCommands: 0 };
  private readonly runs: RunCheck;
  private readonly settlements: SettlementCheck;
  private readonly book: Book;
  /** The decisions to come, last first. */
  private readonly decisions: Recorded<Resolution>[];

  constructor(private readonly reading: Reading) {
    this.runs = new RunCheck(reading);
    this.settlements = new SettlementCheck(reading);
    this.book = reading.replay.view.book;
    this.decisions = reading.events.filter((event) => isEvent(event, decisionMade)).reverse();
  }

  get counts(): AuthorityCounts {
    return { ...this.own, ...this.runs.counts, ...this.settlements.counts };
  }

  /** Reads the next command to its end. */
  readCommand(): void {
    const { book, reading } = this;
    const first = nextOf(reading)!;
    const { last } = first.cause;
    const isControlled = isOn(book, 'second-person');
    checkToken(book, first);
    const ownEvents: Recorded[] = [];
    let decisionStart = this.nextDecisionStart(last);
    // A command has one actor, so one of its facts speaks for all, and the rest need not be read.
    let hasFacts = false;
    this.settlements.end();
    while (book.head < last) {
      const event = nextOf(reading)!;
      let followsRules = false;
      if (event.position === decisionStart) {
        const decision = this.decisions.pop()!;
        checkRole(decision);
        checkDecision(reading, decision);
        this.own.decisions++;
        decisionStart = this.nextDecisionStart(last);
      } else if (event.kind === 'fact' && event.type !== recordWithdrawn.type) {
        if (!hasFacts) checkRole(event);
        hasFacts = true;
        reading.accept(event);
      } else followsRules = this.read(event);
      if (!this.isSettling(event)) this.settlements.end();
      if (isControlled && !followsRules)
        for (let at = event.position; at <= book.head; at++) ownEvents.push(book.event(at));
    }
    if (!isControlled) return;
    checkSecondPerson(book, ownEvents);
    this.own.controlledCommands++;
  }

  /** Where the effects of the command's next decision begin. They come just before it. */
  private nextDecisionStart(commandEnd: Position): Position | undefined {
    const decision = this.decisions.at(-1);
    if (!decision || decision.position > commandEnd) return undefined;
    const { effects } = decision.data;
    const start = decision.position - (Array.isArray(effects) ? effects.length : NaN);
    if (start > this.book.head && effects.every((position, at) => position === start + at))
      return start;
    throw unauthorised(decision, 'claims as its effects other events than those just before it');
  }

  /** Reads an event that is no decision's, and any that come with it. Tells if the rules made them. */
  private read(event: Recorded): boolean {
    const { book, reading } = this;
    if (event.type === changeProposed.type || event.type === proposalLapsed.type) {
      // Hindsight only asks the committee a question, and is not worked out again.
      if (this.isOfHindsight(event)) reading.accept(event);
      else this.readByRule(event);
      return true;
    }
    if (DECIDED.includes(event.type)) throw this.undecided(event);
    if (this.needsRule(event)) {
      this.readByRule(event);
      return true;
    }
    checkRole(event);
    checkRequest(book, event);
    if (isEvent(event, voteCast)) checkVote(reading, event);
    else if (isEvent(event, levelsPublished))
      this.runs.checkPublication(this.familyOf(event), event);
    else if (isEvent(event, changeAnnounced)) {
      checkNotice(reading, event);
      this.own.notices++;
    } else if (isEvent(event, levelsRestated) || isEvent(event, correctionCarriedForward))
      this.settlements.check(this.familyOf(event), event);
    else if (this.isSettling(event)) this.settlements.begin(this.familyOf(event), event);
    reading.accept(event);
    return false;
  }

  private needsRule(event: Recorded): boolean {
    if (this.isSettling(event)) return false;
    if (!isEvent(event, recordWithdrawn))
      return (
        event.kind === 'determination' &&
        !ADMINISTRATIVE.includes(event.type) &&
        !this.isStatedByFile(event)
      );
    const withdrawn = this.book.event(event.data.position);
    if (withdrawn.type !== event.data.type || withdrawn.family !== event.family)
      throw unauthorised(event, `misdescribes event ${withdrawn.position}, which it withdraws`);
    return (
      event.data.replanned === true ||
      (withdrawn.kind !== 'fact' && !this.isStatedByFile(withdrawn))
    );
  }

  /** A file gives a family with rules only its opening members. */
  private isStatedByFile(event: Recorded): boolean {
    if (!SECURITY_CHANGES.some((type) => isEvent(event, type)) || event.cause.command === 'publish')
      return false;
    const { plan, baseDate } = this.familyOf(event);
    const isImported = plan.holdings !== 'determined' && event.type === membershipChanged.type;
    return isByRule(event as Recorded<Change>) && (isImported || event.date <= baseDate);
  }

  private isSettling(event: Recorded): boolean {
    const type = isEvent(event, recordWithdrawn) ? event.data.type : event.type;
    return event.type === levelsRestated.type || type === correctionCarriedForward.type;
  }

  private isOfHindsight(event: Recorded): boolean {
    if (isEvent(event, changeProposed)) return event.data.origin === 'hindsight';
    const { proposal } = event.data as { proposal: string };
    return standingProposals(this.familyOf(event)).some(
      ({ data }) => data.id === proposal && data.origin === 'hindsight',
    );
  }

  private readByRule(event: Recorded): void {
    const { reading } = this;
    const family = this.familyOf(event);
    const isReview = isEvent(event, reviewConcluded);
    const cited = isReview
      ? event.data.decision
      : (event.data as Partial<Determined>).basis?.decision;
    // Only a back-calculation lets a review go ahead without a decision of its own.
    if (cited !== undefined && cited !== backCalculationOn(family, event.date)?.decision)
      throw this.undecided(event);
    if (!isRepeatable(event)) {
      const hasRules = rulebookNamed(family.definition.rulebook).maintenance !== undefined;
      if (!hasRules || event.cause.command !== 'publish') throw this.undecided(event);
      reading.accept(event);
    } else if (isReview) {
      const approval = { period: event.data.dates.period, decision: cited!, departures: [] };
      concludeReview(new Reenactment(reading, event), family, approval);
    } else this.runs.read(family, event);
  }

  private undecided(event: Recorded): Error {
    const next = this.decisions.at(-1);
    const beside =
      next && next.position <= event.cause.last ? `, as event ${next.position} leaves it out` : '';
    return unauthorised(event, `is not among the effects of any decision${beside}`);
  }

  private familyOf({ family }: Recorded): Family {
    return this.book.family(family!);
  }
}
