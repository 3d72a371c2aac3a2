import type { Body, Decision, GovernanceContext } from '../../domain/governance/register';
import { hearingBody } from '../../domain/governance/appeals';
import { amendmentStatus, commentPeriod } from '../../domain/governance/effects/amendments';
import {
  awaitsReferral,
  exceptionStatus,
  unnotified,
} from '../../domain/governance/effects/exceptions';
import { describeAction } from '../../domain/constitution/actions';
import type { MarketDate } from '../../domain/calendar/market-date';
import { inOffice, seatsOn, withTitle } from '../../domain/governance/seats';
import { quorumOf } from '../../domain/governance/tally';
import type { View } from '../view';
import { governanceContext } from '../governance';
import type { Row } from '../answer';
import { ofFamily } from './of-family';

/** Exceptions to the rules, each with its scope, its expiry and the duties still open. */
export function exceptionRows(view: View, family?: string): Row[] {
  return ofFamily(view, family, governanceContext(view).register.exceptions.all()).map((each) => ({
    id: each.id,
    family: each.family,
    rule: each.rule,
    scope: [each.scope.code, each.scope.index].filter(Boolean).join(' in ') || 'whole family',
    from: each.from,
    expires: each.expires,
    status: exceptionStatus(each, view.today),
    urgent: each.urgent !== undefined,
    unnotified: awaitsReferral(each) ? unnotified(each).join('; ') : '',
    decision: each.decision,
    ratifiedBy: each.ratifiedBy,
    revokedBy: each.revoked?.decision,
    revokedFrom: each.revoked?.effective,
  }));
}

/** Changes to the rules, from proposal through comments to their day of effect. */
export function amendmentRows(view: View, family?: string): Row[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.amendments.all()).map((each) => ({
    id: each.id,
    family: each.family,
    material: each.material,
    status: amendmentStatus(context, each),
    ...commentPeriod(context.register, each),
    comments: each.comments.length,
    effective: each.finalised?.effective,
    text: each.text,
    parameters: each.parameters,
    proposedBy: each.decision,
    finalisedBy: each.finalised?.decision,
    withdrawnBy: each.withdrawnBy,
    letters: each.comments.map(({ date, data }) => ({ received: date, ...data })),
  }));
}

/** Appeals and complaints, each with the body that hears it and its outcome. */
export function appealRows(view: View, family?: string): Row[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.appeals.all()).map((each) => {
    const { company, verdict, withdrawn, ...lodged } = each;
    return {
      ...lodged,
      code: company?.code,
      panel: hearingBody(context, each).body?.id,
      status: verdict?.outcome ?? (withdrawn ? 'withdrawn' : 'open'),
      ruling: verdict?.decision,
      withdrawn,
    };
  });
}

export function decisionRow({ register }: GovernanceContext, decision: Decision): Row {
  const { actions, effects, supersededBy } = decision;
  return {
    ...decision,
    motion: actions.map(describeAction).join(' | '),
    effects: effects.length,
    announced: register.announcementOf(decision.id)?.data.releaseAt,
    superseded:
      supersededBy
        .map(({ decision: by, codes }) => (codes ? `${by} (${codes.join(' ')})` : by))
        .join(' ') || undefined,
    supersededBy: [...supersededBy],
  };
}

/** A body with its members on a date. */
export const bodyRow = (body: Body, date: MarketDate): Row => ({
  id: body.id,
  name: body.name,
  tier: body.tier,
  families: body.families.join(' '),
  seats: seatsOn(body, date).length,
  quorum: quorumOf(body, date),
  majority: body.constitution.majority,
  members: inOffice(body, date).map(withTitle).join('; '),
  inOffice: inOffice(body, date),
  appointments: [...body.appointments],
  constitution: body.constitution,
});
