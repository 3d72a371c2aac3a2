import * as agenda from '../../../domain/governance/agenda';
import * as announcements from '../../../domain/governance/announcements';
import * as appeals from '../../../domain/governance/appeals';
import type { Draft } from '../../../domain/event';
import { appointMember, endAppointment, withOffice } from '../../../domain/governance/appointments';
import { amendBody } from '../../../domain/governance/bodies';
import { recordComment } from '../../../domain/governance/effects/amendments';
import { notifyException } from '../../../domain/governance/effects/exceptions';
import { castVote, putToVote } from '../../../domain/governance/voting';
import { governanceContext } from '../../../projections/governance';
import { defineFamily } from '../../../projections/recording/facts/define-family';
import { withdrawFact } from '../../../projections/recording/facts/withdraw-fact';
import { accept } from '../../../projections/recording/findings/accept';
import { decide } from '../../../projections/recording/governance/decide';
import { establishWithMembers } from '../../../projections/recording/governance/establish';
import { follow, inWords, type Rule } from '../../../projections/recording/governance/follow';
import { holdMeeting, passResolution } from '../../../projections/recording/governance/sittings';
import { motionOf } from '../../../projections/recording/governance/written-motion';
import { publish } from '../../../projections/recording/publication/publish';
import { recalculate } from '../../../projections/recording/publication/recalculate';
import { setControls } from '../../../projections/recording/set-controls';
import type { Outcome, Transaction } from '../../../projections/recording/transaction';
import * as meetings from '../../../domain/governance/meetings';
import * as officers from '../../../projections/recording/governance/officers';
import * as arising from '../../../domain/governance/actions-arising';
import { endInterest } from '../../../domain/governance/interests';
import * as recounts from '../../../domain/governance/recounts';
import * as procedure from '../../../projections/recording/governance/procedure';

type Run = (transaction: Transaction, body: any) => Outcome;

const ruled =
  (rule: Rule<any>): Run =>
  (transaction, body) => {
    const events = follow(transaction, rule, body);
    return { summary: inWords(transaction, events), id: (events.at(-1)?.data as any)?.id };
  };

const correcting =
  (rule: Rule<any>): Run =>
  (transaction, body) =>
    procedure.correct(transaction, rule, {
      ...body,
      ...('interest' in body ? { recused: true } : { by: transaction.actor.name }),
    });

/**
 * The product's own functions, under the names of the commands that call them. No body is validated
 * or tidied here, so give decimals as text and moments in UTC.
 */
const COMMANDS: Record<string, Run> = {
  define: (transaction, { definitions, correction }) => ({
    summary: definitions.map((each: any) => defineFamily(transaction, each, correction)).join('\n'),
  }),
  withdraw: withdrawFact,
  'set-controls': setControls,
  accept,
  publish,
  recalculate: (transaction, { decision }) => recalculate(transaction, decision),

  'establish-body': establishWithMembers,
  'amend-body': ruled(amendBody),
  'appoint-member': ruled((context, given) => appointMember(context, withOffice(given))),
  'end-appointment': ruled(endAppointment),

  'hold-meeting': holdMeeting,
  'pass-resolution': passResolution,
  'decide-as-officers': officers.decideAsOfficers,
  'grant-urgent-exception': officers.grantUrgentException,
  'record-notification': ruled(notifyException),

  'schedule-meeting': ruled((context, given) =>
    meetings.scheduleMeeting(context, { kind: 'scheduled', ...given }),
  ),
  'record-attendance': ruled((context, given) =>
    meetings.recordAttendance(context, { guests: [], ...given }),
  ),
  'close-meeting': ruled(meetings.closeMeeting),
  'cancel-meeting': ruled(meetings.cancelMeeting),
  'move-meeting': procedure.move,
  'propose-item': (transaction, given) =>
    procedure.propose(transaction, { ...given, ...motionOf(given) }),
  'table-item': ruled(agenda.tableItem),
  'amend-item': procedure.amend,
  'reorder-agenda': ruled(agenda.reorderAgenda),
  'defer-item': procedure.defer,
  'register-interest': procedure.register,
  'end-interest': ruled(endInterest),
  'note-discussion': ruled(arising.noteDiscussion),
  'assign-action': ruled(arising.assignAction),
  'close-action': ruled(arising.closeAction),
  'correct-vote': correcting(recounts.correctVote),
  'correct-attendance': correcting(recounts.correctAttendance),
  'declare-late-conflict': correcting(recounts.declareLateConflict),
  'withdraw-item': ruled(agenda.withdrawItem),
  'update-evidence': ruled(agenda.updateEvidence),
  'record-consultation': ruled(agenda.recordConsultation),
  'declare-conflict': (transaction, given) =>
    procedure.declare(transaction, { recused: true, forTheBody: true, ...given }),
  'cast-vote': (transaction, given) =>
    ruled(castVote)(transaction, { ...given, by: transaction.actor.name }),
  'all-in-favour': (transaction, { item }) => ({
    summary: inWords(transaction, procedure.allInFavour(transaction, item)),
  }),
  'decide-item': (transaction, { item, announce, expect }) =>
    decide(transaction, putToVote(governanceContext(transaction), item, expect), announce),

  'lodge-appeal': ruled(appeals.lodgeAppeal),
  'lodge-complaint': ruled(appeals.lodgeComplaint),
  'withdraw-appeal': ruled(appeals.withdrawAppeal),
  'record-comment': ruled(recordComment),

  'announce-decision': ruled((context, { decision, ...release }) =>
    announcements.announceDecision(context, decision, release),
  ),
  'announce-changes': ruled(announcements.announceRoutine),
  'cancel-announcement': ruled(announcements.cancelAnnouncement),
};

export type Work = (transaction: Transaction) => Outcome;

export type Command = { command: string } & Record<string, unknown>;

/** The work of one command or of a batch. Work left undone is a refusal here. */
export const commands =
  (document: Command | Command[]): Work =>
  (transaction) =>
    [document]
      .flat()
      .map(({ command, ...body }) => {
        if (!COMMANDS[command]) throw new Error(`${command} does not run in memory`);
        transaction.command = command;
        const outcome = COMMANDS[command](transaction, body);
        if (outcome.holds?.[0]) throw outcome.holds[0];
        return outcome;
      })
      .reduce((before, outcome) => ({
        ...outcome,
        summary: `${before.summary}\n${outcome.summary}`,
      }));

/** The work of recording events as they are, without asking any rule. */
export const emitting =
  (drafts: Draft[]): Work =>
  (transaction) => {
    for (const draft of drafts) transaction.emit(draft);
    return { summary: '' };
  };
