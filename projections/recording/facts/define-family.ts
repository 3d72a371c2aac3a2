import { BEGINNING } from '../../../domain/calendar/market-date';
import { ASX } from '../../../domain/calendar/trading-calendar';
import { type Correction, draft } from '../../../domain/event';
import { contradictions, contradictory } from '../../../domain/family/parameter-order';
import { type Definition, familyDefined, type FamilyPlan } from '../../../domain/family/plan';
import { Refusal } from '../../../domain/refusal';
import { planFamily, replanFamily } from '../../../domain/rulebooks/plan-family';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { canonicalJson } from '../../../domain/canonical-json';
import { plural } from '../../../domain/wording';
import type { Transaction } from '../transaction';

function normalised(body: Definition): Definition {
  const calendar = (body.calendar ?? ASX).toLowerCase().replace(/[\s_]+/g, '-');
  return JSON.parse(
    canonicalJson({ ...body, calendar, variants: body.variants && [...new Set(body.variants)] }),
  ) as Definition;
}

/** Records a definition, unless it is already on record. Returns what happened, in words. */
export function defineFamily(
  transaction: Transaction,
  written: Definition,
  correction: Correction | undefined,
): string {
  const { book } = transaction;
  const definition = normalised(written);
  const fresh = planFamily(rulebookNamed(definition.rulebook), definition);
  const before = book.families().find((family) => family.id === definition.id);
  const plan = before ? replanFamily(before, { definition, plan: fresh }) : fresh;
  if (before) {
    const essence = (each: Definition, planned: unknown): string =>
      canonicalJson([each.rulebook, each.calendar, each.base.date, planned]);
    const same =
      canonicalJson(before.definition) === canonicalJson(definition) ||
      essence(before.definition, before.plan) === essence(definition, plan);
    if (same) return `${definition.id} is already defined so.`;
    if (!correction || before.definition.rulebook !== definition.rulebook) {
      throw new Refusal(
        'contradicts-record',
        `${definition.id} is already defined differently (event ${before.defined.position}).`,
        {
          remedy:
            'Choose another id. If the first definition was a mistake in anything but its rulebook, use --correct REASON --note TEXT.',
        },
      );
    }
  }
  if (!book.calendar(definition.calendar!).isTradingDay(definition.base.date)) {
    throw new Refusal(
      'bad-definition',
      `The base date of ${definition.id}, ${definition.base.date}, is not a trading day.`,
      {
        field: 'base.date',
        remedy: `The trading day before it is ${book.calendar(definition.calendar!).previous(definition.base.date)}.`,
      },
    );
  }
  checkOrder(transaction, definition, plan);
  for (const index of plan.indices) {
    const owner = book.findFamilyOf(index.id);
    if (owner && owner.id !== definition.id) {
      throw new Refusal('index-exists', `${index.id} is already an index of ${owner.id}.`, {
        field: 'id',
        remedy: 'Choose another id.',
      });
    }
  }
  // A corrected definition changes how every earlier day is read, also those before the base.
  const where = { date: before ? BEGINNING : definition.base.date, family: definition.id };
  const replacing = before && correction && { ...correction, replaces: [before.defined.position] };
  transaction.emit({ ...draft(familyDefined, where, { definition, plan }), correction: replacing });
  return `${before ? 'Redefined' : 'Defined'} ${definition.id}: ${plural(plan.indices.length, 'index', 'indices')}.`;
}

/** A family may scale down only the indices that it uses, so a default that is left too large is no fault. */
function checkOrder(transaction: Transaction, definition: Definition, plan: FamilyPlan): void {
  const { id, rulebook, parameters = {} } = definition;
  const found = contradictions(rulebookNamed(rulebook).parameterOrders ?? [], plan.parameters);
  const stated = found.find(({ name }) => Object.hasOwn(parameters, name));
  if (stated) throw contradictory(`In the definition of ${id}`, stated);
  if (found[0]) transaction.warn(`${id}: by default, ${found[0].words}. Give it a value too.`);
}
