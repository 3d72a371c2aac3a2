import { amendmentRows, AMENDMENTS } from '../../../../projections/answers/amendments';
import { appealRows, APPEALS } from '../../../../projections/answers/appeals';
import { exceptionRows, EXCEPTIONS } from '../../../../projections/answers/exceptions';
import { INSIDERS } from '../../../../projections/access/require-role';
import { defineQuery, ONLY_FAMILY } from '../../core/query';

const REGISTER = { roles: INSIDERS, parameters: { family: ONLY_FAMILY }, example: '--family ftse' };

export const exceptions = defineQuery({
  ...REGISTER,
  summary: 'Exceptions to the rules, each with its scope, its expiry and the duties still open',
  path: '/exceptions',
  table: EXCEPTIONS,
  run: ({ family }, { view }) => EXCEPTIONS.of(exceptionRows(view, family)),
});

export const amendments = defineQuery({
  ...REGISTER,
  summary: 'Changes to the rules, from proposal through comments to their day of effect',
  path: '/amendments',
  table: AMENDMENTS,
  run: ({ family }, { view }) => AMENDMENTS.of(amendmentRows(view, family)),
});

export const appeals = defineQuery({
  ...REGISTER,
  summary: 'Appeals and complaints, each with the body that hears it and its outcome',
  path: '/appeals',
  table: APPEALS,
  run: ({ family }, { view }) => APPEALS.of(appealRows(view, family)),
});
