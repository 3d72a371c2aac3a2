import { isOn } from '../../../domain/access/controls';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import {
  type Acceptance,
  acceptancesOf,
  findingsAccepted,
} from '../../../domain/findings/acceptance';
import type { Finding } from '../../../domain/findings/finding';
import { publicationHeld } from '../../../domain/findings/hold';
import { Refusal } from '../../../domain/refusal';
import { plural } from '../../../domain/wording';
import { bearsOn } from '../../change-horizon';
import type { Transaction } from '../transaction';
import { recordAcceptance } from './accept';
import { findingLines } from './name-findings';

/** Stands between one family's findings and its official levels, in one run of `publish`. */
export class PublicationGate {
  /** The open findings that it has let through, with `hold` off. */
  readonly passed: Finding[] = [];
  private accepted: ReadonlyMap<string, unknown> | undefined;
  private stoppedAt: { day: MarketDate; open: readonly Finding[] } | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly family: Family,
  ) {}

  /** The day's open findings, for its publication to record. With `hold` on, any refuses the day. */
  admit(day: MarketDate, findings: readonly Finding[]): Finding[] {
    if (findings.length === 0) return [];
    const accepted = (this.accepted ??= acceptancesOf(this.family));
    const open = this.notAcceptedWhole(
      day,
      findings.filter(({ id }) => !accepted.has(id)),
    );
    if (open.length > 0 && isOn(this.transaction.book, 'hold')) {
      this.stoppedAt = { day, open };
      throw new Refusal(
        'open-finding',
        `${this.family.id} is held before ${day}, which has ${plural(open.length, 'open finding')}.`,
        {
          problems: findingLines(open).map((message) => ({ message })),
          remedy:
            'Correct what is wrong, or run `index-ledger accept ID --reason TEXT` for what is right. Then publish again.',
        },
      );
    }
    for (const finding of open) this.passed.push(finding);
    return open;
  }

  /** Puts a hold on the record, once for each day, so that webhooks and metrics tell of it. */
  raiseAlert(): void {
    const { family, stoppedAt } = this;
    if (!stoppedAt || family.table(publicationHeld).on(stoppedAt.day).length > 0) return;
    const findings = stoppedAt.open.map(({ id }) => id);
    this.transaction.emit(family.draft(publicationHeld, stoppedAt.day, { findings }));
  }

  /**
   * The rules choose a history's members only as it is published, so whoever accepted it whole could
   * not yet see those members' findings. They are accepted under that acceptance, if it still holds.
   */
  private notAcceptedWhole(day: MarketDate, open: Finding[]): Finding[] {
    const ofData = open.filter(({ check }) => check !== 'unannounced' && check !== 'unapproved');
    const whole = ofData.length > 0 && this.wholeAcceptance(day);
    if (!whole) return open;
    const grounds = { reason: whole.data.reason, under: whole.position };
    recordAcceptance(this.transaction, this.family, ofData, grounds);
    return open.filter((finding) => !ofData.includes(finding));
  }

  /** One through a day holds until anything but the run itself records something that counts by then. */
  private wholeAcceptance(day: MarketDate): Recorded<Acceptance> | undefined {
    const { transaction, family } = this;
    const whole = transaction.book
      .eventsOf(findingsAccepted)
      .findLast((each) => each.family === family.id && day <= (each.data.through ?? ''));
    const isNews = (event: Recorded): boolean =>
      bearsOn(event, family.id) && event.date <= day && event.cause.command !== 'publish';
    return whole && !transaction.book.events.slice(whole.position).some(isNews) ? whole : undefined;
  }
}
