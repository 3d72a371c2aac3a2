import { indexId } from '../families';
import { codesIn, type FamilyDay, isClose, isIn } from '../outcome';
import type { Play } from '../play';
import {
  FAMILY,
  type Item,
  LATEST_FACT_DAYS,
  type RulebookId,
  type Scenario,
  Violation,
} from '../scenario';

/** Each index is within the next. */
const NESTED: Partial<Record<RulebookId, string[][]>> = {
  'sp-asx': [['20', '50', '100', '200', '300']],
  'ftse-asfa': [
    ['50', '100', '300', 'all'],
    ['50', 'all'],
    ['mid-150', 'all'],
  ],
};

/** Each index is the first list's members less the second's. */
const DERIVED: Partial<Record<RulebookId, Record<string, [string[], string[]]>>> = {
  'sp-asx': { 'mid-50': [['100'], ['50']], small: [['300'], ['100']], '100-ew': [['100'], []] },
  'ftse-asfa': {
    200: [['50', 'mid-150'], []],
    small: [['all'], ['50', 'mid-150']],
    'all-ex-100': [['all'], ['100']],
  },
  storm: { broad: [['industrials', 'resources', 'technology'], []] },
};

/** A company has one place among these, or portions of one. */
const SHARED: Partial<Record<RulebookId, string[]>> = {
  'ftse-asfa': ['50', 'mid-150'],
  storm: ['industrials', 'resources', 'technology'],
};

/** Counts and nesting hold on every day. */
export function checkCounts(scenario: Scenario, played: Play, days: FamilyDay[]) {
  const { rulebook } = scenario;
  // FTSE 6.1.2: June reviews the 50 and not the 100, so an entrant to the one may lie outside the other.
  const promotedInJune = played.ledger
    .events('membership-changed')
    .filter(({ data }) => rulebook === 'ftse-asfa' && data.basis.review?.endsWith('-06'))
    .filter(({ data }) => data.index === indexId('50') && data.change === 'add');
  for (const [at, day] of days.entries()) {
    const fail = (what: string): never => {
      throw new Violation('counts and nesting', `on ${day.date} ${what}`);
    };
    const codes = (...suffixes: string[]) =>
      [...new Set(suffixes.flatMap((suffix) => codesIn(day, indexId(suffix))))].sort();

    for (const chain of NESTED[rulebook] ?? []) {
      for (const [inner, outer] of chain.slice(1).map((each, n) => [chain[n]!, each] as const)) {
        // FTSE 1.3.6: the 300 may reach below the All-Share for its last members.
        const within = rulebook === 'ftse-asfa' && inner === '300' ? codes('100') : codes(inner);
        const mayLieOutside = (code: string) =>
          outer === '100' &&
          promotedInJune.some(({ date, data }) => data.code === code && date <= day.date);
        const stray = within.find(
          (code) => !isIn(day, indexId(outer), code) && !mayLieOutside(code),
        );
        if (stray) fail(`${stray} is in the ${inner} and not in the ${outer}`);
      }
    }
    for (const [index, [of, less]] of Object.entries(DERIVED[rulebook] ?? {})) {
      const left = new Set(codes(...less));
      const expected = codes(...of).filter((code) => !left.has(code));
      if (codes(index).join() !== expected.join()) fail(`the ${index} is not what the others give`);
    }
    const shared = SHARED[rulebook] ?? [];
    for (const code of codes(...shared)) {
      const portions = shared.map((each) => day.indices.get(indexId(each))?.members.get(code));
      const whole = portions.reduce((sum, member) => sum + (member?.portion ?? 0), 0);
      if (!isClose(whole, 1)) fail(`${code} counts ${whole} times`);
    }
    for (const [index, size] of Object.entries(scenario.sizes)) {
      const [least, most] = sizeAllowed(scenario, played, days.slice(0, at + 1), index, size);
      const { length } = codes(index);
      if (length < least || length > most) fail(`the ${index} holds ${length} of ${size}`);
    }
    if (rulebook === 'research') checkPortfolios(day, fail);
  }
}

function sizeAllowed(
  { rulebook, items }: Scenario,
  { receipts, warnings }: Play,
  days: FamilyDay[],
  index: string,
  size: number,
): [least: number, most: number] {
  const accepted = items.filter(({ id }) => receipts.has(id!));
  // Published days stand, so what a correction or an appeal does to them is made good only afterwards.
  const today = days.length - 1;
  const reachesBack = ({ on, settle, facts, business }: Item) => {
    if (today >= on) return false;
    if (business?.kind === 'appeal')
      return items.some((each) => each.id === business.against && each.on <= today);
    return settle && facts!.actions && today >= on - LATEST_FACT_DAYS;
  };
  if (accepted.some(reachesBack)) return [0, Infinity];
  const isSetAside = (...rules: string[]) =>
    accepted.some(({ actions }) =>
      actions?.some(({ rule, from }) => rules.includes(rule) && from <= days.at(-1)!.date),
    );

  if (rulebook === 'sp-asx') {
    const isShort = warnings.some((each) => each.includes(`${indexId(index)} is short`));
    const least = index === '300' || isShort || isSetAside('index-size') ? 0 : size;
    return [least, isSetAside('index-size', 'exit-rank') ? Infinity : size];
  }
  // FTSE leaves a leaver's place vacant (7.2.1), and keeps a demerged company beside its parent (7.3.3).
  const ever = new Set(days.flatMap(({ holdings }) => [...holdings.keys()]));
  const left = new Set(
    accepted.flatMap(({ about, ends, actions }) =>
      (ends ?? actions) && ever.has(about!) ? [about] : [],
    ),
  );
  const demerged = accepted.filter(
    ({ what }) => what === 'spin-off' || what === 'unstapling',
  ).length;
  const least = isSetAside('6.7.2') || index === '300' ? 0 : size - left.size;
  return [least, isSetAside('6.7.3') ? Infinity : size + demerged];
}

/** A position is in one analyst's portfolio, and no level is below zero. */
function checkPortfolios(day: FamilyDay, fail: (what: string) => never) {
  const held = [...day.indices.keys()]
    .filter((id) => id !== FAMILY)
    .flatMap((id) => codesIn(day, id));
  if (new Set(held).size < held.length) fail('two portfolios hold one company');
  const stray = codesIn(day, FAMILY).find((code) => !held.includes(code));
  if (stray) fail(`${stray} is in the composite and in no portfolio`);
  for (const [id, { levels }] of day.indices)
    if (Object.values(levels).some((level) => +level < 0)) fail(`${id} is below zero`);
}
