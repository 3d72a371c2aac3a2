import type { MarketDate } from '../../../../domain/calendar/market-date';
import { publish } from '../../../../projections/recording/publication/publish';
import { recalculate } from '../../../../projections/recording/publication/recalculate';
import type { Command } from '../../core/command';
import { Optional } from '../../core/field-declarations';
import { date, flag, id, text } from '../../core/fields';

class Publish {
  @Optional(date, 'The last day to publish. The default is the last day with prices')
  through?: MarketDate;

  @Optional(id, 'Publish only this family or custom index')
  family?: string;

  @Optional(
    flag,
    'If findings hold a day, record that and tell subscribers, as the scheduled run does',
  )
  alert?: boolean;
}

export const publishLevels: Command<Publish> = {
  name: 'publish',
  summary: 'The end-of-day run: record routine changes, then the official levels',
  roles: ['admin', 'operator'],
  body: Publish,
  example: { through: '2019-07-05' },
  long: true,
  run: (body, transaction) => publish(transaction, body),
};

class Recalculate {
  @Optional(text(), 'The decision that authorises restating outside policy')
  decision?: string;
}

export const recalculateLevels: Command<Recalculate> = {
  name: 'recalculate',
  summary: 'Restate the published levels that corrections have changed, where policy allows',
  roles: ['admin', 'operator'],
  body: Recalculate,
  example: {},
  long: true,
  run: ({ decision }, transaction) => recalculate(transaction, decision),
};
