import type { VNode } from 'preact';
import type { AgendaItem, Sitting } from '../../../client/client';
import { useQuery } from '../../context/use-query';
import { CommandButton } from '../../forms/command-button';
import type { Form, Values } from '../../forms/form';
import { FormButton } from '../../forms/form-button';
import * as forms from '../../forms/specs/items';
import { announceDecision } from '../../forms/specs/matters';
import { assignAction } from '../../forms/specs/meetings';
import { amendItem, motionValues, proposeItem } from '../../forms/specs/motions';
import { useSpeaker } from './speaker';

interface Props {
  readonly item: AgendaItem;
  readonly meeting: Sitting;
  readonly order: readonly string[];
}

/** All that can be done to an item, apart from the vote. */
export function ItemSteps({ item, meeting, order }: Props): VNode {
  const { id, title, status, family, papers } = item;
  const { body } = meeting;
  const member = useSpeaker(meeting.members);
  const isUndecided = status === 'open' || status === 'for-noting';
  const isDecided = status === 'carried' || status === 'lost';
  const isSitting = meeting.status === 'open';
  const isMinuting = isSitting || meeting.minutes === 'draft' || meeting.minutes === 'circulated';
  const decision = useQuery('decision', status === 'carried' && { id }).answer?.details;
  const waits = useQuery(
    'docket',
    (status === 'deferred' || item.recount?.returned === true) && {
      kind: status === 'deferred' ? 'deferred-item' : 'reconsideration',
    },
  ).answer?.rows.some(({ subject }) => subject === id);

  const about = { item: id, meeting: meeting.id, body, family, date: meeting.date };
  const step = (form: Form, label?: string, start?: Values, more?: Values): VNode => (
    <FormButton
      key={form.title}
      form={form}
      about={title}
      fixed={{ ...about, ...more }}
      start={start}
      look="quiet"
    >
      {label}
    </FormButton>
  );
  const at = order.indexOf(id);
  const move = (to: number, label: string): VNode | false =>
    isSitting &&
    isUndecided &&
    to in order && (
      <CommandButton
        key={label}
        command="reorder-agenda"
        body={{ meeting: meeting.id, items: order.toSpliced(at, 1).toSpliced(to, 0, id) }}
        look="quiet"
      >
        {label}
      </CommandButton>
    );

  return (
    <div class="actions">
      {decision && !decision.announced && (
        <FormButton form={announceDecision} about={title} fixed={{ decision: id }}>
          Announce
        </FormButton>
      )}
      {waits && isDecided && (
        <FormButton
          form={proposeItem}
          fixed={{ body, family, reconsiders: id, cited: papers.map(({ sha256 }) => sha256) }}
          start={motionValues(item)}
          look="primary"
        >
          Put it to the committee again
        </FormButton>
      )}
      {waits && status === 'deferred' && step(forms.resumeItem)}
      {status === 'open' && step(amendItem, 'Amend', motionValues(item))}
      {status === 'for-noting' &&
        step(forms.amendNote, 'Edit', { title, rationale: item.rationale })}
      {isUndecided &&
        step(
          forms.changePapers,
          'Papers',
          { kept: papers.map(({ sha256 }) => sha256) },
          { attached: papers },
        )}
      {isMinuting && step(forms.noteDiscussion, undefined, { text: item.discussion })}
      {isMinuting && step(assignAction)}
      {status === 'open' && step(forms.recordConsultation)}
      {isUndecided && step(forms.deferItem, 'Defer')}
      {(isUndecided || (waits && status === 'deferred')) && step(forms.withdrawItem, 'Withdraw')}
      {move(at - 1, 'Move up')}
      {move(at + 1, 'Move down')}
      {isDecided && step(forms.correctVote, undefined, undefined, { member })}
      {isDecided && step(forms.declareLateConflict, undefined, { recused: true }, { member })}
    </div>
  );
}
