import type { Query } from './query';

/** Every query by name. Each is loaded on demand, so that one question does not pay for all. */
export const QUERIES: Readonly<Record<string, () => Promise<Query<never>>>> = {
  indices: async () => (await import('./indices')).indices,
  levels: async () => (await import('./levels')).levels,
  constituents: async () => (await import('./constituents')).constituents,
  securities: async () => (await import('./securities')).securities,
  parameters: async () => (await import('./parameters')).parameters,
  'capital-gains': async () => (await import('./capital-gains')).capitalGains,
  'tax-lots': async () => (await import('./tax-lots')).taxLots,

  differences: async () => (await import('./differences')).differences,
  restatements: async () => (await import('./restatements')).restatements,

  reviews: async () => (await import('./reviews')).reviews,
  review: async () => (await import('./review')).review,
  why: async () => (await import('./why')).why,
  'daily-file': async () => (await import('./daily-file')).dailyFile,
  'split-capitalisation': async () => (await import('./split-capitalisation')).splitCapitalisation,

  'research-transactions': async () => (await import('./research-transactions')).transactions,
  'research-report': async () => (await import('./research-report')).report,
  'research-chart': async () => (await import('./research-report')).chart,
  'research-impact': async () => (await import('./research-impact')).impact,

  docket: async () => (await import('./governance/docket')).docket,
  bodies: async () => (await import('./governance/bodies')).bodies,
  meetings: async () => (await import('./governance/meetings')).meetings,
  meeting: async () => (await import('./governance/meetings')).meeting,
  'open-items': async () => (await import('./governance/items')).openItems,
  'preview-item': async () => (await import('./governance/items')).previewItem,
  minutes: async () => (await import('./governance/minutes')).minutes,
  decisions: async () => (await import('./governance/decisions')).decisions,
  decision: async () => (await import('./governance/decisions')).decision,
  exceptions: async () => (await import('./governance/matters')).exceptions,
  amendments: async () => (await import('./governance/matters')).amendments,
  appeals: async () => (await import('./governance/matters')).appeals,
  announcements: async () => (await import('./governance/announcements')).announcements,
  webhooks: async () => (await import('../webhooks/webhooks-query')).webhooks,
  attachments: async () => (await import('./governance/attachments')).attachments,
  attachment: async () => (await import('./governance/attachments')).attachment,
  explain: async () => (await import('./explain')).explain,
  'explain-difference': async () => (await import('./explain')).explainDifference,
  'explain-restatement': async () => (await import('./explain')).explainRestatement,
  story: async () => (await import('./story')).story,

  tokens: async () => (await import('../access/token-list')).tokens,
  hindsight: async () => (await import('./hindsight')).hindsight,
  'try-amendment': async () => (await import('./try-amendment')).tryAmendment,
  'audit-report': async () => (await import('./audit-report')).auditReport,

  verify: async () => (await import('./verification')).verification,
  checkpoint: async () => (await import('./proofs')).checkpoint,
  checkpoints: async () => (await import('./proofs')).checkpoints,
  'public-key': async () => (await import('./proofs')).publicKey,
  'inclusion-proof': async () => (await import('./proofs')).inclusionProof,
  'consistency-proof': async () => (await import('./proofs')).consistencyProof,

  log: async () => (await import('./log')).log,
  event: async () => (await import('./event')).event,
};
