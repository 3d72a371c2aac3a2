// The custom index's committee goes through every step of procedure.
const { motion } = require('./staff');

const body = 'own-committee';
const MEMBERS = ['Chair', 'Member A', 'Member B', 'Member C'];
const reason = 'It was recorded in error';

async function prepare(staff) {
  const meeting = 'august';
  const propose = (id, ...actions) => ({ meeting, id, ...motion(...actions) });
  const nothing = { action: 'change-nothing' };
  const content = btoa('A generated paper on the float of OWA.\n');
  await staff.inTurn(
    ['amend-body', { body, rules: { quorum: 2 }, reason: 'Resolved by the board' }],
    ['set-contact', { person: 'Chair', email: 'chair@administrator.example' }],
    ['register-interest', { body, member: 'Member C', interest: 'A director', codes: ['OWD'] }],
    ['schedule-meeting', { id: meeting, body, date: '2025-08-19', place: 'Boardroom' }],
    ['move-meeting', { meeting, date: '2025-08-20', time: '10:00', reason: 'The chair is away' }],
    ['schedule-meeting', { id: 'september', body, date: '2025-09-10' }],
    ['schedule-meeting', { id: 'spare', body, date: '2025-09-01' }],
    ['cancel-meeting', { meeting: 'spare', reason: 'There is no business' }],
    ['attach-paper', { name: 'float.txt', content }],
    [
      'propose-item',
      propose('float', { action: 'set-iwf', code: 'OWA', iwf: '0.8', effective: '2025-08-27' }),
    ],
    ['amend-item', { item: 'float', papers: ['float.txt'], reason: 'The paper came late' }],
    ['propose-item', propose('dropped', nothing)],
    ['propose-item', propose('later', nothing)],
    ['reorder-agenda', { meeting, items: ['float', 'later', 'dropped'] }],
    ['withdraw-item', { item: 'dropped', reason: 'It is no longer needed' }],
  );
}

async function sit(staff) {
  const [meeting, item] = ['august', 'float'];
  const vote = (member) => ['cast-vote', { item, member, vote: 'for' }];
  await staff.inTurn(
    ['update-evidence', { item }],
    ['record-attendance', { meeting, present: MEMBERS, guests: ['Analyst'] }],
    ['record-consultation', { item, party: 'managers', view: 'No objection' }],
    ['declare-conflict', { item, member: 'Member C', interest: 'Advises OWA' }],
    ['note-discussion', { item, text: 'Members asked who holds the rest.' }],
    ...MEMBERS.slice(0, 3).map(vote),
    ['decide-item', { item, announce: true }],
    ['assign-action', { meeting, item, what: 'Tell OWA', owner: 'Chair', due: '2025-08-29' }],
    ['defer-item', { item: 'later', reason: 'Time ran out' }],
    ['record-methodology-review', { meeting, conclusion: 'It still measures its market.' }],
    ['close-meeting', { meeting, notes: 'Closed at noon.' }],
  );
}

async function putRight(staff) {
  const [meeting, item] = ['august', 'float'];
  await staff.inTurn(
    ['correct-vote', { item, member: 'Member B', vote: 'abstain', reason }],
    ['correct-attendance', { meeting, absent: ['Member C'], reason }],
    ['declare-late-conflict', { item, member: 'Member B', interest: 'Holds OWA', reason }],
    ['close-action', { action: 'august-action-1', note: 'The letter was sent' }],
    ['end-interest', { interest: 'interest-1', reason: 'Resigned as a director' }],
    ['circulate-minutes', { meeting }],
    ['correct-minutes', { meeting, text: 'Member A joined by telephone.' }],
  );
}

const approveMinutes = (staff) =>
  staff.inTurn(
    ['record-attendance', { meeting: 'september', present: MEMBERS }],
    ['approve-minutes', { meeting: 'august', at: 'september' }],
    ['sign-minutes', { meeting: 'august', signer: 'Chair' }],
    ['close-meeting', { meeting: 'september' }],
    ['end-appointment', { body, person: 'Member C', until: '2025-12-31' }],
  );

const MEETINGS = {
  '2025-08-18': prepare,
  '2025-08-20': sit,
  '2025-08-21': putRight,
  '2025-09-10': approveMinutes,
};

module.exports = { MEETINGS, MEMBERS };
