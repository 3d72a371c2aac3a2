import type { Query } from '../core/query';
import type { Feature } from './features';

type Queries = Readonly<Record<string, () => Promise<Query>>>;

/** Each query is loaded on demand, so that one question does not pay for all. */
export const FEATURE_QUERIES: Readonly<Partial<Record<Feature, Queries>>> = {
  indices: {
    indices: async () => (await import('../indices/queries/indices')).indices,
    levels: async () => (await import('../indices/queries/levels')).levels,
    constituents: async () => (await import('../indices/queries/constituents')).constituents,
    parameters: async () => (await import('../indices/queries/parameters')).parameters,
    'capital-gains': async () => (await import('../indices/queries/capital-gains')).capitalGains,
    'tax-lots': async () => (await import('../indices/queries/tax-lots')).taxLots,
    reviews: async () => (await import('../indices/queries/reviews')).reviews,
    review: async () => (await import('../indices/queries/review')).review,
    why: async () => (await import('../indices/queries/why')).why,
    'split-capitalisation': async () =>
      (await import('../indices/queries/split-capitalisation')).splitCapitalisation,
    'research-transactions': async () =>
      (await import('../indices/queries/research-transactions')).transactions,
    'research-report': async () => (await import('../indices/queries/research-report')).report,
    'research-chart': async () => (await import('../indices/queries/research-report')).chart,
    'research-impact': async () => (await import('../indices/queries/research-impact')).impact,
    explain: async () => (await import('../indices/queries/explain')).explain,
    'explain-difference': async () =>
      (await import('../indices/queries/explain')).explainDifference,
    'explain-restatement': async () =>
      (await import('../indices/queries/explain')).explainRestatement,
    story: async () => (await import('../indices/queries/story')).story,
  },
  facts: {
    securities: async () => (await import('../facts/queries/securities')).securities,
    sources: async () => (await import('../facts/queries/sources')).sources,
  },
  publication: {
    findings: async () => (await import('../findings/findings-query')).findings,
    closes: async () => (await import('../findings/closes-query')).closes,
    differences: async () => (await import('../publication/queries/differences')).differences,
    restatements: async () => (await import('../publication/queries/restatements')).restatements,
    'daily-file': async () => (await import('../publication/queries/daily-file')).dailyFile,
  },
  governance: {
    docket: async () => (await import('../governance/queries/docket')).docket,
    bodies: async () => (await import('../governance/queries/bodies')).bodies,
    'meeting-pack': async () => (await import('../governance/queries/minutes')).meetingPack,
    interests: async () => (await import('../governance/queries/interests')).interests,
    meetings: async () => (await import('../governance/queries/meetings')).meetings,
    meeting: async () => (await import('../governance/queries/meetings')).meeting,
    'open-items': async () => (await import('../governance/queries/items')).openItems,
    'preview-item': async () => (await import('../governance/queries/items')).previewItem,
    minutes: async () => (await import('../governance/queries/minutes')).minutes,
    decisions: async () => (await import('../governance/queries/decisions')).decisions,
    decision: async () => (await import('../governance/queries/decisions')).decision,
    exceptions: async () => (await import('../governance/queries/matters')).exceptions,
    amendments: async () => (await import('../governance/queries/matters')).amendments,
    appeals: async () => (await import('../governance/queries/matters')).appeals,
    announcements: async () => (await import('../governance/queries/announcements')).announcements,
    attachments: async () => (await import('../governance/queries/attachments')).attachments,
    attachment: async () => (await import('../governance/queries/attachments')).attachment,
    'try-amendment': async () => (await import('../governance/queries/try-amendment')).tryAmendment,
  },
  webhooks: {
    webhooks: async () => (await import('../webhooks/webhooks-query')).webhooks,
  },
  audit: {
    hindsight: async () => (await import('../audit/queries/hindsight')).hindsight,
    'audit-report': async () => (await import('../audit/queries/audit-report')).auditReport,
    verify: async () => (await import('../audit/queries/verification')).verification,
    checkpoint: async () => (await import('../audit/queries/proofs')).checkpoint,
    checkpoints: async () => (await import('../audit/queries/proofs')).checkpoints,
    'public-key': async () => (await import('../audit/queries/proofs')).publicKey,
    'inclusion-proof': async () => (await import('../audit/queries/proofs')).inclusionProof,
    'consistency-proof': async () => (await import('../audit/queries/proofs')).consistencyProof,
    log: async () => (await import('../audit/queries/log')).log,
    event: async () => (await import('../audit/queries/event')).event,
  },
  access: {
    tokens: async () => (await import('../access/token-list')).tokens,
    insiders: async () => (await import('../access/insiders-query')).insiders,
    controls: async () => (await import('../access/controls-query')).controls,
    approvals: async () => (await import('../approvals/approval-queries')).approvals,
    approval: async () => (await import('../approvals/approval-queries')).approval,
  },
};

/** Every query by name. */
export const QUERIES: Queries = Object.assign({}, ...Object.values(FEATURE_QUERIES));
