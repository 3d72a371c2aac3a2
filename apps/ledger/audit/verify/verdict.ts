import type { Position } from '../../../../domain/event';
import { plural } from '../../../../domain/wording';
import type { AuthorityCounts } from './authority/authority-check';

/** What was checked, of a record that passed. */
export interface Verdict extends AuthorityCounts {
  readonly events: Position;
  /** In base64. */
  readonly root: string;
  /** How many of the events a signed checkpoint covers. */
  readonly signedEvents: Position;
  readonly keys: readonly string[];
  readonly pinned: boolean;
  /** The size of the earlier checkpoint that it was found to extend. */
  readonly since?: Position | undefined;
  readonly levels: number;
  readonly restatedLevels: number;
  readonly reviews: number;
  /** Those that earlier rules made, and that the present ones give otherwise. */
  readonly uncheckedReviews: number;
  /** The hashes of the attached papers. */
  readonly attachments: readonly string[];
}

export function verdictInWords(verdict: Verdict): string[] {
  const { events, root, signedEvents, keys, pinned, since } = verdict;
  const unsigned = events - signedEvents;
  return [
    `Verified ${plural(events, 'event')}, with the root ${root}.`,
    `Recalculated ${plural(verdict.levels, 'published level')} and ${plural(verdict.restatedLevels, 'restated level')}.`,
    `Re-ran ${plural(verdict.reviews, 'review')}, and checked ${plural(verdict.attachments.length, 'attachment')}.`,
    ...(verdict.uncheckedReviews > 0
      ? [
          `Did not check the outcomes of ${plural(verdict.uncheckedReviews, 'review')} under earlier rules, which the mended rules give otherwise.`,
        ]
      : []),
    `Recounted ${plural(verdict.decisions, 'decision')}, and tied ${plural(verdict.notices, 'notice')} to the changes announced.`,
    `Repeated ${plural(verdict.runs, 'run')} of the routine rules, and the recalculation policy for ${plural(verdict.settlements, 'difference')}.`,
    ...(verdict.controlledCommands > 0
      ? [`Checked ${plural(verdict.controlledCommands, 'command')} for a second person.`]
      : []),
    ...(verdict.uncheckedRuns > 0
      ? [
          `Did not check the routine changes of ${plural(verdict.uncheckedRuns, 'run')} under earlier rules.`,
        ]
      : []),
    ...(verdict.uncheckedSettlements > 0
      ? [
          `Did not check the policy for ${plural(verdict.uncheckedSettlements, 'difference')} that an earlier release settled.`,
        ]
      : []),
    ...keys.map((key) => `Signed by ${key}.`),
    ...(unsigned > 0 ? [`No checkpoint covers the last ${plural(unsigned, 'event')} yet.`] : []),
    ...(pinned ? ['The signature leads back to a pinned key.'] : []),
    ...(since === undefined
      ? []
      : [`It extends the earlier checkpoint of ${plural(since, 'event')}.`]),
    ...(pinned || since !== undefined
      ? []
      : ['No key was pinned and no earlier checkpoint given, so a re-signed history would pass.']),
  ];
}
