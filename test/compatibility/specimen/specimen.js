// A small ledger that holds every type of event. Its market, people and decisions are all made up.
const { DEMO_FAMILIES, foundingOrders } = require('../../../dist/apps/demo/families');
const { draft } = require('../../../dist/domain/event');
const { marketGenerated } = require('../../../dist/domain/market/generated');
const { ADMINISTRATION } = require('./administration');
const { DECISIONS } = require('./decisions');
const { BASE, LAST, SEED, specimenMarket } = require('./market');
const { MEETINGS, MEMBERS } = require('./meetings');
const { Staff } = require('./staff');

async function found(staff) {
  await staff.run('demo', (transaction) => {
    transaction.emit(draft(marketGenerated, { date: BASE }, { seed: SEED }));
    return { summary: 'Labelled as generated.' };
  });
  const own = { id: 'own', rulebook: 'custom', variants: ['price', 'super'], trial: true };
  const bodyOf = (id, tier, [chair, ...others]) => ({
    ...{ id, tier, families: ['own'], from: BASE },
    members: [{ person: chair, office: 'chair' }, ...others.map((person) => ({ person }))],
  });
  await staff.inTurn(
    ['record', foundingOrders(BASE)],
    ['define', { definitions: [{ ...own, base: { date: BASE, value: '100' } }] }],
    ['establish-body', bodyOf('own-committee', 'committee', MEMBERS)],
    ['establish-body', bodyOf('own-oversight', 'oversight', ['Panel chair', 'Panellist A'])],
  );
}

async function approveReviews(staff) {
  const { rows } = await staff.answer('reviews');
  for (const { family, period } of rows.filter(({ meeting }) => meeting === staff.today)) {
    const { committee } = DEMO_FAMILIES.find(({ id }) => id === family);
    const decision = `${family}-${period}`;
    await staff.resolve(committee.id, decision, { action: 'approve-review', period });
  }
}

/** Records it under `data` in the current folder. The last day has closes, and is not published. */
async function recordSpecimen() {
  const { days, codes, feeds } = specimenMarket();
  const staff = new Staff(feeds);
  staff.setClock(BASE, '09:00');
  await staff.open();
  await found(staff);
  for (const day of days) {
    staff.setClock(day, '11:00');
    await approveReviews(staff);
    for (const diary of [MEETINGS, DECISIONS, ADMINISTRATION]) await diary[day]?.(staff, codes);
    await staff.importToday();
    if (day > BASE && day < LAST) await staff.publish();
  }
  await staff.answer('checkpoint');
  return staff.ledger;
}

module.exports = { recordSpecimen };
