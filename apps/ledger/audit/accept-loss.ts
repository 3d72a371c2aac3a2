import { draft } from '../../../domain/event';
import { lossAccepted } from '../../../domain/record/integrity';
import { Refusal } from '../../../domain/refusal';
import type { Command } from '../core/command';
import { Field } from '../core/field-declarations';
import { prose } from '../core/fields';
import { CheckpointStore } from '../store/proof/checkpoint-store';

class AcceptLoss {
  @Field(prose, 'What happened, and why the events cannot be put back')
  reason!: string;
}

export const acceptLoss: Command<AcceptLoss> = {
  name: 'accept-loss',
  summary: 'Go on with a log that this node knows to have lost events',
  roles: ['admin'],
  body: AcceptLoss,
  example: { reason: "The disk failed, and last night's backup was put back" },
  async run({ reason }, transaction) {
    const { loss, start: found, blobs, dryRun } = transaction;
    if (!loss || transaction.emitted.length > 0) {
      throw new Refusal('no-loss', 'This node knows of no lost events.', {
        remedy: 'Send this, on its own, to the node that refuses to record.',
      });
    }
    const store = new CheckpointStore(blobs);
    const stranded = (await store.sizes()).filter((size) => size > found);
    const checkpoints: string[] = [];
    for (const size of stranded) checkpoints.push((await store.get(size))!.checkpoint.note);
    // Their sizes will be reached again, by other events. The event keeps them as evidence.
    if (!dryRun) transaction.onceRecorded.push(() => store.remove(stranded));

    const noted = { position: loss.noted.position, chain: loss.noted.chain.toString('hex') };
    const accepted = { noted, found, checkpoints, reason };
    transaction.emit(draft(lossAccepted, { date: transaction.today }, accepted));
    return { summary: lossAccepted.describe(accepted).replace(/\.?$/, '.') };
  },
};
