import { BEGINNING, countThrough, END, type MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';
import { invariant } from '../refusal';
import type { CodeChange, Delisting, Listing, Named, SecurityId } from './security';

/** The time for which one security had one code. */
export interface Tenure extends Named {
  readonly name: string;
  readonly from: MarketDate;
  /** The day on which it took its next code. */
  until: MarketDate;
}

/** Who is who: which security had which code on any date. */
export class SecurityRegister {
  private readonly listings: Recorded<Listing>[] = [];
  private readonly tenures: Tenure[][] = [];
  private readonly holders = new Map<string, Tenure[]>();
  private readonly lastDays = new Map<SecurityId, MarketDate>();
  private readonly absorbed = new Map<SecurityId, Recorded<Delisting>[]>();
  private readonly delistingDates: readonly MarketDate[];
  /** The dates on which a code found a new holder or lost one, in order. */
  readonly changeDates: readonly MarketDate[];

  constructor(
    listings: readonly Recorded<Listing>[],
    private readonly codeChanges: readonly Recorded<CodeChange>[],
    /** Oldest first. */
    private readonly delistings: readonly Recorded<Delisting>[],
  ) {
    for (const listing of listings) this.listings[listing.data.security] = listing;
    this.listings.forEach(({ data: { security, code, name, listed } }) => {
      this.tenures[security] = [{ security, code, name, from: listed ?? BEGINNING, until: END }];
    });
    for (const { date, data } of codeChanges) {
      const own = this.tenures[data.security]!;
      const before = own.at(-1)!;
      before.until = date;
      const name = data.newName ?? before.name;
      own.push({ security: data.security, code: data.newCode, name, from: date, until: END });
    }
    const dates = new Set<MarketDate>();
    for (const tenure of this.tenures.flat()) {
      dates.add(tenure.from);
      this.file(tenure);
    }
    this.changeDates = [...dates].sort();
    for (const { date, data } of delistings.toReversed()) this.lastDays.set(data.security, date);
    for (const delisting of delistings) {
      const successor = delisting.data.succession?.shares?.security;
      if (successor) this.absorbed.set(successor, [...this.absorbedBy(successor), delisting]);
    }
    this.delistingDates = delistings.map(({ date }) => date);
  }

  /** A copy that follows renames before they are recorded, so that a run of them needs only one. */
  draft(): { register: SecurityRegister; rename(change: CodeChange, date: MarketDate): void } {
    const register = new SecurityRegister(this.listings.flat(), this.codeChanges, this.delistings);
    return { register, rename: (change, date) => register.rename(change, date) };
  }

  /** The highest identity given so far. */
  get count(): number {
    return Math.max(0, this.listings.length - 1);
  }

  all(): Listing[] {
    return this.listings.flatMap((listing) => listing.data);
  }

  listing(security: SecurityId): Recorded<Listing> {
    const listing = this.listings[security];
    invariant(listing, `security ${security} is registered`);
    return listing;
  }

  get(security: SecurityId): Listing {
    return this.listing(security).data;
  }

  /** The code and name that a security had on a date. */
  on(security: SecurityId, date: MarketDate): Tenure {
    return this.tenures[security]!.find((tenure) => date < tenure.until)!;
  }

  named(security: SecurityId, date: MarketDate): Named {
    return { security, code: this.on(security, date).code };
  }

  /** Everyone who has had a code, oldest first. */
  holdersOf(code: string): readonly Tenure[] {
    return this.holders.get(code) ?? [];
  }

  /** Whose close a code's close is on a date. A delisted security keeps its code until it is reused. */
  holderOn(code: string, date: MarketDate): SecurityId | undefined {
    const tenure = this.holders.get(code)?.findLast(({ from }) => from <= date);
    return tenure && date < tenure.until ? tenure.security : undefined;
  }

  /** Whom a user means by a code. Facts may come a little before a listing or after a delisting. */
  meantBy(code: string, date: MarketDate): SecurityId | undefined {
    const holder = this.holderOn(code, date);
    if (holder !== undefined && this.isListed(holder, date)) return holder;
    const awaited = this.holdersOf(code).find(
      ({ security, from }) => from > date && this.get(security).listed === from,
    );
    return awaited?.security ?? holder;
  }

  /** Its last day in any index, if it has been delisted. */
  lastDay(security: SecurityId): MarketDate | undefined {
    return this.lastDays.get(security);
  }

  /** After `after`, up to and including `through`. Those that other facts imply are among them. */
  delistingsBetween(after: MarketDate, through: MarketDate): Recorded<Delisting>[] {
    const dates = this.delistingDates;
    return this.delistings.slice(countThrough(dates, after), countThrough(dates, through));
  }

  /** The delistings for which a security issues its own shares, oldest first. */
  absorbedBy(security: SecurityId): readonly Recorded<Delisting>[] {
    return this.absorbed.get(security) ?? [];
  }

  isListed(security: SecurityId, date: MarketDate): boolean {
    return (
      (this.get(security).listed ?? BEGINNING) <= date && date <= (this.lastDay(security) ?? END)
    );
  }

  private rename({ security, newCode }: CodeChange, date: MarketDate): void {
    const own = this.tenures[security]!;
    const before = this.on(security, date);
    const tenure = { ...before, code: newCode, from: date };
    const at = own.indexOf(before);
    if (at > 0 && before.from === date) {
      // It repeats or corrects a rename that is on record.
      const others = this.holders.get(before.code)!;
      others.splice(others.indexOf(before), 1);
      own[at] = tenure;
    } else {
      before.until = date;
      own.splice(at + 1, 0, tenure);
    }
    this.file(tenure);
  }

  private file(tenure: Tenure): void {
    const others = this.holders.get(tenure.code);
    if (others)
      others.splice(others.findLastIndex(({ from }) => from <= tenure.from) + 1, 0, tenure);
    else this.holders.set(tenure.code, [tenure]);
  }
}
