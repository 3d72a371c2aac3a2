import type { Command } from 'commander';

/** Gives a named command its description, its arguments and its action. */
export type Declaration = (command: Command) => void;

/** The commands other than queries, in the order of the help. Each is loaded on demand. */
export const DECLARATIONS: Readonly<Record<string, () => Promise<Declaration>>> = {
  init: async () => (await import('./commands/ledger')).init,
  demo: async () => (await import('./commands/demo')).demo,
  controls: async () => (await import('./commands/controls')).controls,
  define: async () => (await import('./commands/define')).define,
  import: async () => (await import('./commands/import')).importFiles,
  record: async () => (await import('./commands/record')).record,
  attach: async () => (await import('./commands/attach')).attach,
  preview: async () => (await import('./commands/preview')).preview,
  commands: async () => (await import('./commands/commands')).commands,

  accept: async () => (await import('./commands/accept')).accept,
  publish: async () => (await import('./commands/end-of-day')).publish,
  recalculate: async () => (await import('./commands/end-of-day')).recalculate,
  'daily-files': async () => (await import('./commands/daily-files')).dailyFiles,
  reconcile: async () => (await import('./commands/reconcile')).reconcile,
  withdraw: async () => (await import('./commands/record')).withdraw,

  approve: async () => (await import('./commands/approvals')).approve,
  reject: async () => (await import('./commands/approvals')).reject,
  'cancel-request': async () => (await import('./commands/approvals')).cancelRequest,

  serve: async () => (await import('./commands/serve')).serve,
  token: async () => (await import('./commands/token')).token,

  export: async () => (await import('./commands/audit')).exportPack,
  verify: async () => (await import('./commands/audit')).verify,
  restore: async () => (await import('./commands/audit')).restore,
  repair: async () => (await import('./commands/recovery')).repair,
  'accept-loss': async () => (await import('./commands/recovery')).acceptLoss,
  'rotate-key': async () => (await import('./commands/audit')).rotateKey,

  head: async () => (await import('./commands/ledger')).head,
  worker: async () => (await import('./commands/worker')).worker,
  jobs: async () => (await import('./commands/worker')).jobs,
  webhook: async () => (await import('./commands/webhook')).webhook,
  move: async () => (await import('./commands/move')).move,
  rebuild: async () => (await import('./commands/ledger')).rebuild,
};
