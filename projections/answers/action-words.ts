import { dayInWords as day, monthInWords } from '../../domain/calendar/date-words';
import type { MarketDate, Month } from '../../domain/calendar/market-date';
import type { Action, ActionKind } from '../../domain/constitution/actions';
import { Decimal, type DecimalText } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import type { Motion } from '../../domain/governance/events/meetings';
import type { GovernanceContext } from '../../domain/governance/register';
import { unlessRefused } from '../../domain/refusal';
import { reviewDates } from '../../domain/review/review-status';
import { standingProposals } from '../../domain/review/standing-proposals';
import { rulebookNamed } from '../../domain/rulebooks/registry';
import { inAList, withCommas } from '../../domain/wording';
import { registerNames } from '../../domain/governance/register-names';
import type { Names } from '../../domain/names';

/** How one motion's ids are put to people. */
class MotionNames {
  private readonly names: Names;
  private readonly family: Family;

  constructor(
    private readonly context: GovernanceContext,
    motion: Motion,
    on: MarketDate,
  ) {
    this.names = registerNames(context, on);
    this.family = context.record.family(motion.family);
  }

  company(code: string): string {
    return this.names.company(code);
  }

  indices(ids: readonly string[] | undefined): string {
    const { definition, plan } = this.family;
    if (!ids)
      return plan.indices.length > 1
        ? `the ${definition.name ?? definition.id} indices`
        : this.indices([plan.indices[0]!.id]);
    return inAList(ids.map(this.names.index));
  }

  review(period: Month): string {
    return `the ${monthInWords(period)} review`;
  }

  effective(period: Month): string {
    const { reviews } = rulebookNamed(this.family.definition.rulebook);
    const dates = unlessRefused(() => reviewDates(this.family, reviews, period));
    return dates ? `, with effect ${before(dates.effective)}` : '';
  }

  proposal(id: string): string {
    const found = standingProposals(this.family).find(({ data }) => data.id === id);
    return found ? `the proposal "${found.data.summary}"` : `the proposal ${id}`;
  }

  appeal(id: string): string {
    const appeal = this.context.register.appeals.get(id);
    return appeal ? `the ${appeal.kind} of ${appeal.by} (${id})` : `the appeal ${id}`;
  }

  body(id: string | undefined): string {
    return id ? this.names.body(id) : 'this body';
  }
}

const before = (effective: MarketDate): string => `before the open on ${day(effective)}`;
const percent = (fraction: DecimalText): string => `${new Decimal(fraction).times(100)}%`;
const when = <Value>(value: Value | undefined, words: (value: Value) => string): string =>
  value === undefined ? '' : words(value);
const settings = (values: object): string =>
  inAList(Object.entries(values).map(([name, value]) => `${name} set to ${String(value)}`));
const change = ({ text, parameters }: { text?: string; parameters?: object }): string =>
  when(parameters, (values) => `, with ${settings(values)}`) + when(text, (words) => `: ${words}`);

/** Each completes "That …". */
const WORDS: { [Kind in ActionKind]: (action: Action<Kind>, names: MotionNames) => string } = {
  include: ({ code, indices, effective, portion, shares, iwf }, names) =>
    `${names.company(code)} join ${names.indices(indices)} ${before(effective)}` +
    when(portion, (part) => `, for ${percent(part)} of its value`) +
    when(shares, (count) => `, with ${withCommas(count)} shares`) +
    when(iwf, (part) => `, with an investable weight of ${percent(part)}`),
  exclude: ({ code, indices, effective }, names) =>
    `${names.company(code)} leave ${names.indices(indices)} ${before(effective)}`,
  'remove-at-price': ({ code, date, price }, names) =>
    `${names.company(code)} be removed after the close on ${day(date)}, at a price of $${price}`,
  'set-price': ({ code, date, price }, names) =>
    `${names.company(code)} be valued at $${price} at the close on ${day(date)}`,
  'set-shares': ({ code, shares, effective }, names) =>
    `${names.company(code)} count with ${withCommas(shares)} shares from ${day(effective)}`,
  'set-iwf': ({ code, iwf, effective }, names) =>
    `${names.company(code)} have an investable weight of ${percent(iwf)} from ${day(effective)}`,
  'set-weight-factor': ({ code, factor, effective }, names) =>
    `${names.company(code)} count at ${percent(factor)} of its weight from ${day(effective)}`,
  'decide-eligibility': ({ code, eligible, effective }, names) =>
    `${names.company(code)} be ${eligible ? 'eligible' : 'ineligible'} from ${day(effective)}`,
  'postpone-change': ({ code, date, until, only }, names) =>
    `the ${when(only, (part) => `${part === 'iwf' ? 'investable weight' : part} `)}change for ${names.company(code)} due on ${day(date)} be ` +
    (until ? `postponed to ${day(until)}` : 'called off'),
  'approve-review': ({ period, departures = [] }, names) =>
    `${names.review(period)} be approved${names.effective(period)}` +
    departures
      .map(
        ({ code, index, outcome, value, reason }) =>
          `; departing from the rules for ${names.company(code)}: ${outcome}` +
          `${when(value, (figure) => ` ${withCommas(figure)}`)}${when(index, (id) => ` in ${names.indices([id])}`)} (${reason})`,
      )
      .join(''),
  'approve-changes': ({ effective, code }, names) =>
    `the changes of members${when(code, (one) => ` for ${names.company(one)}`)} ${before(effective)} be approved`,
  'postpone-review': ({ period, until }, names) =>
    `${names.review(period)} be postponed${when(until, (date) => ` to ${day(date)}`)}`,
  'authorise-back-calculation': ({ from, through }) =>
    `the days from ${day(from)} to ${day(through)} be calculated back by the rules alone`,
  'adopt-proposal': ({ proposal, effective }, names) =>
    `${names.proposal(proposal)} be adopted${when(effective, (date) => ` from ${day(date)}`)}`,
  'decline-proposal': ({ proposal }, names) => `${names.proposal(proposal)} be declined`,
  restate: ({ indices }, names) => `the published levels of ${names.indices(indices)} be restated`,
  'decline-restatement': ({ indices }, names) =>
    `the published levels of ${names.indices(indices)} stand, and the correction count from the next unpublished day`,
  'withhold-publication': ({ date, indices }, names) =>
    `no level of ${names.indices(indices)} be published for ${day(date)}`,
  'void-publication': ({ date, through }) =>
    `the levels published for ${day(date)}${when(through, (last) => ` to ${day(last)}`)} be void`,
  'cease-index': ({ index, effective }, names) =>
    `${names.indices([index])} cease from ${day(effective)}`,
  'rebase-index': ({ index, effective, level, multiple }, names) =>
    `${names.indices([index])} be rebased ${level ? `to ${withCommas(level)}` : `by a multiple of ${multiple}`} ${before(effective)}`,
  'make-live': ({ effective }, names) =>
    `the trial of ${names.indices(undefined)} end, and subscribers see it from ${day(effective)}`,
  'change-nothing': ({ code }, names) =>
    `no change be made${when(code, (one) => ` for ${names.company(one)}`)}`,
  'grant-exception': ({ rule, code, index, from, expires }, names) =>
    `the rule "${rule}" be set aside${when(code, (one) => ` for ${names.company(one)}`)} in ${names.indices(index ? [index] : undefined)}` +
    `${when(from, (date) => ` from ${day(date)}`)} until ${day(expires)}`,
  'ratify-exception': ({ exception }) => `the urgent exception ${exception} be ratified`,
  'revoke-exception': ({ exception, effective }) =>
    `the exception ${exception} be revoked${when(effective, (date) => ` from ${day(date)}`)}`,
  'amend-rules': (action) => `the rules be amended from ${day(action.effective)}${change(action)}`,
  'propose-amendment': (action) => `an amendment be put out for comment${change(action)}`,
  'finalise-amendment': ({ amendment, effective }) =>
    `the amendment ${amendment} be adopted from ${day(effective)}`,
  'withdraw-amendment': ({ amendment }) => `the amendment ${amendment} be withdrawn`,
  'uphold-appeal': ({ appeal, codes }, names) =>
    `${names.appeal(appeal)} be upheld${when(codes, (some) => ` for ${inAList(some.map((code) => names.company(code)))}`)}`,
  'dismiss-appeal': ({ appeal }, names) => `${names.appeal(appeal)} be dismissed`,
  'appoint-member': ({ person, office = 'member', for: principal, body, from, until }, names) =>
    `${person} be ${principal ? `alternate for ${principal} on` : `${office} of`} ${names.body(body)} from ${day(from)}${when(until, (date) => ` to ${day(date)}`)}`,
  'end-appointment': ({ person, body, until }, names) =>
    `${person} leave ${names.body(body)} after ${day(until)}`,
  'amend-body': ({ rules, body }, names) =>
    `the constitution of ${names.body(body)} be amended, with ${settings(rules)}`,
};

/** A motion's actions as a minute would put them, with the names of the day of its meeting. */
export function motionInWords(
  context: GovernanceContext,
  motion: Motion,
  on: MarketDate,
): string[] {
  const names = new MotionNames(context, motion, on);
  return motion.actions.map((action) => {
    const words = WORDS[action.action] as (action: Action, names: MotionNames) => string;
    return `That ${words(action, names)}`.replace(/\.?$/, '.');
  });
}
