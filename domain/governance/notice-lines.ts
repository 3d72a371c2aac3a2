import { isEvent, type Recorded } from '../event';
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
import { publicationWithheld } from '../publication/publication';
import { recordWithdrawn } from '../record/withdrawal';
import { reviewConcluded, reviewPostponed } from '../review/review';
import type { NoticeLine } from './events/announcements';
import { amendmentFinalised, amendmentProposed, amendmentWithdrawn } from './events/matters';
import type { GovernanceContext } from './register';
import { indexRebased, rebasingInWords } from '../family/rebasing';
import { trialEnded } from '../publication/trial';

/** What the public is told of an event. Nothing, for one that is the body's own business. */
export function noticeLine(context: GovernanceContext, event: Recorded): NoticeLine | undefined {
  return securityLine(context, event) ?? familyLine(context, event) ?? rulesLine(context, event);
}

function securityLine({ record }: GovernanceContext, event: Recorded): NoticeLine | undefined {
  const effective = event.date;
  const figure = (change: string, code: string, value: string, words: string): NoticeLine => ({
    change,
    effective,
    code,
    value,
    text: `${code} ${words} ${effective}`,
  });
  if (isEvent(event, membershipChanged)) {
    const { code, index, change, portion } = event.data;
    const part = portion ? ` with a portion of ${portion}` : '';
    const text = `${code} ${moveInWords(event.data)} ${index}${part} before the open on ${effective}`;
    return { change, effective, index, code, value: portion, text };
  }
  if (isEvent(event, indexSharesSet)) {
    const shares = String(sharesThatCount(record.family(event.family!), event));
    return figure('shares', event.data.code, shares, `counts with ${shares} shares from`);
  }
  if (isEvent(event, iwfSet))
    return figure('iwf', event.data.code, event.data.iwf, `has an IWF of ${event.data.iwf} from`);
  if (isEvent(event, weightFactorSet))
    return figure(
      'weight-factor',
      event.data.code,
      event.data.factor,
      `has a weighting factor of ${event.data.factor} from`,
    );
  if (isEvent(event, priceSet))
    return figure(
      'price',
      event.data.code,
      event.data.price,
      `is priced at ${event.data.price} at the close on`,
    );
  if (!isEvent(event, eligibilityDecided)) return undefined;
  const { code, eligible } = event.data;
  return figure('eligibility', code, String(eligible), `is ${eligible ? '' : 'in'}eligible from`);
}

function familyLine(context: GovernanceContext, event: Recorded): NoticeLine | undefined {
  const { date: effective, family } = event;
  if (isEvent(event, recordWithdrawn)) {
    const line = noticeLine(context, context.record.events[event.data.position - 1]!);
    return line && { ...line, change: 'withdrawal', text: `No longer applies: ${line.text}` };
  }
  if (isEvent(event, indexCeased)) {
    const { index } = event.data;
    return {
      change: 'cessation',
      effective,
      index,
      text: `${index} has no level from ${effective}`,
    };
  }
  if (isEvent(event, indexRebased)) {
    const { index, level, multiple } = event.data;
    const text = `${rebasingInWords(event.data)}, before the open on ${effective}`;
    return { change: 'rebasing', effective, index, value: level ?? multiple, text };
  }
  if (isEvent(event, trialEnded))
    return { change: 'launch', effective, text: `${family} is published from ${effective}` };
  if (isEvent(event, publicationWithheld))
    return {
      change: 'withholding',
      text: `No level of ${event.data.indices?.join(', ') ?? family} is published for ${effective}`,
    };
  if (isEvent(event, correctionCarriedForward)) {
    const { index } = event.data;
    return {
      change: 'forward-correction',
      index,
      text: `The published levels of ${index} stand, and a correction counts from ${effective}`,
    };
  }
  if (isEvent(event, reviewConcluded))
    return {
      change: 'review',
      effective,
      text: `The ${event.data.dates.period} review of ${family} ${event.data.revision ? 'is revised, and ' : ''}takes effect on ${effective}`,
    };
  if (!isEvent(event, reviewPostponed)) return undefined;
  const { period, until } = event.data;
  return {
    change: 'postponement',
    text: `The ${period} review of ${family} ${until ? `is postponed to ${until}` : 'will not be held'}`,
  };
}

function rulesLine(
  { register, record }: GovernanceContext,
  event: Recorded,
): NoticeLine | undefined {
  const effective = event.date;
  if (isEvent(event, parameterAmended)) {
    const { name, value } = event.data;
    return { change: 'parameter', effective, value, text: `${name} is ${value} from ${effective}` };
  }
  if (isEvent(event, ruleWaived)) {
    const {
      rule,
      expires,
      scope: { security, index },
    } = event.data;
    const code =
      security === undefined ? undefined : record.securities.on(security, effective).code;
    const scope = [code, index].filter(Boolean).join(' in ') || event.family;
    const text =
      expires < effective
        ? `Rule ${rule} applies to ${scope} again from ${effective}`
        : `Rule ${rule} is set aside for ${scope} from ${effective} to ${expires}. This sets no precedent`;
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
      text: `The rules change from ${event.data.effective}: ${text}`,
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
