import { recommendationReported } from '../../../../domain/family/analysts/coverage';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import { CORRECTION_REASONS, type CorrectionReason, draft } from '../../../../domain/event';
import { resolveCode } from '../../../../domain/market/resolve-code';
import { withdrawalOf } from '../../../../domain/record/withdrawal';
import { Refusal } from '../../../../domain/refusal';
import { checkReportDate } from '../../../../domain/rulebooks/research/recommendations';
import { changedResults, isResearch } from '../../../../projections/answers/research-results';
import { plural } from '../../../../domain/wording';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { code, date, oneOf, prose } from '../../core/fields';

const DATES_SUGGESTED = 12;

class RedateRecommendation {
  @Field(code, 'The security that the report is about')
  code!: string;

  @Field(date, 'The date that is recorded')
  from!: MarketDate;

  @Field(date, 'The date on which the report really appeared')
  to!: MarketDate;

  @Optional(
    oneOf(CORRECTION_REASONS),
    'Why the record is being corrected. The default is misapplied',
  )
  reason?: CorrectionReason;

  @Field(prose, 'What was wrong, for the audit trail and the restatement notice')
  note!: string;
}

export const redateRecommendation: Command<RedateRecommendation> = {
  name: 'redate-recommendation',
  summary: "Correct a research report's date, and show whose results that changes",
  roles: ['admin', 'operator'],
  body: RedateRecommendation,
  example: {
    code: 'BHP',
    from: '2008-06-04',
    to: '2008-06-02',
    note: 'The intranet shows that the report appeared on the Monday',
  },
  long: true,

  run({ code: given, from, to, reason = 'misapplied', note }, transaction) {
    const { book } = transaction;
    const { security } = resolveCode(book.securities, given, from);
    const reports = book.table(recommendationReported).of(security);
    const wrong = reports.find((each) => each.date === from);
    if (!wrong) {
      const dates = reports.slice(-DATES_SUGGESTED).map((each) => each.date);
      throw new Refusal('unknown-recommendation', `No report on ${given} is dated ${from}.`, {
        field: 'from',
        remedy: dates.length > 0 ? `Its latest are dated ${dates.join(', ')}.` : 'Check the code.',
      });
    }
    const rival = reports.find((each) => each.date === to);
    if (rival) {
      throw new Refusal(
        'contradicts-record',
        `A report on ${given} is already dated ${to} (event ${rival.position}).`,
        { field: 'to', remedy: 'A security has one recommendation a day.' },
      );
    }
    const data = { ...wrong.data, ...book.securities.named(security, to) };
    checkReportDate(book, data, to);

    const before = transaction.asOf(book.head);
    transaction.emit(withdrawalOf(wrong, { reason, note }));
    transaction.emit({
      ...draft(recommendationReported, { date: to }, data),
      correction: { reason, note, replaces: [wrong.position] },
    });
    const families = book.families().filter(isResearch);
    const table = changedResults(
      before,
      transaction,
      families.map(({ id }) => id),
    );
    return {
      summary: `Moved the report on ${given} from ${from} to ${to}. That changes ${plural(table.rows.length, 'financial-year result')}.`,
      table,
    };
  },
};
