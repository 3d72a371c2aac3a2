import type { MarketDate } from '../calendar/market-date';
import type { SecurityId } from '../market/security';
import { type RuleException, ruleWaived, type Scope } from './determinations';
import type { Family } from './family';
import { fitsDerivation, isHeldBefore, nestedAround, statedBehind } from './index-structure';

/**
 * What an exception to a rule does, which settles the scopes that it can have.
 *
 * - `keeps-in`: it keeps or lets a company in an index, and so in those around that one
 * - `retains`: the same, against a rule that removes a member. It spares no member that the index lacks
 * - `keeps-place`: the same, against a rule of rank. In a sum of indices, only the last has to hold
 * - `keeps-out`: it keeps a company out of an index, and so out of those within that one
 * - `denies-place`: the same, against a rule of rank. A move within a sum of indices is no entry to it
 * - `members`: it concerns the company as a whole. An index only picks the companies
 * - `figure`: it holds a figure that every index shares, so no index can have it by itself
 * - `index`: it concerns an index, and no company
 * - `discretion`: no rule reads it. It records the discretion under which a body acts
 */
export type Reach =
  | 'keeps-in'
  | 'retains'
  | 'keeps-place'
  | 'keeps-out'
  | 'denies-place'
  | 'members'
  | 'figure'
  | 'index'
  | 'discretion';

/** A rule that an exception can set aside. An index is named by what follows the family's id. */
export interface Rule {
  readonly reach: Reach;
  readonly meaning: string;
  /** The stated indices to which it does not apply. */
  readonly notFor?: readonly string[];
}

export interface Rules<Name extends string = string> {
  readonly named: Readonly<Record<Name, Rule>>;
  /** Chains in which each index lies within those after it. */
  readonly nested?: readonly (readonly string[])[];
}

/** An exception from its first day to its last, after any revocation. */
export interface Exception extends RuleException {
  readonly from: MarketDate;
}

export function exceptionsOf(family: Family): Exception[] {
  const exceptions = new Map<string, Exception>();
  for (const { date, data } of family.table(ruleWaived).all())
    exceptions.set(data.exception, { ...data, from: exceptions.get(data.exception)?.from ?? date });
  return [...exceptions.values()].filter(({ from, expires }) => from <= expires);
}

/** The exception, if any, that sets a rule aside for a subject on some day from one date to another. */
export function exceptionFor<Name extends string>(
  rules: Rules<Name>,
  family: Family,
  rule: Name,
  subject: Scope,
  first: MarketDate,
  last: MarketDate = first,
): Exception | undefined {
  if (family.table(ruleWaived).revision === 0) return undefined;
  return exceptionsOf(family).find(
    (each) =>
      each.rule === rule &&
      each.from <= last &&
      first <= each.expires &&
      (each.scope.security ?? subject.security) === subject.security &&
      reaches(rules, rules.named[rule], family, each.scope.index, subject, last),
  );
}

/** `exceptionFor` on one day, under one rulebook's rules. */
export const exceptionsUnder =
  <Name extends string>(rules: Rules<Name>) =>
  (family: Family, rule: Name, subject: Scope, date: MarketDate): Exception | undefined =>
    exceptionFor(rules, family, rule, subject, date);

function reaches(
  { nested = [] }: Rules,
  { reach }: Rule,
  family: Family,
  named: string | undefined,
  { security, index }: Scope,
  date: MarketDate,
): boolean {
  if (named === undefined) return true;
  if (security === undefined) return named === index;
  const stated = statedBehind(family, named);
  const holds = (each: string): boolean => isHeldBefore(family, each, security, date);
  if (!fitsDerivation(family, named, security, date)) return false;
  if (reach === 'keeps-out' || reach === 'denies-place') {
    if (reach === 'denies-place' && stated.length > 1 && holds(named)) return false;
    return nestedAround(family, nested, index!).some((each) => stated.includes(each));
  }
  if (reach === 'retains' && !holds(named) && family.statedIndices().some(({ id }) => holds(id)))
    return false;
  if (reach === 'keeps-in' || reach === 'retains' || reach === 'keeps-place') {
    const needed = stated.slice(reach === 'keeps-place' ? -1 : stated.findIndex(holds));
    return needed.some((each) => nestedAround(family, nested, each).includes(index!));
  }
  return holds(named) || isWhole(family, nested, named) || stated.includes(index!);
}

/** Whether an index holds every member of its family. */
function isWhole(family: Family, nested: NonNullable<Rules['nested']>, index: string): boolean {
  const { sector, except = [] } = family.index(index).members ?? {};
  if (sector || except.length > 0) return false;
  const stated = statedBehind(family, index);
  return family
    .statedIndices()
    .every(({ id }) => nestedAround(family, nested, id).some((each) => stated.includes(each)));
}

/** Why a rule could not honour an exception with a scope, if it could not. */
export function scopeObstacle(
  { named, nested = [] }: Rules,
  family: Family,
  rule: string,
  { security, index }: { readonly security?: SecurityId; readonly index?: string },
): string | undefined {
  const { reach, notFor = [] } = named[rule]!;
  if (reach === 'index' && security !== undefined) return 'it concerns an index, and no company';
  if (index === undefined || reach === 'discretion') return undefined;
  const { members } = family.index(index);
  if (
    statedBehind(family, index).every((each) => notFor.includes(each.slice(family.id.length + 1)))
  )
    return `it does not apply to the index ${index}`;
  if (reach === 'index' && members) return `the members of ${index} follow from other indices`;
  if (reach === 'figure' && !isWhole(family, nested, index))
    return `it sets a figure that all the indices share, so ${index} cannot have its own`;
  if ((reach === 'keeps-out' || reach === 'denies-place') && members?.except?.length)
    return `a company can enter ${index} by leaving another index, which this rule does not govern`;
  return undefined;
}
