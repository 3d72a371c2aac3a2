import type { Draft, Recorded } from '../../../../../domain/event';
import { realTimeOf } from '../../../../../domain/record/real-time';
import { reviewConcluded } from '../../../../../domain/review/review';
import { Transaction } from '../../../../../projections/recording/transaction';
import { draftDifference } from './draft-difference';
import { nextOf, type Reading, unauthorised } from './reading';

/**
 * Part of a command, done again by the code that did it. It records nothing: whatever it emits must
 * be the next event of the log, which then counts as checked.
 */
export class Reenactment extends Transaction {
  constructor(
    private readonly reading: Reading,
    /** The decision or the review that is being carried out. */
    private readonly source: Recorded,
  ) {
    const { actor, cause } = source;
    const { replay } = reading;
    super(replay.view.book, {
      ...replay.settingAt(realTimeOf(source)),
      actor,
      command: cause.command,
    });
  }

  override emit<Data>(draft: Draft<Data>): Recorded<Data> {
    const { reading, source } = this;
    const event = this.book.head < source.cause.last ? nextOf(reading) : undefined;
    const difference = draftDifference(event, draft);
    if (difference) {
      const what = source.type === reviewConcluded.type ? 'review' : 'decision';
      throw !event || event === source
        ? unauthorised(source, `is not the ${what} that the record gives, where ${difference}`)
        : unauthorised(
            event,
            `does not carry out the ${what} of event ${source.position}, where ${difference}`,
          );
    }
    reading.accept(event!, draft);
    return event as Recorded<Data>;
  }
}
