import type { MarketDate } from '../../domain/calendar/market-date';
import { Decimal, ZERO } from '../../domain/decimal';
import { isEvent, type Recorded, type Position } from '../../domain/event';
import { priceSet } from '../../domain/family/determinations';
import type { VariantPlan } from '../../domain/family/plan';
import type { StandingClose } from '../../domain/market/price-table';
import { securityDelisted, type SecurityId } from '../../domain/market/security';
import { DIVISOR_DIGITS } from '../../domain/publication/publication';
import { PublishedLevels } from '../../domain/publication/published-levels';
import type { Book } from '../book';
import { divisorParts, type LevelPart, levelParts } from './contributions';
import { exactParts, POINT_DECIMALS, rounded } from './exact-parts';
import { heldInEither, type IndexDay, type Move, moveOf, type Portfolio } from './index-day';
import { CITATION, type Citation, cite } from './citation';
import { behindMove, eventsAtOpen, indirectCauses } from './security-events';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';
import { describeSource, sourceFilesOf } from '../provenance';

const FIGURE_DECIMALS = 6;

export const shown = (figure: Decimal): string => rounded(figure, FIGURE_DECIMALS).toString();

export const LEVEL_STEPS = defineTable('LevelStep', {
  columns: {
    item: is.text('What the row is: a total, or a kind of move'),
    code: is.text('The security concerned').optional(),
    points: is.decimal("Its part in the level's move").optional(),
    divisor: is.decimal("Its part in the divisor's move").optional(),
    value: is.decimal('A level or a divisor').optional(),
    ...CITATION,
  },
  details: is.object({
    date: is.date('The day that is explained'),
    variant: is.text('The variant'),
  }),
});

type Step = RowOf<typeof LEVEL_STEPS>;

/** One index on one day, as rows: the level's parts, and then the divisor's. */
export class LevelExplanation {
  private readonly date: MarketDate;
  private readonly about: Map<SecurityId, Recorded[]>;
  private readonly closes: Map<string, StandingClose>;

  constructor(
    private readonly book: Book,
    private readonly day: IndexDay,
    private readonly variant: VariantPlan,
  ) {
    this.date = day.opening.day;
    this.about = eventsAtOpen(book, day.family, day.opening.after, this.date);
    this.closes = book.prices.rows(this.date);
  }

  rows(): Step[] {
    const { previous, close } = this.day;
    const level = this.levelRows();
    const changes = close!.divisor ? this.divisorRows() : previous ? this.holdingRows() : [];
    const sources = this.sourceRows([...level, ...changes]);
    return [...level, ...this.publishedRows(), ...sources, ...changes];
  }

  /** The files behind the events that some steps cite. */
  private sourceRows(steps: readonly Step[]): Step[] {
    const cited = new Map<Position, (string | undefined)[]>();
    for (const { events, code } of steps) {
      for (const position of events?.split(' ').map(Number) ?? [])
        cited.set(position, [...(cited.get(position) ?? []), code]);
    }
    const rows = new Map<string, Step>();
    for (const [position, codes] of cited) {
      for (const file of sourceFilesOf(this.book, position, codes)) {
        const key = `${file.sha256} ${file.name}`;
        const events = [rows.get(key)?.events, position].filter(Boolean).join(' ');
        rows.set(key, { item: 'source', description: describeSource(file), events });
      }
    }
    return [...rows.values()];
  }

  private levelRows(): Step[] {
    const { day, variant } = this;
    const from = day.previous ? new Decimal(day.previous.levels[variant.id]!) : ZERO;
    const to = new Decimal(day.close!.levels[variant.id]!);
    const parts = levelParts(day, variant).sort((a, b) => b.amount.abs().cmp(a.amount.abs()));
    const amounts = parts.map(({ amount }) => amount);
    const points = exactParts(from, to, amounts, POINT_DECIMALS);
    const total = (item: string, level: Decimal, date: MarketDate): Step => ({
      item,
      value: rounded(level, POINT_DECIMALS).toString(),
      description: `The ${variant.id} level at the close of ${date}`,
    });
    return [
      ...(day.previous ? [total('previous-level', from, day.previous.date)] : []),
      ...parts.map((part, at): Step => ({
        item: part.item,
        code: this.codeOf(part.security),
        points: points[at]!.toString(),
        ...this.citePart(part),
      })),
      total('level', to, this.date),
    ];
  }

  private citePart({ item, security, events = [] }: LevelPart): Citation {
    if (item === 'other-return') {
      const example = this.day.close!.divisor
        ? 'buy-backs and capital gains tax'
        : "a spin-off's new security, held until the close";
      return cite([], `The rest of this variant's return, such as ${example}`);
    }
    if (item !== 'price' && item !== 'member') return cite(events);

    const { atOpen, atClose, market } = this.day;
    const { indexShares, price } = (item === 'price' ? atOpen : atClose).members.get(security!)!;
    const close = shown(market.quotes.get(security!)!);
    const prices = item === 'price' ? `from ${shown(price)} to ${close}` : `at ${close}`;
    const lead = `${shown(indexShares)} index shares ${prices}`;
    const reported = this.closes.get(this.codeOf(security)!);
    const isUntraded = !reported || market.isFrozen(security!);
    const stated = (this.about.get(security!) ?? []).filter(
      (event) =>
        isEvent(event, priceSet) ||
        (isEvent(event, securityDelisted) &&
          event.date === this.date &&
          (event.data.price || (event.data.succession && isUntraded))),
    );
    if (stated.length > 0) return cite(stated, lead);
    if (market.isFrozen(security!))
      return cite([], `${lead}; it is suspended, and keeps its last price`);
    if (!reported) return cite([], `${lead}; it has no close, and keeps its last`);
    const { correction } = this.book.event(reported.position);
    return {
      ...cite(
        [],
        correction ? `${lead} [corrected, ${correction.reason}: ${correction.note}]` : lead,
      ),
      events: String(reported.position),
    };
  }

  private publishedRows(): Step[] {
    const { family, index } = this.day;
    const official = new PublishedLevels(family).get(index, this.variant.id, this.date);
    if (!official) return [];
    const { first, level, publication, restatement } = official;
    const rows: Step[] = [
      {
        item: 'published',
        value: first,
        description: `Published at ${publication.recordedAt} by ${publication.actor.name}`,
        events: String(publication.position),
        decision: publication.data.backCalculatedUnder,
      },
    ];
    return restatement
      ? [...rows, { item: 'restated', value: level, ...cite([restatement]) }]
      : rows;
  }

  private divisorRows(): Step[] {
    const { day } = this;
    const to = new Decimal(day.close!.divisor!);
    const decimals = Math.max(0, DIVISOR_DIGITS - 1 - to.e);
    const last: Step = {
      item: 'divisor',
      value: rounded(to, decimals).toString(),
      description: `A market value of ${shown(day.atClose.grossValue)} over this gives the price level`,
    };
    if (!day.previous && day.family.index(day.index).baseDivisor === day.close!.divisor)
      return [{ ...last, ...cite([day.family.defined], last.description) }];
    if (!day.previous) return [last];
    const from = new Decimal(day.previous.divisor!);
    const parts = divisorParts(day);
    const amounts = parts.map(({ amount }) => amount);
    const changes = exactParts(from, to, amounts, decimals);
    return [
      {
        item: 'previous-divisor',
        value: rounded(from, decimals).toString(),
        description: `The divisor at the close of ${day.previous.date}`,
      },
      ...parts.map(({ item, security, events = [] }, at): Step => ({
        item,
        code: this.codeOf(security),
        divisor: changes[at]!.toString(),
        ...(item === 'carried-forward' || item === 'rebased'
          ? cite(events)
          : this.citeMove(item, security!, day.atPreviousClose, day.atOpen)),
      })),
      last,
    ];
  }

  /** An index without a divisor trades at the close, and no level moves by it. */
  private holdingRows(): Step[] {
    const { atPreviousClose: before, atOpen, atClose: after } = this.day;
    return heldInEither(before, after).flatMap((security): Step[] => {
      const [was, now] = [before, after].map((each) => each.members.get(security)?.indexShares);
      if (was && now?.eq(was)) return [];
      const item =
        was && now ? (moveOf(security, before, atOpen) ?? 'reweighted') : was ? 'left' : 'joined';
      const citation = this.citeTrades(security) ?? this.citeMove(item, security, before, after);
      return [{ item, code: this.codeOf(security), ...citation }];
    });
  }

  /** The causes of the day's transactions in a security's units, if there were any. */
  private citeTrades(security: SecurityId): Citation | undefined {
    const { trades, atPreviousClose, atClose } = this.day;
    const own = trades.filter(
      ({ code, units }) => code === this.codeOf(security) && !units.isZero(),
    );
    if (own.length === 0) return undefined;
    const facts = [...new Set(own.flatMap(({ event }) => event ?? []))];
    const reset = own.some(({ cause }) => cause === 'reset')
      ? ", at the financial year's reset"
      : '';
    return cite(
      facts.map((position) => this.book.event(position)),
      describeMove(security, atPreviousClose, atClose, true) + reset,
    );
  }

  private citeMove(move: Move, security: SecurityId, from: Portfolio, to: Portfolio): Citation {
    const { family, index, opening } = this.day;
    const own = behindMove(family, index, move, this.date, this.about.get(security) ?? []);
    const indirect = indirectCauses(this.book, security, opening.after, this.date);
    const events = [...new Set([...own, ...indirect.map(({ event }) => event)])];
    return cite(events, describeMove(security, from, to, events.length > 0));
  }

  private codeOf(security: SecurityId | undefined): string | undefined {
    return security === undefined ? undefined : this.book.securities.on(security, this.date).code;
  }
}

export function describeMove(
  security: SecurityId,
  from: Portfolio,
  to: Portfolio,
  hasEvents: boolean,
): string {
  const [before, after] = [from, to].map(({ members }) => {
    const member = members.get(security);
    return member ? `${shown(member.indexShares)} at ${shown(member.price)}` : 'none';
  });
  return `Index shares went from ${before} to ${after}${hasEvents ? '' : ", by the index's weighting rule"}`;
}
