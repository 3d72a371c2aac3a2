import type { Action } from '../../constitution/actions';
import type { Draft } from '../../event';
import { indexCeased } from '../../family/determinations';
import { indexRebased } from '../../family/rebasing';
import { trialEnded } from '../../publication/trial';
import { type Enactment, openDay, unworkable } from './enactment';

export function makeLive(enactment: Enactment, { effective }: Action<'make-live'>): Draft[] {
  const { family, basis } = enactment;
  const decided = family.table(trialEnded).latest();
  if (decided || !family.plan.trial) {
    throw unworkable(
      enactment,
      'not-on-trial',
      decided
        ? `${family.id} already goes live on ${decided.date}.`
        : `${family.id} is not on trial.`,
      'Leave this action out.',
    );
  }
  return [family.draft(trialEnded, openDay(enactment, effective), { basis })];
}

export function rebaseIndex(
  enactment: Enactment,
  { index, effective, level, multiple }: Action<'rebase-index'>,
): Draft[] {
  const { family, basis } = enactment;
  family.index(index);
  const refuse = (message: string, remedy: string): Error =>
    unworkable(enactment, 'bad-rebasing', message, remedy);
  const scale = level === undefined ? multiple && { multiple } : !multiple && { level };
  if (!scale) {
    throw refuse(
      'A rebasing takes either a level or a multiple.',
      'Give `level` to go on from that figure, or `multiple` to scale the index.',
    );
  }
  const day = openDay(enactment, effective);
  if (day === family.baseDate)
    throw refuse(`${index} has no close before ${day} to rebase.`, 'Choose a later day.');
  const ceased = family
    .table(indexCeased)
    .all()
    .find(({ data }) => data.index === index);
  if (ceased && ceased.date <= day)
    throw refuse(`${index} ceases on ${ceased.date}.`, 'Leave this action out.');
  return [family.draft(indexRebased, day, { index, ...scale, basis })];
}
