import {
  type Action,
  type ActionFields,
  type ActionKind,
  ACTIONS,
} from '../../../domain/constitution/actions';
import { Refusal } from '../../../domain/refusal';
import type { DraftMotion } from '../../../domain/governance/motions';

export type WrittenAction = { readonly action: ActionKind } & Partial<ActionFields>;

/** A motion whose actions have not yet been checked against their kinds. */
export interface WrittenMotion extends Omit<DraftMotion, 'actions'> {
  readonly actions: readonly WrittenAction[];
}

/** Refuses an action that lacks one of its fields, or has one of another action's. */
export function readActions(written: readonly WrittenAction[]): Action[] {
  return written.map(({ action, ...rest }, at) => {
    const fields = Object.fromEntries(
      Object.entries(rest).filter(([, value]) => value !== undefined),
    );
    const [needs, takes]: readonly (readonly string[])[] = ACTIONS[action];
    const problems = [
      ...needs!.filter((name) => !(name in fields)).map((name) => [name, 'is missing']),
      ...Object.keys(fields)
        .filter((name) => !needs!.includes(name) && !takes!.includes(name))
        .map((name) => [name, 'does not belong here']),
    ].map(([name, fault]) => ({
      field: `actions.${at}.${name}`,
      message: `actions.${at}.${name} ${fault}.`,
    }));
    if (problems.length === 0) return { action, ...fields } as Action;
    throw new Refusal('invalid-command', `The action ${action} is not valid.`, {
      problems,
      remedy: `It needs: ${needs!.join(', ') || 'nothing'}. It may have: ${takes!.join(', ') || 'nothing else'}.`,
    });
  });
}

export function motionOf(written: WrittenMotion): DraftMotion {
  const { family, title, clause, rationale, papers: given, evidenceAt, correction } = written;
  return {
    family,
    title,
    clause,
    rationale,
    actions: readActions(written.actions),
    papers: given,
    evidenceAt,
    correction: correction && { ...correction },
  };
}
