// Every effect that a decision can have, with corrections, appeals and notices.
const { FTSE_FAMILY, FTSE_OFFICERS, membersOf } = require('../../../dist/apps/demo/families');
const { BASE } = require('./market');
const { motion } = require('./staff');

const own = 'own-committee';
const ftse = FTSE_FAMILY.committee.id;

/** For what a written resolution may not decide. */
const meet = (staff, id, action) =>
  staff.send('hold-meeting', {
    ...{ id, body: ftse, kind: 'ad-hoc', present: membersOf(FTSE_FAMILY.committee) },
    items: [{ ...motion(action), for: 'all' }],
  });

async function exercisePowers(staff) {
  const effective = '2025-08-29';
  await staff.resolve(own, 'go-live', { action: 'make-live', effective });
  await staff.resolve(
    own,
    'weights',
    { action: 'set-weight-factor', code: 'OWX', factor: '0.5', effective },
    { action: 'set-shares', code: 'OWA', shares: '1300', effective },
    { action: 'set-price', code: 'OWD', price: '3.2', date: effective },
  );
  const { id: announcement } = await staff.send('announce-decision', {
    decision: 'weights',
    at: '2025-08-26T17:00',
  });
  await staff.send('cancel-announcement', { announcement, reason: 'The date is not confirmed' });
  await staff.resolve(own, 'rebase', {
    ...{ action: 'rebase-index', index: 'own', multiple: '10', effective: '2025-09-01' },
  });
  await staff.resolve(own, 'withhold', { action: 'withhold-publication', date: '2025-09-02' });
  await staff.resolve(own, 'cease', {
    ...{ action: 'cease-index', index: 'own', effective: '2025-12-01' },
  });
}

async function amendAndWaive(staff, codes) {
  const propose = (amendment, parameters) => ({
    ...{ action: 'propose-amendment', amendment, parameters, text: 'A longer wait.' },
  });
  const exception = 'float-exception';
  await staff.resolve(ftse, 'ineligible', {
    ...{ action: 'decide-eligibility', code: 'OWD', eligible: false, effective: '2025-08-27' },
  });
  await staff.resolve(ftse, 'proposing', propose('longer-wait', { 'suspension-days': '15' }));
  await staff.inTurn(
    ['announce-decision', { decision: 'proposing' }],
    ['record-comment', { amendment: 'longer-wait', from: 'A fund manager', text: 'We object' }],
  );
  await staff.resolve(ftse, 'dropping', { action: 'withdraw-amendment', amendment: 'longer-wait' });
  await staff.send('amend-body', { body: ftse, rules: { commentMonths: 0 }, reason: 'Urgency' });
  await staff.resolve(ftse, 'again', propose('longer-notice', { 'share-change-notice-days': '5' }));
  await staff.send('announce-decision', { decision: 'again' });
  await staff.send('grant-urgent-exception', {
    ...{ id: exception, body: ftse, by: FTSE_OFFICERS },
    ...{ title: 'An IWF outside its band', clause: '8.1.2', rationale: 'A holding is frozen.' },
    ...{ rule: '6.6.1', code: codes[5], expires: '2025-11-28', announce: true },
    actions: [{ action: 'set-iwf', code: codes[5], iwf: '0.35', effective: '2025-08-28' }],
  });
  await staff.send('record-notification', { exception, parties: ['committee'] });
  await meet(staff, 'ratifying', { action: 'ratify-exception', exception });
}

async function settleAmendments(staff) {
  const effective = '2025-09-08';
  await meet(staff, 'adopting', {
    ...{ action: 'finalise-amendment', amendment: 'longer-notice', effective },
  });
  await staff.resolve(ftse, 'revoking', {
    ...{ action: 'revoke-exception', exception: 'float-exception', effective },
  });
}

/** Two members are said to be in liquidation, a third is suspended, and a fourth is taken over. */
function reportNews(staff, codes) {
  const [first, second, suspended, target] = codes.slice(22);
  const { today, feeds } = staff;
  feeds[0].take('prices', (row) => row.includes(suspended) || row.includes(target));
  return staff.import({
    'company-events': `date,code,event\n${today},${first},liquidation\n${today},${second},liquidation`,
    actions: [
      'date,code,action,new,old,amount,other',
      `${today},${suspended},suspend,,,,`,
      `${today},${target},acquired,1,20,0.5,${codes[0]}`,
    ].join('\n'),
  });
}

async function answerNews(staff) {
  const { data } = await staff.last('change-proposed');
  await staff.resolve(ftse, 'declining', { action: 'decline-proposal', proposal: data.id });
  const events = await staff.ledger.events();
  const { position } = events.find(
    (event) => event.type === 'company-event-reported' && event.data.security !== data.security,
  );
  await staff.send('withdraw', { position, reason: 'other', note: 'The report was denied' });
}

async function correct(staff) {
  const close = (day, price) => ({ prices: `date,code,close,volume\n${day},OWA,${price},100` });
  const correction = { reason: 'price', note: 'The exchange revised the close' };
  await staff.import(close('2025-09-03', '10.6'), correction);
  await staff.send('recalculate');
  await staff.import(close('2025-08-25', '10.5'), correction);
  await staff.resolve(own, 'restating', { action: 'restate' });
  await staff.send('recalculate', { decision: 'restating' });
  await staff.import(close('2025-08-26', '10.5'), correction);
  await staff.resolve(own, 'standing', { action: 'decline-restatement' });
}

async function voidDay(staff) {
  await staff.resolve(own, 'voiding', { action: 'void-publication', date: '2025-09-04' });
}

async function appeal(staff) {
  const complaint = { family: 'own', by: 'A fund manager', statement: 'The notice came late.' };
  await staff.inTurn(
    ['lodge-complaint', { id: 'late', ...complaint }],
    ['lodge-complaint', { id: 'later', ...complaint }],
    ['withdraw-appeal', { appeal: 'later', reason: 'It was sent twice' }],
  );
  await staff.resolve('own-oversight', 'hearing', { action: 'dismiss-appeal', appeal: 'late' });
  await staff.send('record-reply', { appeal: 'late', text: 'The panel found the notice timely.' });
}

const backCalculate = (staff) =>
  staff.resolve(own, 'history', {
    action: 'authorise-back-calculation',
    from: BASE,
    through: BASE,
  });

/** The rules have removed the member that was suspended. */
async function approveChanges(staff) {
  await staff.resolve(ftse, 'approving', { action: 'approve-changes', effective: '2025-09-10' });
}

const DECISIONS = {
  '2025-08-18': backCalculate,
  '2025-08-22': amendAndWaive,
  '2025-08-25': exercisePowers,
  '2025-08-26': reportNews,
  '2025-08-27': answerNews,
  '2025-09-01': settleAmendments,
  '2025-09-04': correct,
  '2025-09-08': voidDay,
  '2025-09-09': appeal,
  '2025-09-11': approveChanges,
  '2025-09-16': (staff) =>
    staff.resolve(ftse, 'putting-off', { action: 'postpone-review', period: '2025-12' }),
};

module.exports = { DECISIONS };
