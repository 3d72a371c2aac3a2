import { hearingBody } from '../../../../domain/governance/appeals';
import { amendmentStatus, commentPeriod } from '../../../../domain/governance/effects/amendments';
import {
  awaitsReferral,
  exceptionStatus,
  unnotified,
} from '../../../../domain/governance/effects/exceptions';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ONLY_FAMILY, type Query } from '../../core/query';
import { ofFamily } from '../../../../projections/answers/of-family';

const REGISTER = { roles: INSIDERS, parameters: { family: ONLY_FAMILY }, example: '--family ftse' };

export const exceptions: Query<{ family?: string }> = {
  ...REGISTER,
  summary: 'Exceptions to the rules, each with its scope, its expiry and the duties still open',
  path: '/exceptions',
  run({ family }, { view }) {
    const rows = ofFamily(view, family, governanceContext(view).register.exceptions.all()).map(
      (each) => ({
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
    return {
      columns: [
        'id',
        'family',
        'rule',
        'scope',
        'from',
        'expires',
        'status',
        'urgent',
        'unnotified',
        'decision',
      ],
      rows,
    };
  },
};

export const amendments: Query<{ family?: string }> = {
  ...REGISTER,
  summary: 'Changes to the rules, from proposal through comments to their day of effect',
  path: '/amendments',
  run({ family }, { view }) {
    const context = governanceContext(view);
    const rows = ofFamily(view, family, context.register.amendments.all()).map((each) => ({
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
    return {
      columns: [
        'id',
        'family',
        'material',
        'status',
        'opens',
        'closes',
        'comments',
        'effective',
        'text',
      ],
      rows,
    };
  },
};

export const appeals: Query<{ family?: string }> = {
  ...REGISTER,
  summary: 'Appeals and complaints, each with the body that hears it and its outcome',
  path: '/appeals',
  run({ family }, { view }) {
    const context = governanceContext(view);
    const rows = ofFamily(view, family, context.register.appeals.all()).map((each) => {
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
    return {
      columns: [
        'id',
        'kind',
        'family',
        'received',
        'by',
        'code',
        'decision',
        'ground',
        'panel',
        'status',
        'ruling',
      ],
      rows,
    };
  },
};
