import { isEvent, type Recorded } from '../event';
import { priceThatCounts } from '../family/carried-price';
import { sharesThatCount } from '../family/carried-shares';
import {
  correctionCarriedForward,
  eligibilityDecided,
  indexCeased,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  moveInWords,
  parameterAmended,
  priceSet,
  ruleWaived,
  weightFactorSet,
} from '../family/determinations';
import { levelsRestated, publicationWithheld } from '../publication/publication';
import { recordWithdrawn } from '../record/withdrawal';
import { reviewConcluded, reviewPostponed } from '../review/review';
import type { NoticeLine } from './events/announcements';
import { amendmentFinalised, amendmentProposed, amendmentWithdrawn } from './events/matters';
import type { GovernanceContext } from './register';
import { indexRebased, rebasingInWords } from '../family/rebasing';
import { trialEnded } from '../publication/trial';
import { marketNames } from '../family/market-names';
import type { Names } from '../names';
import { inAList } from '../wording';

/** What the public is told of an event. Nothing, for one that is the body's own business. */
export function noticeLine(context: GovernanceContext, event: Recorded): NoticeLine | undefined {
  return failedEntry(context, event) ?? lineAsDetermined(context, event);
}

/** A company that is delisted before its day of entry never joins. */
function failedEntry({ record }: GovernanceContext, event: Recorded): NoticeLine | undefined {
  if (!isEvent(event, membershipChanged) || event.data.change !== 'add') return undefined;
  const { date: effective, data } = event;
  const { index, code } = data;
  const lastDay = record.securities.lastDay(data.security) ?? effective;
  if (lastDay >= effective) return undefined;
  const names = marketNames(record, lastDay);
  const text = `${names.company(code)} does not join ${names.index(index)} on ${names.day(effective)}, as it is delisted`;
  return { change: 'remove', effective, index, code, text };
}

function lineAsDetermined(context: GovernanceContext, event: Recorded): NoticeLine | undefined {
  const names = marketNames(context.record, event.date);
  return (
    securityLine(context, event, names) ??
    familyLine(context, event, names) ??
    rulesLine(context, event, names)
  );
}

function securityLine(
  { record }: GovernanceContext,
  event: Recorded,
  names: Names,
): NoticeLine | undefined {
  const effective = event.date;
  const figure = (change: string, code: string, value: string, words: string): NoticeLine => ({
    change,
    effective,
    code,
    value,
    text: `${names.company(code)} ${words} ${names.day(effective)}`,
  });
  if (isEvent(event, membershipChanged)) {
    const { code, index, change, portion } = event.data;
    const part = portion ? ` with a portion of ${names.fraction(portion)}` : '';
    const text = `${names.company(code)} ${moveInWords(event.data)} ${names.index(index)}${part} before the open on ${names.day(effective)}`;
    return { change, effective, index, code, value: portion, text };
  }
  if (isEvent(event, indexSharesSet)) {
    const shares = String(sharesThatCount(record.family(event.family!), event));
    return figure(
      'shares',
      event.data.code,
      shares,
      `counts with ${names.figure(shares)} shares from`,
    );
  }
  if (isEvent(event, iwfSet))
    return figure(
      'iwf',
      event.data.code,
      event.data.iwf,
      `has an IWF of ${names.fraction(event.data.iwf)} from`,
    );
  if (isEvent(event, weightFactorSet))
    return figure(
      'weight-factor',
      event.data.code,
      event.data.factor,
      `has a weighting factor of ${event.data.factor} from`,
    );
  if (isEvent(event, priceSet)) {
    const price = priceThatCounts(record, event);
    const words = `is priced at ${names.price(price)} at the close on`;
    return figure('price', event.data.code, price, words);
  }
  if (!isEvent(event, eligibilityDecided)) return undefined;
  const { code, eligible } = event.data;
  return figure('eligibility', code, String(eligible), `is ${eligible ? '' : 'in'}eligible from`);
}

function familyLine(
  context: GovernanceContext,
  event: Recorded,
  names: Names,
): NoticeLine | undefined {
  const { date: effective, family } = event;
  if (isEvent(event, recordWithdrawn)) {
    const withdrawn = context.record.events[event.data.position - 1]!;
    const line = figureAsAnnounced(context, withdrawn) ?? lineAsDetermined(context, withdrawn);
    return line && { ...line, change: 'withdrawal', text: `No longer applies: ${line.text}` };
  }
  if (isEvent(event, indexCeased)) {
    const { index } = event.data;
    return {
      change: 'cessation',
      effective,
      index,
      text: `${names.index(index)} has no level from ${names.day(effective)}`,
    };
  }
  if (isEvent(event, indexRebased)) {
    const { index, level, multiple } = event.data;
    const text = `${rebasingInWords(event.data, names)}, before the open on ${names.day(effective)}`;
    return { change: 'rebasing', effective, index, value: level ?? multiple, text };
  }
  if (isEvent(event, trialEnded))
    return {
      change: 'launch',
      effective,
      text: `${names.family(family!)} is published from ${names.day(effective)}`,
    };
  if (isEvent(event, publicationWithheld)) {
    const { indices } = event.data;
    return {
      change: 'withholding',
      text: `No level of ${indices ? inAList(indices.map(names.index)) : names.family(family!)} is published for ${names.day(effective)}`,
    };
  }
  if (isEvent(event, correctionCarriedForward)) {
    const { index, basis } = event.data;
    const isReversal = context.record
      .eventsOf(levelsRestated)
      .some(
        ({ data }) => data.reverses && data.index === index && data.decision === basis.decision,
      );
    const levels = isReversal
      ? `The earlier levels of ${names.index(index)} are official again`
      : `The published levels of ${names.index(index)} stand`;
    return {
      change: 'forward-correction',
      index,
      text: `${levels}, and a correction counts from ${names.day(effective)}`,
    };
  }
  if (isEvent(event, reviewConcluded))
    return {
      change: 'review',
      effective,
      text: `The ${names.month(event.data.dates.period)} review of ${names.family(family!)} ${event.data.revision ? 'is revised, and ' : ''}takes effect on ${names.day(effective)}`,
    };
  if (!isEvent(event, reviewPostponed)) return undefined;
  const { period, until } = event.data;
  return {
    change: 'postponement',
    text: `The ${names.month(period)} review of ${names.family(family!)} ${until ? `is postponed to ${names.day(until)}` : 'will not be held'}`,
  };
}

function rulesLine(
  { register, record }: GovernanceContext,
  event: Recorded,
  names: Names,
): NoticeLine | undefined {
  const effective = event.date;
  if (isEvent(event, parameterAmended)) {
    const { name, value } = event.data;
    return {
      change: 'parameter',
      effective,
      value,
      text: `${name} is ${value} from ${names.day(effective)}`,
    };
  }
  if (isEvent(event, ruleWaived)) {
    const {
      rule,
      expires,
      scope: { security, index },
    } = event.data;
    const code =
      security === undefined ? undefined : record.securities.on(security, effective).code;
    const scope =
      [code && names.company(code), index && names.index(index)].filter(Boolean).join(' in ') ||
      names.family(event.family!);
    const text =
      expires < effective
        ? `Rule ${rule} applies to ${scope} again from ${names.day(effective)}`
        : `Rule ${rule} is set aside for ${scope} from ${names.day(effective)} to ${names.day(expires)}. This sets no precedent`;
    return { change: 'exception', index, code, text };
  }
  if (isEvent(event, amendmentProposed) && event.data.material) {
    const { text, parameters, commentMonths } = event.data;
    const values = Object.entries(parameters).map(([name, value]) => ` (${name}: ${value})`);
    const months = `${commentMonths} month${commentMonths === 1 ? '' : 's'}`;
    return {
      change: 'consultation',
      text: `Proposed, and open for comment for ${months} from this notice: ${text}${values.join('')}`,
    };
  }
  if (isEvent(event, amendmentFinalised)) {
    const { text } = register.amendments.named(event.data.amendment);
    return {
      change: 'amendment',
      effective: event.data.effective,
      text: `The rules change from ${names.day(event.data.effective)}: ${text}`,
    };
  }
  if (!isEvent(event, amendmentWithdrawn)) return undefined;
  const { text, decision } = register.amendments.named(event.data.amendment);
  return (
    register.announcementOf(decision) && {
      change: 'withdrawal',
      text: `No longer proposed: ${text}`,
    }
  );
}

/** A withdrawal takes back the number that users were given, whatever a split has made of it since. */
function figureAsAnnounced(
  { register }: GovernanceContext,
  { type, position }: Recorded,
): NoticeLine | undefined {
  const isCarried = type === indexSharesSet.type || type === priceSet.type;
  const notice = isCarried ? register.announced.get(position)?.data : undefined;
  return notice?.changes[notice.events.indexOf(position)];
}
