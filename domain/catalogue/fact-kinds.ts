import { constituents } from '../family/constituents-file';
import { actions } from '../market/facts/actions';
import { calls } from '../market/facts/calls';
import { classifications } from '../market/facts/classifications';
import { companyEvents } from '../market/facts/company-events';
import { dividends } from '../market/facts/dividends';
import { exchangeRates } from '../market/facts/exchange-rates';
import type { FactKind } from '../market/facts/fact-kind';
import { holders } from '../market/facts/holders';
import { holidays } from '../market/facts/holidays';
import { iwf } from '../market/facts/iwf';
import { lastTrades } from '../market/facts/last-trades';
import { lines } from '../market/facts/lines';
import { securities } from '../market/facts/securities';
import { Refusal } from '../refusal';
import { RULEBOOKS } from '../rulebooks/registry';
import { shares } from '../family/stated-shares';
import { tradingDays } from '../market/facts/trading-days';
import { officialLevels } from '../publication/imported-levels';

/** Prices are read and recorded by a path of their own, which makes no object for a row. */
export const PRICES = 'prices';

/** In the order in which they depend on each other. */
export const FACT_KINDS: readonly FactKind[] = [
  ...new Set([
    holidays,
    tradingDays,
    securities,
    actions,
    shares,
    iwf,
    classifications,
    lines,
    holders,
    dividends,
    companyEvents,
    lastTrades,
    constituents,
    officialLevels,
    exchangeRates,
    calls,
    ...RULEBOOKS.flatMap(({ factKinds = [] }) => factKinds),
  ]),
];

/** Every kind of file, in the order of import. */
export const KIND_NAMES: readonly string[] = [...FACT_KINDS.map(({ name }) => name), PRICES];

export function factKindNamed(name: string): FactKind {
  const kind = FACT_KINDS.find((each) => each.name === name);
  if (kind) return kind;
  throw new Refusal('unknown-kind', `There is no kind of file called ${name}.`, {
    field: 'kind',
    remedy: `Use one of: ${KIND_NAMES.join(', ')}.`,
  });
}
