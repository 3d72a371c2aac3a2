const { mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { QUERIES } = require('../../../dist/apps/ledger/catalogue/queries');
const { ask } = require('../../../dist/apps/ledger/core/ask');
const { transact } = require('../../../dist/apps/ledger/core/transact');
const { filesOfFolder } = require('../../../dist/apps/ledger/facts/imports/import-folder');
const { Ledger } = require('../../../dist/apps/ledger/store/ledger');
const { write } = require('../../../dist/apps/ledger/writes/write');
const { exchangeMoment } = require('../../../dist/domain/calendar/exchange-time');

const ROLES = ['admin', 'operator', 'secretary'];
const ADMINISTRATOR = { name: 'Administrator', roles: ROLES };
const DEPUTY = { name: 'Deputy administrator', roles: ROLES };

/** Works on the ledger in `data` of the current folder. Paths are relative, as events hold some. */
class Staff {
  constructor(feeds) {
    this.feeds = feeds;
  }

  async open() {
    this.ledger = await Ledger.open({ data: 'data', create: true, clock: () => this.now });
  }

  setClock(day, time) {
    this.today = day;
    this.now = exchangeMoment(day, time);
  }

  send(command, body = {}, actor = ADMINISTRATOR) {
    return write(this.ledger, { kind: 'command', command, body }, actor);
  }

  /** Each step is a command's name and its body. */
  async inTurn(...steps) {
    for (const [command, body] of steps) await this.send(command, body);
  }

  /** For what has no command of its own. */
  run(command, work) {
    return transact(this.ledger, { command, actor: ADMINISTRATOR }, work);
  }

  /** CSV texts by kind. */
  async import(texts, correction) {
    rmSync('inbox', { recursive: true, force: true });
    mkdirSync('inbox');
    for (const [kind, text] of Object.entries(texts)) writeFileSync(`inbox/${kind}.csv`, text);
    const request = { kind: 'import', ...filesOfFolder('inbox'), correction };
    return write(this.ledger, request, ADMINISTRATOR);
  }

  /** In the evening, what the vendors have sent. */
  async importToday() {
    this.setClock(this.today, '18:30');
    for (const files of this.feeds.map((feed) => feed.through(this.today)))
      if (Object.keys(files).length > 0) await this.import(files);
  }

  async publish() {
    const { holds = [] } = await this.send('publish');
    if (holds[0]) throw holds[0];
  }

  async answer(query, given = {}, actor = ADMINISTRATOR) {
    return (await ask(this.ledger, await QUERIES[query](), { actor, given })).answer;
  }

  async last(type) {
    return (await this.ledger.events()).findLast((event) => event.type === type);
  }

  /** A written resolution that all members carry. */
  resolve(body, id, ...actions) {
    return this.send('pass-resolution', { body, id, ...motion(...actions), for: 'all' });
  }
}

const motion = (...actions) => ({
  title: `Motion to ${actions[0].action}`,
  clause: 'Committee discretion',
  rationale: 'The paper makes the case.',
  actions,
});

module.exports = { ADMINISTRATOR, DEPUTY, motion, Staff };
