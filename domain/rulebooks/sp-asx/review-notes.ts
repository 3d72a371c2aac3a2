import type { Evidence } from '../../review/review';
import { someOf } from '../../review/figures';
import { indexOfSize, RESOURCES, SIZES } from './indices';
import type { Rebalance } from './rebalance';
import type { Candidate, Survey } from './survey';
import type { Family } from './terms';

const NOT_MEASURED = 'not measured';
const RATIO_DIGITS = 10;

/** The current capitalisation is for the committee, which may weigh it in a volatile market. */
export function evidenceOf(
  { market }: Survey,
  { security, code, trading, freeFloat, relativeLiquidity, gaps }: Candidate,
): Evidence {
  const shares = market.quotedShares(security);
  const current = shares && market.quotes.get(security)?.times(String(shares)).times(freeFloat);
  const figures = {
    'average-float-cap': trading?.averageCap?.toFixed(2) ?? NOT_MEASURED,
    'current-float-cap': current ? current.toFixed(2) : NOT_MEASURED,
    'free-float': freeFloat,
    'median-liquidity':
      trading?.medianLiquidity?.toSignificantDigits(RATIO_DIGITS).toString() ?? NOT_MEASURED,
    'relative-liquidity':
      relativeLiquidity?.toSignificantDigits(RATIO_DIGITS).toString() ?? NOT_MEASURED,
    days: String(trading?.days ?? 0),
    ...(gaps.length > 0 && { missing: gaps.join(', ') }),
  };
  return { security, code, figures };
}

export function figuresOf(survey: Survey): Record<string, string> {
  return {
    'data-from': survey.from,
    'data-through': survey.through,
    days: String(survey.window.days.length),
    'liquidity-peers': String(survey.peers),
    'market-liquidity':
      survey.marketLiquidity?.toSignificantDigits(RATIO_DIGITS).toString() ?? NOT_MEASURED,
  };
}

/** What the committee should know of the data, and of the indices that the review could not fill. */
export function notesOf(
  family: Family,
  survey: Survey,
  rebalances: readonly Rebalance[],
): string[] {
  const { window, from, through, market, effective } = survey;
  const { days, unpricedDays } = window;
  const listed = survey.candidates.filter(({ security }) =>
    family.record.securities.isListed(security, effective),
  );
  const members = listed.filter(({ security }) =>
    rebalances.some((each) => each.members.has(security)),
  );
  const gics = ({ security }: Candidate): string | undefined =>
    market.classification(security, 'gics');
  const naming = (
    note: string,
    among: readonly Candidate[],
    test: (each: Candidate) => unknown,
  ): string | false => {
    const codes = among.filter(test).map(({ code }) => code);
    return codes.length > 0 && `${note}: ${someOf(codes)}.`;
  };
  const empty = SIZES.filter((size) => !rebalances.some((each) => each.size === size));

  return [
    empty.length > 0 &&
      `Not reviewed, having no members: ${empty.map((size) => indexOfSize(family, size)).join(', ')}.`,
    unpricedDays.length > 0 &&
      `Too short a history: only ${days.length} of the ${days.length + unpricedDays.length} trading days from ${from} to ${through} have prices, and the figures rest on those.`,
    !survey.marketLiquidity &&
      'Market liquidity cannot be measured, as the largest stocks have no volumes. No liquidity is tested, so no outsider enters.',
    naming(
      'No prices or no shares, so not ranked; a member stays and an outsider stays out',
      listed,
      ({ trading }) => !trading?.averageCap,
    ),
    naming(
      'No volumes, so liquidity is untested; a member is ranked and an outsider stays out',
      listed,
      ({ trading }) =>
        trading?.averageCap && trading.daysWithoutVolume > 0 && !trading.medianLiquidity,
    ),
    naming(
      'Measured on part of the window, for want of prices, shares or volumes',
      listed,
      ({ trading, gaps }) => trading?.medianLiquidity && gaps.length > 0,
    ),
    naming(
      'No GICS classification, so in no sector index and counted as Industrials',
      members,
      (each) => !gics(each),
    ),
    naming(
      'GICS classification too broad to tell Metals & Mining, so counted as Industrials',
      members,
      (each) => RESOURCES.some((code) => code !== gics(each) && code.startsWith(gics(each) ?? '-')),
    ),
    ...rebalances.map(
      ({ index, members: { size }, buffer, reviewed }) =>
        reviewed &&
        size < buffer.size &&
        `${index} fills ${size} of its ${buffer.size} places: no other security passes the screens.`,
    ),
  ].filter((note) => note !== false);
}
