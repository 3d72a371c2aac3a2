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
import { replySent } from '../../domain/governance/events/minutes';
import { quorumOf } from '../../domain/governance/tally';
import type { View } from '../view';
import { governanceContext } from '../governance';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';
import { RECOUNT, MOTION } from './motion-shapes';

export const EXCEPTIONS = defineTable('Exception', {
  columns: {
    id: is.text('Its id'),
    family: is.text("The family's id"),
    rule: is.text('The rule that it sets aside'),
    scope: is.text('The security and the index that it covers'),
    from: is.date('Its first day'),
    expires: is.date('Its last day'),
    status: is.text('How it stands today'),
    urgent: is.flag('The officers granted it, ahead of the body'),
    unnotified: is.text('Who is still to be told, with semicolons between'),
    decision: is.text('The decision that granted it'),
  },
  extras: {
    ratifiedBy: is.text('The decision that ratified it').optional(),
    revokedBy: is.text('The decision that revoked it').optional(),
    revokedFrom: is.date('The day from which it is revoked').optional(),
  },
});

/** Exceptions to the rules, each with its scope, its expiry and the duties still open. */
export function exceptionRows(view: View, family?: string): RowOf<typeof EXCEPTIONS>[] {
  return ofFamily(view, family, governanceContext(view).register.exceptions.all()).map((each) =>
    EXCEPTIONS.rowOf({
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
    }),
  );
}

const LETTER = is.object({
  received: is.date('When it came'),
  amendment: is.text("The amendment's id"),
  from: is.text('Who wrote it'),
  text: is.text('What it says'),
  papers: is.listOf(is.text("A paper's hash")),
});

export const AMENDMENTS = defineTable('Amendment', {
  columns: {
    id: is.text('Its id'),
    family: is.text("The family's id"),
    material: is.flag('It needs a comment period'),
    status: is.text('How it stands today'),
    opens: is.date('The first day for comments').optional(),
    closes: is.date('The last day for comments').optional(),
    comments: is.integer('How many have come'),
    effective: is.date('The day from which it counts').optional(),
    text: is.text('What it changes'),
  },
  extras: {
    parameters: is.mapOf(is.text("A parameter's new value")),
    proposedBy: is.text('The decision that proposed it'),
    finalisedBy: is.text('The decision that finalised it').optional(),
    withdrawnBy: is.text('The decision that withdrew it').optional(),
    letters: is.listOf(LETTER),
  },
});

/** Changes to the rules, from proposal through comments to their day of effect. */
export function amendmentRows(view: View, family?: string): RowOf<typeof AMENDMENTS>[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.amendments.all()).map((each) =>
    AMENDMENTS.rowOf({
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
    }),
  );
}

export const APPEALS = defineTable('Appeal', {
  columns: {
    id: is.text('Its id'),
    kind: is.oneOf(['appeal', 'complaint'], 'Which it is'),
    family: is.text("The family's id"),
    received: is.date('When it came'),
    by: is.text('Who lodged it'),
    code: is.text('The company concerned').optional(),
    decision: is.text('The decision that it is against').optional(),
    ground: is.text('Its ground').optional(),
    panel: is.text('The body that hears it').optional(),
    status: is.text('open, withdrawn, upheld or dismissed'),
    ruling: is.text('The decision that settled it').optional(),
  },
  extras: {
    capacity: is.text('In what capacity it was lodged').optional(),
    statement: is.text('What it says').optional(),
    papers: is.listOf(is.text("A paper's hash")),
    withdrawn: is.text('Why it was withdrawn').optional(),
    replies: is.listOf(
      is.object({ sent: is.date('When it was sent'), text: is.text('What was written back') }),
    ),
  },
});

/** Appeals and complaints, each with the body that hears it and its outcome. */
export function appealRows(view: View, family?: string): RowOf<typeof APPEALS>[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.appeals.all()).map((each) => {
    const { company, verdict, withdrawn, ...lodged } = each;
    return APPEALS.rowOf({
      ...lodged,
      code: company?.code,
      panel: hearingBody(context, each).body?.id,
      status: verdict?.outcome ?? (withdrawn ? 'withdrawn' : 'open'),
      ruling: verdict?.decision,
      replies: context.record
        .eventsOf(replySent)
        .filter(({ data }) => data.appeal === each.id)
        .map(({ date, data }) => ({ sent: date, text: data.text })),
      withdrawn,
    });
  });
}

export const DECISIONS = defineTable('Decision', {
  columns: {
    id: MOTION.id,
    date: is.date('When it was made'),
    body: is.text("The body's id"),
    family: MOTION.family,
    route: is.text('meeting, written, officers or urgent'),
    outcome: is.oneOf(['carried', 'lost'], 'How the vote went'),
    title: MOTION.title,
    clause: MOTION.clause,
    announced: is.moment('When its announcement is released').optional(),
    superseded: is.text('The decisions that superseded it, with spaces between').optional(),
  },
  extras: {
    ...MOTION,
    motion: is.text('Its actions in plain words'),
    papers: is.listOf(is.text("A paper's hash")),
    meeting: is.text("The meeting's id").optional(),
    position: is.integer('Its event'),
    effects: is.integer('How many events carry it out'),
    recount: RECOUNT.optional(),
    supersededBy: is.listOf(
      is.object({
        appeal: is.text("The appeal's id"),
        decision: is.text('The decision that settled it'),
        outcome: is.text('How the appeal ended'),
        supersedes: is.text('The decision that fell').optional(),
        codes: is.listOf(is.text('A security, where only part of the decision falls')).optional(),
      }),
    ),
  },
});

export function decisionRow(
  { register }: GovernanceContext,
  decision: Decision,
): RowOf<typeof DECISIONS> {
  const { actions, effects, supersededBy } = decision;
  return DECISIONS.rowOf({
    ...decision,
    motion: actions.map(describeAction).join(' | '),
    effects: effects.length,
    announced: register.announcementOf(decision.id)?.data.releaseAt,
    superseded:
      supersededBy
        .map(({ decision: by, codes }) => (codes ? `${by} (${codes.join(' ')})` : by))
        .join(' ') || undefined,
    supersededBy: [...supersededBy],
  });
}

const APPOINTMENT = is
  .object({
    body: is.text("The body's id"),
    person: is.text('Who is appointed'),
    office: is.text('Their office'),
    represents: is.text('The organisation that they represent').optional(),
    independent: is.flag('They are declared independent').optional(),
    for: is.text('For an alternate, whose seat it takes').optional(),
    from: is.date('The first day in office'),
    until: is.date('The last').optional(),
  })
  .named('Appointment');

const CONSTITUTION = is.withOthers({
  powers: is.listOf(is.text('A kind of action that it may decide')),
  consult: is.listOf(is.text('Who must be consulted')),
  notify: is.listOf(is.text('Who must be told of an urgent exception')),
});

export const BODIES = defineTable('Body', {
  columns: {
    id: is.text('Its id'),
    name: is.text('Its name'),
    tier: is.text('Whether it decides first, or hears appeals'),
    families: is.text('Its families, with spaces between'),
    seats: is.integer('The seats that are filled'),
    quorum: is.integer('The members that a decision needs'),
    majority: is.text('The majority that carries a motion'),
    members: is.text('Who is in office, with semicolons between'),
  },
  extras: {
    inOffice: is.listOf(APPOINTMENT),
    appointments: is.listOf(APPOINTMENT, 'Past, present and to come'),
    constitution: CONSTITUTION,
  },
});

/** A body with its members on a date. */
export const bodyRow = (body: Body, date: MarketDate): RowOf<typeof BODIES> => ({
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
