import { type Establishment, establishBody } from '../../../domain/governance/bodies';
import {
  appointMember,
  withOffice,
  type WrittenAppointment,
} from '../../../domain/governance/appointments';
import type { Outcome, Transaction } from '../transaction';
import { follow, inWords } from './follow';

/** Establishes a body and appoints its first members, the alternates last. */
export function establishWithMembers(
  transaction: Transaction,
  body: Establishment & { readonly members?: readonly Omit<WrittenAppointment, 'body' | 'from'>[] },
): Outcome {
  const established = follow(transaction, establishBody, body);
  const appointed = (body.members ?? [])
    .map((seat) => withOffice({ ...seat, body: body.id, from: body.from }))
    .sort((a, b) => Number(a.office === 'alternate') - Number(b.office === 'alternate'))
    .flatMap((appointment) => follow(transaction, appointMember, appointment));
  return { id: body.id, summary: inWords(transaction, [...established, ...appointed]) };
}
