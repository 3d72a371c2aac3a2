import { draftMinutes } from '../../../apps/ledger/governance/papers/draft-minutes';
import { asRows } from '../../../apps/ledger/governance/papers/sections';
import { dayInWords } from '../../../domain/calendar/date-words';
import { SECURITY_CHANGES } from '../../../domain/maintenance/planned-changes';
import { type FamilyDay, isIn } from '../outcome';
import type { Play } from '../play';
import { FAMILY, Violation } from '../scenario';
import type { Family } from '../../../domain/family/family';

const FIGURES = {
  shares: /(\w+)\)? counts with ([\d,]+) shares/,
  iwf: /(\w+)\)? has an IWF of ([\d.]+%)/,
  factor: /(\w+)\)? has a weighting factor of ([\d.]*\d)/,
} as const;
const MOVE = /(\w+)\)? (joins|leaves) (.+?)(?: with a portion| \(|\.$)/;
/** Any other wording fails, so that a change of it cannot leave the minutes unchecked. */
const OTHERS = / (is priced at|stays in|does not join) /;

/** Each effect that the minutes give is what happened on its day, unless something later replaced it. */
export function checkMinutes({ ledger }: Play, days: FamilyDay[]) {
  const { book } = ledger;
  const view = ledger.view();
  const { decisions, meetings } = ledger.register();
  for (const { id, effects } of decisions.all()) {
    const { rows } = asRows(draftMinutes(view, meetings.named(`meeting-${id}`)).sections);
    const lines: string[] = rows.flatMap(({ label, text }: any) =>
      label === 'Effects' ? text : [],
    );
    if (lines.length !== effects.length)
      throw new Violation(
        'minutes agree',
        `${id} has ${effects.length} effects in ${lines.length} lines`,
      );
    for (const [at, line] of lines.entries()) {
      const event: any = book.event(effects[at]!);
      const type = SECURITY_CHANGES.find((each) => each.type === event.type);
      const day = days.find(({ date }) => date === event.date);
      const isDelisted = () => (book.securities.lastDay(event.data.security) ?? '9') < event.date;
      if (!type || !day || !book.table(type, FAMILY).stands(event) || isDelisted()) continue;
      const dated = `${dayInWords(event.date)}: `;
      if (!line.startsWith(dated) || !isTrue(line.slice(dated.length), day, book.family(FAMILY)))
        throw new Violation('minutes agree', `${id} says "${line}"`);
    }
  }
}

const numberOf = (figure: string): number => Number(figure.replaceAll(',', '').replace('%', 'e-2'));

function isTrue(line: string, day: FamilyDay, family: Family): boolean {
  const [, code, way, title] = MOVE.exec(line) ?? [];
  if (code)
    return (
      isIn(day, family.indices().find(({ name }) => name === title)!.id, code) === (way === 'joins')
    );
  for (const [name, pattern] of Object.entries(FIGURES)) {
    const [, company, figure] = pattern.exec(line) ?? [];
    if (!company) continue;
    const holding = day.holdings.get(company);
    return !holding || holding[name as keyof typeof FIGURES] === numberOf(figure!);
  }
  return OTHERS.test(line);
}
