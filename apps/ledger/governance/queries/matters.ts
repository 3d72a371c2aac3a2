import {
  exceptionRows,
  amendmentRows,
  appealRows,
} from '../../../../projections/answers/registers';
import { INSIDERS } from '../../../../projections/access/require-role';
import { defineQuery, ONLY_FAMILY } from '../../core/query';

const REGISTER = { roles: INSIDERS, parameters: { family: ONLY_FAMILY }, example: '--family ftse' };

export const exceptions = defineQuery({
  ...REGISTER,
  summary: 'Exceptions to the rules, each with its scope, its expiry and the duties still open',
  path: '/exceptions',
  run({ family }, { view }) {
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
      rows: exceptionRows(view, family),
    };
  },
});

export const amendments = defineQuery({
  ...REGISTER,
  summary: 'Changes to the rules, from proposal through comments to their day of effect',
  path: '/amendments',
  run({ family }, { view }) {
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
      rows: amendmentRows(view, family),
    };
  },
});

export const appeals = defineQuery({
  ...REGISTER,
  summary: 'Appeals and complaints, each with the body that hears it and its outcome',
  path: '/appeals',
  run({ family }, { view }) {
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
      rows: appealRows(view, family),
    };
  },
});
