import { type FamilyDay, isIn } from '../outcome';
import type { Play } from '../play';
import { Violation } from '../scenario';
import { isSameCount } from './decisions';

interface Line {
  change: string;
  code?: string;
  index?: string;
  effective?: string;
  value?: string;
  text: string;
  /** What it tells of. A split has that told again, with another figure. */
  event?: number;
}

const FIGURES = { shares: 'shares', iwf: 'iwf', 'weight-factor': 'factor' } as const;
const isMembership = ({ change }: Line) => change === 'add' || change === 'remove';

/** The last word of the notices on each matter: a later line replaces, or withdraws, an earlier one. */
function standingLines({ ledger }: Play): Line[] {
  let standing: Line[] = [];
  for (const { data } of ledger.events('change-announced')) {
    const lines: Line[] = data.changes.map((line: Line, at: number) => ({
      ...line,
      event: data.events[at],
    }));
    const withdrawn = lines.filter(({ change }) => change === 'withdrawal');
    standing = standing
      .filter((line) => !data.events.includes(line.event))
      .filter((line) => !withdrawn.some(({ text }) => text.endsWith(line.text)));
    standing.push(
      ...lines.filter((line) => line.code && line.effective && !withdrawn.includes(line)),
    );
  }
  const matterOf = (line: Line) =>
    [isMembership(line) ? line.index : line.change, line.code, line.effective].join();
  return [...new Map(standing.map((line) => [matterOf(line), line])).values()];
}

/** What was announced happened, and each change of members was announced. */
export function checkNotices(played: Play, days: FamilyDay[]) {
  const fail = (what: string): never => {
    throw new Violation('notices agree', what);
  };
  const { book } = played.ledger;
  const lines = standingLines(played);
  const isDelisted = (code: string, date: string) =>
    (book.securities.lastDay(book.securities.meantBy(code, date)!) ?? date) < date;

  for (const line of lines) {
    const { change, code, index, effective, value, text } = line;
    const day = days.find(({ date }) => date === effective);
    if (!day || isDelisted(code!, day.date)) continue;
    if (isMembership(line) && isIn(day, index!, code!) !== (change === 'add'))
      fail(`"${text}" did not happen`);
    const holding = day.holdings.get(code!);
    if (!holding || !(change in FIGURES)) continue;
    const found = holding[FIGURES[change as keyof typeof FIGURES]];
    if (change === 'shares' ? !isSameCount(found, +value!) : found !== +value!)
      fail(`"${text}", but it was ${found}`);
  }

  const chosen = book.families()[0]!.statedIndices();
  for (const [at, day] of days.slice(1).entries()) {
    for (const { id } of chosen) {
      const codes = [days[at]!, day].flatMap((each) => [
        ...(each.indices.get(id)?.members.keys() ?? []),
      ]);
      for (const code of codes.filter(
        (each) => isIn(day, id, each) !== isIn(days[at]!, id, each),
      )) {
        const isTold = lines.some(
          (line) => line.code === code && line.index === id && line.effective === day.date,
        );
        if (!isTold && !isDelisted(code, day.date))
          fail(`no notice tells of ${code} and ${id} on ${day.date}`);
      }
    }
  }
}
