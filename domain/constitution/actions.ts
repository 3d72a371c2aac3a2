import type { MarketDate, Month } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { Outcome } from '../review/review';
import type { Constitution, Office } from './constitution';

export const POSTPONABLE = ['membership', 'shares', 'iwf'] as const;

export interface ProposedDeparture {
  readonly code: string;
  readonly index?: string | undefined;
  readonly outcome: Outcome;
  readonly value?: DecimalText | undefined;
  readonly reason: string;
}

/** Every field that an action can have. */
export interface ActionFields {
  code: string;
  codes: readonly string[];
  index: string;
  indices: readonly string[];
  /** The first trading day on which the change counts. */
  effective: MarketDate;
  date: MarketDate;
  until: MarketDate;
  from: MarketDate;
  through: MarketDate;
  expires: MarketDate;
  portion: DecimalText;
  shares: DecimalText;
  iwf: DecimalText;
  factor: DecimalText;
  price: DecimalText;
  level: DecimalText;
  multiple: DecimalText;
  eligible: boolean;
  only: (typeof POSTPONABLE)[number];
  period: Month;
  departures: readonly ProposedDeparture[];
  proposal: string;
  exception: string;
  rule: string;
  wholeFamily: boolean;
  amendment: string;
  parameters: Readonly<Record<string, string>>;
  text: string;
  appeal: string;
  body: string;
  person: string;
  office: Office;
  represents: string;
  independent: boolean;
  for: string;
  rules: Partial<Constitution>;
}

type Fields = readonly (keyof ActionFields)[];

/** What a body can decide: for each action, the fields that it needs and those that it may have. */
export const ACTIONS = {
  include: [
    ['code', 'effective'],
    ['indices', 'portion', 'shares', 'iwf'],
  ],
  exclude: [['code', 'effective'], ['indices']],
  'remove-at-price': [['code', 'date', 'price'], []],
  'set-price': [['code', 'date', 'price'], []],
  'set-shares': [['code', 'effective', 'shares'], []],
  'set-iwf': [['code', 'effective', 'iwf'], []],
  'set-weight-factor': [['code', 'effective', 'factor'], []],
  'decide-eligibility': [['code', 'effective', 'eligible'], []],
  'postpone-change': [
    ['code', 'date'],
    ['until', 'only'],
  ],
  'approve-review': [['period'], ['departures']],
  'postpone-review': [['period'], ['until']],
  'authorise-back-calculation': [['from', 'through'], []],
  'adopt-proposal': [['proposal'], ['effective']],
  'decline-proposal': [['proposal'], []],
  'approve-changes': [['effective'], ['code']],
  restate: [[], ['indices']],
  'decline-restatement': [[], ['indices']],
  'withhold-publication': [['date'], ['indices']],
  'void-publication': [['date'], ['through']],
  'cease-index': [['index', 'effective'], []],
  'rebase-index': [
    ['index', 'effective'],
    ['level', 'multiple'],
  ],
  'make-live': [['effective'], []],
  'change-nothing': [[], ['code']],
  'grant-exception': [
    ['rule', 'expires'],
    ['exception', 'code', 'index', 'wholeFamily', 'from'],
  ],
  'ratify-exception': [['exception'], []],
  'revoke-exception': [['exception'], ['effective']],
  'amend-rules': [['effective'], ['amendment', 'parameters', 'text']],
  'propose-amendment': [['text'], ['amendment', 'parameters']],
  'finalise-amendment': [['amendment', 'effective'], []],
  'withdraw-amendment': [['amendment'], []],
  'uphold-appeal': [['appeal'], ['codes']],
  'dismiss-appeal': [['appeal'], []],
  'appoint-member': [
    ['person', 'from'],
    ['body', 'office', 'represents', 'independent', 'for', 'until'],
  ],
  'end-appointment': [['person', 'until'], ['body']],
  'amend-body': [['rules'], ['body']],
} as const satisfies Record<string, readonly [Fields, Fields]>;

export type ActionKind = keyof typeof ACTIONS;

export const ACTION_KINDS = Object.keys(ACTIONS) as ActionKind[];

export type Action<Kind extends ActionKind = ActionKind> = Kind extends ActionKind
  ? { readonly action: Kind } & Readonly<
      Pick<ActionFields, (typeof ACTIONS)[Kind][0][number]> &
        Partial<Pick<ActionFields, (typeof ACTIONS)[Kind][1][number]>>
    >
  : never;

export const HEARINGS = ['uphold-appeal', 'dismiss-appeal'] as const;

/** Every full body may decide these, whatever its `powers`, and no officer may. */
export const CONSTITUTIONAL: readonly ActionKind[] = [
  'appoint-member',
  'end-appointment',
  'amend-body',
];

export function actionsOf<Kind extends ActionKind>(
  actions: readonly Action[],
  ...kinds: readonly Kind[]
): Action<Kind>[] {
  return actions.filter((each): each is Action<Kind> => kinds.includes(each.action as Kind));
}

/** An action in a line, for agendas and minutes: `exclude: code AAA, effective 2019-07-08`. */
export function describeAction({ action, ...fields }: Action): string {
  const words = (value: unknown): string => {
    if (Array.isArray(value)) return value.map(words).join('; ');
    if (typeof value !== 'object' || value === null) return String(value);
    return Object.entries(value)
      .filter(([, each]) => each !== undefined)
      .map(([name, each]) => `${name} ${words(each)}`)
      .join(', ');
  };
  return [action, words(fields)].filter(Boolean).join(': ');
}
