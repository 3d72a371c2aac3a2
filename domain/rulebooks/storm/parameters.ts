import type { Parameter, ParameterTable } from '../../family/parameters';
import { RECALCULATION_PARAMETERS, TAX_PARAMETERS } from '../../family/shared-parameters';
import { LIVE_PARAMETERS } from '../../live/parameters';

type Row = readonly [
  name: string,
  value: string,
  takes: Parameter['takes'],
  clause: string,
  meaning: string,
];

// prettier-ignore
const ROWS = [
  ['minimum-capitalisation', '30000000', 'amount', '2.1', 'The full capitalisation that an entrant needs'],
  ['current-weight', '0.4', 'fraction', '2.2', "The last close's part in Adjusted Capitalisation; the median has the rest"],
  ['entry-hurdle', '30000000', 'amount', '2.2', 'Where the entry hurdle opens, or after an amendment starts again'],
  ['exit-hurdle', '20000000', 'amount', '4.5', 'Where the exit hurdle opens, or after an amendment starts again'],
  ['entry-float', '0.3', 'fraction', '2.3', 'The free float that an entrant needs'],
  ['exit-float', '0.3', 'fraction', '4.6', 'The free float below which a member leaves'],
  ['large-holder', '0.05', 'fraction', '1.7', 'A holding above this is not free, unless an institution has it'],
  ['no-trade-days', '10', 'count', '2.3', 'The most days without a trade that an entrant may have'],
  ['entry-liquidity', '0.3', 'amount', '2.3', 'The relative liquidity that an entrant needs'],
  ['exit-liquidity', '0.2', 'amount', '4.6', 'The relative liquidity below which a member leaves'],
  ['minimum-weight', '0.0005', 'fraction', '2.5', "An entrant's least part of its sector's Adjusted Capitalisation"],
  ['review-months', '6', 'count', '2.6', 'The months of trading that a review measures'],
  ['publish-before-day', '20', 'count', '4.2', "The day of the month before which a review's changes are published"],
  ['technology-cap', '0.04', 'fraction', '4.4', 'The most of the Technology index that an entrant takes'],
  ['failures-to-leave', '2', 'count', '4.7', 'The reviews in a row at which a member fails the entry tests before it leaves'],
  ['removal-days', '4', 'count', '5.1.2', 'Business days from an announcement to the removal'],
  ['unconditional-stake', '0.7', 'fraction', '5.1.2', "The bidder's interest that ends a membership, in an unconditional offer"],
  ['conditional-stake', '0.9', 'fraction', '5.1.2', "The bidder's interest that ends a membership, in any offer"],
  ['fast-entry', 'proposed', ['proposed', 'automatic'], '5.4.1', 'Whether a new issue that qualifies waits for the committee'],
  ['new-issue-days', '45', 'count', '5.4.2', 'The trading days that a new issue needs before a review'],
  ['new-issue-turnover', '0.02', 'amount', '5.4.2', "The part of a new issue's free-float shares that must trade in a month"],
  ['new-issue-months', '2', 'count', '5.4.2', 'The months in which it must'],
  ['new-issue-days-left-out', '5', 'count', '5.4.2', 'Its first days of trading, whose turnover does not count'],
  ['large-share-change', '0.0005', 'fraction', '5.4.3', 'The sector weight from which a change in shares is delayed'],
  ['share-change-days', '4', 'count', '5.4.3', 'That delay, in business days'],
] as const satisfies readonly Row[];

export type ParameterName = (typeof ROWS)[number][0];

export const PARAMETERS = {
  ...(Object.fromEntries(
    ROWS.map(([name, value, takes, clause, meaning]) => [
      name,
      { default: value, takes, clause, meaning },
    ]),
  ) as ParameterTable as ParameterTable<ParameterName>),
  ...TAX_PARAMETERS,
  ...RECALCULATION_PARAMETERS,
  ...LIVE_PARAMETERS,
};
