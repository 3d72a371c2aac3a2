import type { MarketDate } from '../calendar/market-date';
import { type Draft, draft } from '../event';
import { Refusal } from '../refusal';
import { rulebookNamed } from '../rulebooks/registry';
import { type Constitution, OFFICES, type Tier } from '../constitution/constitution';
import { GENERAL } from '../constitution/default-constitutions';
import { bodyAmended, bodyEstablished, type Charter } from './events/bodies';
import { requireFit } from './appointments';
import type { GovernanceContext } from './register';
import { sameName } from './seats';

export interface Establishment {
  readonly id: string;
  readonly name?: string | undefined;
  readonly tier?: Tier | undefined;
  readonly families: readonly string[];
  readonly from: MarketDate;
  readonly rules?: Partial<Constitution> | undefined;
}

/** What a body starts from, before the rules that it is established with. */
export function defaultConstitution(rulebook: string, tier: Tier): Constitution {
  return rulebookNamed(rulebook).governance?.constitutions[tier] ?? GENERAL[tier];
}

export function establishBody(context: GovernanceContext, given: Establishment): Draft[] {
  const { id, name = id, tier = 'committee', families, from, rules } = given;
  context.register.bodies.requireNew(id);
  const { rulebook } = context.record.family(families[0]!).definition;
  const constitution = amended(defaultConstitution(rulebook, tier), rules);
  const charter = checked(context, { id, name, tier, families, constitution });
  return [draft(bodyEstablished, { date: from }, charter)];
}

export interface CharterChange extends Pick<Establishment, 'name' | 'rules'> {
  readonly body: string;
  readonly families?: readonly string[] | undefined;
  readonly reason: string;
}

/** Counts for whatever is decided after it is recorded. Earlier decisions keep their votes. */
export function amendBody(context: GovernanceContext, change: CharterChange): Draft[] {
  const body = context.register.bodies.named(change.body);
  const charter = checked(context, {
    id: body.id,
    name: change.name ?? body.name,
    tier: body.tier,
    families: [...body.families, ...(change.families ?? [])],
    constitution: amended(body.constitution, change.rules),
  });
  const { today } = context;
  for (const sitting of body.appointments.filter(({ until = today }) => until >= today))
    requireFit(charter, sitting);
  return [draft(bodyAmended, { date: today }, { ...charter, reason: change.reason })];
}

function amended(base: Constitution, rules: Partial<Constitution> = {}): Constitution {
  const given = Object.entries(rules).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given), clauses: { ...base.clauses, ...rules.clauses } };
}

function checked({ register, record }: GovernanceContext, charter: Charter): Charter {
  const families = [...new Set(charter.families)];
  const rulebooks = new Set(families.map((id) => record.family(id).definition.rulebook));
  if (rulebooks.size > 1) {
    throw new Refusal('mixed-rulebooks', `These families follow ${[...rulebooks].join(' and ')}.`, {
      field: 'families',
      remedy: 'Establish one body for each rulebook. The same people may sit on both.',
    });
  }
  for (const family of families) {
    const other = register.bodyOf(family, charter.tier);
    if (!other || other.id === charter.id) continue;
    throw new Refusal('body-exists', `${family} already has ${other.id} as its ${charter.tier}.`, {
      remedy: `Change ${other.id} with amend-body and appoint-member, or choose another tier.`,
    });
  }
  const flaw = flawOf(charter.constitution);
  if (flaw) {
    throw new Refusal('bad-constitution', `${charter.id} could not work: ${flaw}.`, {
      field: 'rules',
      remedy: 'Change the rules so that they agree with each other.',
    });
  }
  return { ...charter, families };
}

function flawOf(constitution: Constitution): string | undefined {
  const { minSeats, maxSeats = Infinity, quorum = 1, organisations, chairFrom } = constitution;
  const isListed = (name: string): boolean => organisations.some((each) => sameName(each, name));
  if (Math.max(minSeats, quorum, organisations.length) > maxSeats)
    return `it needs more members than its ${maxSeats} seats`;
  if (constitution.jointAgreement && organisations.length < 2)
    return 'a joint agreement needs two organisations or more';
  if (chairFrom && organisations.length > 0 && !isListed(chairFrom))
    return `its chair is to come from ${chairFrom}, which has no seat`;
  const stray = constitution.officers.find(
    (name) => !isListed(name) && !OFFICES.slice(0, 2).some((office) => office === name),
  );
  return stray && `the officer ${stray} is neither chair, deputy nor one of its organisations`;
}
