import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { Actor } from '../../../../domain/event';
import { indexMeantBy } from '../../../../projections/access/public-indices';
import { INSIDERS, requireRole } from '../../../../projections/access/require-role';
import type { Progress } from '../../../../projections/progress';
import type { RECONCILIATION } from '../../../../projections/reconciliation/breaks';
import { reconcile, variantMeant } from '../../../../projections/reconciliation/reconcile';
import type { TableOf } from '../../../../projections/table';
import { Optional } from '../../core/field-declarations';
import { date, decimal, text, verbatim } from '../../core/fields';
import type { IntakeOptions, Source } from '../../intake/source';
import type { Ledger } from '../../store/ledger';
import { readTheirHoldings, readTheirLevels } from './their-files';

export class ReconcileOptions {
  @Optional(text(), "The default is the index's first")
  variant?: string;

  @Optional(
    decimal('a number of at least 0', (number) => !number.isNegative()),
    'The index points by which levels may differ. The default is none, to the decimals of the file',
  )
  tolerance?: string;

  @Optional(
    date,
    'The day of holdings that have no date. The default is the day that their closes fit',
  )
  on?: MarketDate;

  @Optional(verbatim, 'Compare with the ledger as it was at this position or ISO time')
  'known-at'?: string;
}

/** Plain data, so that another thread can take it. */
export interface Reconciling {
  readonly actor: Actor;
  readonly index: string;
  readonly levels: Source;
  readonly holdings?: Source | undefined;
  readonly options: ReconcileOptions;
  readonly reading?: IntakeOptions | undefined;
}

/** Compares an index with another system's files. It records nothing. */
export async function handle(
  ledger: Ledger,
  { actor, index: asked, levels, holdings, options, reading = {} }: Reconciling,
  progress?: Progress,
): Promise<TableOf<typeof RECONCILIATION>> {
  requireRole(actor, INSIDERS, 'reconcile');
  const present = await ledger.view(options['known-at'], progress);
  const view = present.asOf(present.book.head);
  const index = indexMeantBy(view.book, actor, asked);
  const variant = variantMeant(view.book.familyOf(index), index, options.variant);
  const terms = { index, variant, tolerance: options.tolerance, on: options.on };
  return reconcile(view, terms, {
    ...(await readTheirLevels(levels, terms, reading)),
    holdings: holdings && (await readTheirHoldings(holdings, terms, reading)),
  });
}
