import { Refusal } from '../../../../domain/refusal';
import { isNumeric, type Style, unguarded } from '../cells/cell';
import { type DateOrder, orderShownBy } from '../../../../domain/calendar/written-date';
import { type DecimalMark, markShownBy, readNumber } from '../cells/numbers';
import { quoted, type Row } from '../grids/grid';
import type { Place } from './header';
import type { Unit } from './headings';
import type { Layout } from './layout';

/** A cell that has a bearing on a convention. */
interface Clue<Answer> {
  readonly shows: Answer | 'either';
  readonly text: string;
  readonly row: number;
  readonly place: Place;
}

/** A convention that a file showed for itself, or that had to be assumed for it. */
export interface Verdict {
  readonly file: string;
  readonly flag: '--date-order' | '--decimal-mark';
  readonly answer: DateOrder | DecimalMark;
  readonly assumed: boolean;
}

/**
 * A file's date order and decimal mark. Each is settled at the first cell that depends on it; if
 * that cell can be read both ways, by looking ahead for one that cannot.
 */
export class Conventions implements Style {
  dateOrder: DateOrder | undefined;
  decimalMark: DecimalMark | undefined;
  readonly verdicts: Verdict[] = [];
  private readonly dates: readonly Place[];
  private readonly numbers: readonly Place[];
  /** Columns of fractions whose headings say percent, and whether their figures bear that out. */
  private readonly percents: readonly Place[];
  private outOf100: boolean | undefined;

  constructor(
    private readonly file: string,
    private readonly layout: Layout,
    stated: Style,
    private readonly warn: (warning: string) => void,
  ) {
    this.dateOrder = stated.dateOrder;
    this.decimalMark = stated.decimalMark;
    this.dates = layout.places.filter(({ column }) => column.type === 'date');
    this.numbers = layout.places.filter(({ column }) => isNumeric(column));
    this.percents = layout.places.filter(({ unit }) => unit?.name === 'percent');
  }

  /** Whether a cell's figure is in the unit that its heading gives. */
  isIn(unit: Unit, text: string): boolean {
    return unit.name !== 'percent' || (this.outOf100 === true && !text.endsWith('%'));
  }

  /** Work to wait for before the row can be read, if there is any. */
  settleFor(row: Row): Promise<void> | undefined {
    const order = this.dateOrder ? undefined : clueIn(row, this.dates, orderShownBy);
    const mark = this.decimalMark ? undefined : clueIn(row, this.numbers, markShownBy);
    const scale =
      this.outOf100 === undefined ? clueIn(row, this.percents, scaleShownBy) : undefined;
    return order || mark || scale ? this.settle(order, mark, scale) : undefined;
  }

  private async settle(
    order?: Clue<DateOrder>,
    mark?: Clue<DecimalMark>,
    scale?: Clue<'percent'>,
  ): Promise<void> {
    if (order) this.dateOrder = await this.orderFrom(order);
    if (mark) this.decimalMark = await this.markFrom(mark);
    if (!scale) return;
    this.outOf100 = (await this.lookAhead(scale, this.percents, scaleShownBy)).shows === 'percent';
    if (this.outOf100) return;
    this.warn(
      `${this.file}: nothing under ${quoted(scale.place.heading)} is above 1, so 1 was read as 100%.`,
    );
  }

  private async orderFrom(first: Clue<DateOrder>): Promise<DateOrder> {
    const { shows, text, row } = await this.lookAhead(first, this.dates, orderShownBy);
    const where = `${this.file}, row ${row}: ${quoted(text)}`;
    if (shows === 'month-first') {
      this.warn(`${where} can only be month first, so all the file's dates were read that way.`);
    } else if (shows === 'either') {
      this.warn(
        `${where} was read day first. If the month is first, add --date-order month-first.`,
      );
    }
    return this.record(
      '--date-order',
      shows === 'either' ? 'day-first' : shows,
      shows === 'either',
    );
  }

  private async markFrom(first: Clue<DecimalMark>): Promise<DecimalMark> {
    const { delimiter } = this.layout.grid;
    // Between commas, 1.234 is taken at its word. A decimal comma further on is then a bad row.
    if (delimiter === ',' && !first.text.includes(',')) return 'point';
    const { shows, text, row, place } = await this.lookAhead(first, this.numbers, markShownBy);
    if (shows !== 'either') return this.record('--decimal-mark', shows, false);
    const where = `${this.file}, row ${row}: ${place.column.name} ${quoted(text)}`;
    const doubtful = text.includes(',')
      ? !place.column.whole && !(text.includes('$') && delimiter !== ';')
      : place.column.whole && delimiter === ';';
    if (doubtful) {
      throw new Refusal(
        'decimal-mark-ambiguous',
        `${where} may have a decimal mark or a thousands separator, and no other number tells.`,
        { remedy: 'Add --decimal-mark point or --decimal-mark comma.' },
      );
    }
    if (delimiter === ';' && !place.column.whole) {
      this.warn(
        `${where} was read with a decimal point. If that is wrong, add --decimal-mark comma.`,
      );
    }
    return this.record('--decimal-mark', 'point', true);
  }

  /** The first clue that tells. Failing that, one from a column that may hold fractions. */
  private async lookAhead<Answer>(
    first: Clue<Answer>,
    places: readonly Place[],
    shownBy: (text: string) => Answer | 'either' | undefined,
  ): Promise<Clue<Answer>> {
    if (first.shows !== 'either') return first;
    let best = first;
    for await (const rows of this.layout.grid.rows()) {
      for (const row of rows) {
        const clue = row.number >= first.row ? clueIn(row, places, shownBy) : undefined;
        if (clue && clue.shows !== 'either') return clue;
        if (clue && best.place.column.whole && !clue.place.column.whole) best = clue;
      }
    }
    return best;
  }

  private record<Answer extends Verdict['answer']>(
    flag: Verdict['flag'],
    answer: Answer,
    assumed: boolean,
  ): Answer {
    this.verdicts.push({ file: this.file, flag, answer, assumed });
    return answer;
  }
}

function scaleShownBy(text: string): 'percent' | 'either' | undefined {
  const number = readNumber(text.replace(',', '.'), 'point');
  if (!number || number.percent) return undefined;
  return /^(0(\.\d+)?|1)$/.test(number.value) ? 'either' : 'percent';
}

function clueIn<Answer>(
  row: Row,
  places: readonly Place[],
  shownBy: (text: string) => Answer | 'either' | undefined,
): Clue<Answer> | undefined {
  let doubtful: Clue<Answer> | undefined;
  for (const place of places) {
    const cell = row.cells[place.at];
    if (typeof cell !== 'string') continue;
    const text = unguarded(cell);
    const shows = shownBy(text);
    if (shows === undefined) continue;
    const clue = { shows, text, row: row.number, place };
    if (shows !== 'either') return clue;
    doubtful ??= clue;
  }
  return doubtful;
}

/** A folder of daily files written month first would otherwise lose its first twelve days. */
export function checkAgreement(verdicts: readonly Verdict[]): void {
  for (const unusual of ['month-first', 'comma']) {
    const shown = verdicts.find(({ answer }) => answer === unusual);
    const assumed = verdicts.find(({ flag, assumed }) => assumed && flag === shown?.flag);
    if (!shown || !assumed) continue;
    const dates = shown.flag === '--date-order';
    throw new Refusal(
      dates ? 'date-order-ambiguous' : 'decimal-mark-ambiguous',
      `${shown.file} has ${dates ? 'the month first' : 'decimal commas'}, and ${assumed.file} can be read either way.`,
      { remedy: `Add ${shown.flag} ${unusual} if that holds for all, or import them separately.` },
    );
  }
}
