import type { Calculation } from '../../domain/calculation/calculation';
import { marketFiles } from '../../domain/generation/generated-market';
import { openingMembers } from '../../domain/generation/opening-members';
import { Replay } from '../../projections/replay';
import { history } from '../support/memory/history';

const BASE = '2019-06-28';
const FAMILY = { id: 'ftse', rulebook: 'ftse-asfa' };
const DATES = ['2019-07-17', '2019-07-31', '2019-08-31', '2019-09-10'];

function series() {
  const market = marketFiles({
    seed: 3,
    securities: 30,
    from: BASE,
    base: BASE,
    through: DATES.at(-1)!,
    splitsPerYear: 30,
    dividends: true,
  });
  const ledger = history();
  ledger.define({ ...FAMILY, base: { date: BASE, value: '1000' } });
  ledger.import({ ...market.files, constituents: openingMembers(market.ranked, BASE, [FAMILY]) });
  return { ledger, leader: market.ranked[0]!.code };
}

const figuresOf = (calculation: Calculation) => ({
  date: calculation.market.date,
  level: calculation.priceLevel!('ftse-50')!.toString(),
  divisor: calculation.divisor('ftse-50')!.toString(),
  constituents: JSON.stringify(calculation.constituents('ftse-50')),
  derivedMembers: [...calculation.members('ftse-200').keys()],
});

function expectAgreement({ ledger }: ReturnType<typeof series>) {
  const { book, replay } = ledger.view();
  const family = book.family('ftse');
  for (const date of DATES)
    expect(figuresOf(replay.skeletonAt(family, date))).toEqual(
      figuresOf(new Replay().calculationAt(family, date)),
    );
}

test('a skeleton agrees with the full calculation, from its own snapshots or from the full ones', () => {
  const made = series();
  expectAgreement(made);
  made.ledger.levelsOf('ftse-50');
  expectAgreement(made);
});

test("a skeleton's snapshots do not outlast a correction, and are never taken for full ones", () => {
  const made = series();
  expectAgreement(made);
  made.ledger.import(
    { prices: `date,code,close\n2019-07-31,${made.leader},1.23` },
    { reason: 'price', note: 'A wrong close' },
  );
  expectAgreement(made);
  const { book, replay } = made.ledger.view();
  const levels = (source: Replay) => source.levels(book.family('ftse'), 'ftse-200', DATES.at(-1));
  expect(levels(replay)).toHaveLength(1);
  expect(levels(replay)).toEqual(levels(new Replay()));
});
