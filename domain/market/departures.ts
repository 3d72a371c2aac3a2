import type { MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';
import { bidsStanding, type CompanyEvent } from './facts/company-events';
import type { Line } from './facts/lines';
import { type Delisting, securityDelisted } from './security';

export interface EndingFacts {
  readonly delistings: readonly Recorded<Delisting>[];
  readonly news: readonly Recorded<CompanyEvent>[];
  readonly lines: readonly Recorded<Line>[];
}

/**
 * Every delisting, oldest first, with those that other facts imply: a scheme's on its implementation
 * date, and those of an acquired company's other lines. Each fact bears only on its own day and later.
 */
export function departures({ delistings, news, lines }: EndingFacts): Recorded<Delisting>[] {
  const found = [...delistings];
  const lastDays = new Map(delistings.toReversed().map(({ date, data }) => [data.security, date]));
  const imply = (fact: Recorded, date: MarketDate, data: Delisting): void => {
    const last = lastDays.get(data.security);
    if (last && last <= date) return;
    const { position, kind, recordedAt, actor, cause } = fact;
    found.push({
      position,
      type: securityDelisted.type,
      kind,
      date,
      recordedAt,
      actor,
      cause,
      data,
    });
    lastDays.set(data.security, date);
  };

  for (const bid of implemented(news)) {
    const { security, code, other, implementation } = bid.data;
    imply(bid, implementation!, {
      security,
      code,
      succession: { by: 'acquisition', other: other?.code },
    });
  }
  for (const ending of found.filter(({ data }) => data.succession?.by === 'acquisition')) {
    const { date, data } = ending;
    const known = new Map(
      lines.filter((each) => each.date <= date).map((each) => [each.data.security, each.data]),
    );
    for (const { security, code, main } of known.values()) {
      if (main.security === data.security && security !== data.succession!.shares?.security)
        imply(ending, date, { security, code });
    }
  }
  return found.sort((a, b) => (a.date === b.date ? 0 : a.date < b.date ? -1 : 1));
}

/** The bids whose implementation date comes before any lapse, and before news of another date. */
function implemented(news: readonly Recorded<CompanyEvent>[]): Recorded<CompanyEvent>[] {
  return news.filter((bid) => {
    const { security, implementation } = bid.data;
    if (!implementation) return false;
    const known = news.filter(
      ({ date, data }) => data.security === security && date <= implementation,
    );
    return bidsStanding(known).findLast(({ data }) => data.implementation) === bid;
  });
}
