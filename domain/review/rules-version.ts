/**
 * The version of the rulebooks that this release runs. Raise it whenever a rule would give another
 * result on a record that an earlier release could hold. Publications and reviews without one had 1.
 * See also `migrations/repeatable.ts`.
 */
export const RULES_VERSION = 2;
