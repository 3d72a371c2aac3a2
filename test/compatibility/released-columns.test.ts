import { QUERIES } from '../../apps/ledger/catalogue/queries';

const CITED = 'description events clause decision';

/** As the first release printed them. A script may count on their places, so new ones go last. */
const RELEASED = {
  indices: 'id name family rulebook weighting base date level variants',
  levels: 'date level published divisor status',
  constituents: 'code name shares iwf close weight',
  securities: 'security code name type domicile listed delisted',
  parameters: 'name value since decision clause meaning',
  'capital-gains':
    'date plain realised unrealised gap index-changes annual-sale loss-offset other deferred',
  'tax-lots': 'code acquired units cost',
  differences: 'index variant date published corrected route why',
  restatements: 'position index variant date published restated reason note corrections decision',
  reviews: 'family period status dataThrough meeting announcement effective decision',
  review: 'index code outcome value rule reason',
  why: 'index member date rule reason decision event',
  'split-capitalisation': 'date code name industrials technology factor clause reason decision',
  'research-transactions': 'date portfolio code action units price value cause event reason',
  'research-report':
    'year index name from to return all-ordinaries over-all-ordinaries small-ordinaries over-small-ordinaries',
  'research-chart': 'date level return all-ordinaries small-ordinaries',
  'research-impact': 'year index name before after change',
  docket: 'due status kind family subject what clause',
  bodies: 'id name tier families seats quorum majority members',
  meetings: 'id body date kind status items present',
  meeting: 'item title status for against abstain recused quorate evidence',
  'open-items': 'id meeting body date family title',
  'preview-item': 'change index variant date code before after note',
  minutes: 'heading label text',
  decisions: 'id date body family route outcome title clause announced superseded',
  decision: 'position date type effect',
  exceptions: 'id family rule scope from expires status urgent unnotified decision',
  amendments: 'id family material status opens closes comments effective text',
  appeals: 'id kind family received by code decision ground panel status ruling',
  announcements: 'id kind family releasedAt status decision subject content',
  webhooks: 'id origin added by keyed state',
  attachments: 'sha256 name bytes',
  explain: `item code points divisor value ${CITED}`,
  'explain-difference': `item points value recorded actor ${CITED}`,
  'explain-restatement': `variant date item points value recorded actor ${CITED}`,
  story: `date item index before after status ${CITED}`,
  tokens: 'token name roles status granted expires revoked',
  hindsight:
    'date family under index code decided hindsight clause reason event decision corrections',
  'try-amendment': 'period index code recorded amended clause reason',
  'audit-report':
    'category date family subject what who why clause decision event recorded recorder',
  verify: 'result finding',
  checkpoints: 'size root signed key',
  'inclusion-proof': 'step hash',
  'consistency-proof': 'step hash',
  log: 'position recorded actor date kind type family description correction',
  event: 'relation position recorded actor date description',
};

test.each(Object.entries(RELEASED))('%s keeps its columns in their places', async (name, list) => {
  const released = list.split(' ');
  const { table } = await QUERIES[name]!();
  expect(table!.columns.slice(0, released.length)).toEqual(released);
});
