import { firstDayOf } from '../../domain/calendar/market-date';
import type { EndOfDay } from './end-of-day';
import { FTSE_FAMILY, FTSE_OFFICERS, membersOf, POLICY_GROUP } from './families';
import type { MarketFeed } from './market-feed';
import { type Episode, type Office, OPERATOR, SECRETARY } from './office';
import { calendar, HOURS, type Timetable } from './timetable';

export interface Scene {
  readonly office: Office;
  readonly timetable: Timetable;
  readonly feed: MarketFeed;
  readonly endOfDay: EndOfDay;
}

const BY_OFFICERS = { body: FTSE_FAMILY.committee.id, by: FTSE_OFFICERS, announce: true };

/** The vendor leaves out a split. The levels are published without it, and restated next morning. */
export function missedSplit({ office, timetable, feed, endOfDay }: Scene, code: string): Episode[] {
  const day = timetable.missedSplit;
  const split = feed.take('actions', (row) => row.startsWith(`${day},${code},split`));
  const play = async (): Promise<void> => {
    const note = `The vendor's file left out the two-for-one split of ${code}`;
    await office.import(split, { reason: 'missed-event', note });
    await office.record(OPERATOR, { command: 'recalculate' });
  };
  return [endOfDay.runOn(day), { day: calendar.next(day), time: HOURS.morning, play }];
}

/** The officers remove a company too soon. It appeals, wins, and the days without it are restated. */
export function upheldAppeal({ office, timetable, endOfDay }: Scene, code: string): Episode[] {
  const days = calendar.tradingDays(
    firstDayOf(timetable.quietMonth),
    calendar.lastTradingDayOf(timetable.quietMonth),
  );
  const [decided, effective, lodged, heard] = [days[2]!, days[5]!, days[7]!, days[10]!];
  const remove = (): Promise<void> =>
    office.record(
      SECRETARY,
      {
        command: 'attach-paper',
        name: 'bidder-statement.txt',
        content: btoa(`A generated paper. The bidder has acceptances for 86% of ${code}.\n`),
      },
      {
        command: 'decide-as-officers',
        id: 'ftse-removal',
        ...BY_OFFICERS,
        title: `Remove ${code} on its takeover`,
        clause: '7.2.1',
        rationale: 'The bidder reports acceptances of 86%.',
        papers: ['bidder-statement.txt'],
        actions: [{ action: 'exclude', code, effective }],
      },
    );
  const appeal = (): Promise<void> =>
    office.record(SECRETARY, {
      command: 'lodge-appeal',
      id: 'ftse-appeal',
      decision: 'ftse-removal',
      by: `Company secretary of ${code}`,
      capacity: 'company',
      code,
      ground: 'material-fact',
      statement: 'The regulator had stopped the offer, and all acceptances had lapsed.',
    });
  const hear = async (): Promise<void> => {
    const ruling = {
      id: 'ftse-ruling',
      title: `${code} is restored to its indices`,
      clause: '8.4.1',
      rationale: "The officers did not know of the regulator's order.",
      actions: [{ action: 'uphold-appeal', appeal: 'ftse-appeal' }],
      recused: { 'Policy member C': 'Their fund holds shares in the bidder' },
      for: 'all',
      announce: true,
    };
    await office.record(SECRETARY, {
      command: 'hold-meeting',
      id: 'ftse-hearing',
      body: POLICY_GROUP.id,
      kind: 'ad-hoc',
      present: membersOf(POLICY_GROUP),
      items: [ruling],
    });
    await office.record(OPERATOR, { command: 'recalculate', decision: ruling.id });
  };
  return [
    { day: decided, time: HOURS.meeting, play: remove },
    { day: lodged, time: HOURS.morning, play: appeal },
    endOfDay.runOn(calendar.previous(heard)),
    { day: heard, time: HOURS.meeting, play: hear },
  ];
}

/** The officers cannot wait for the next review. The committee has yet to ratify what they did. */
export function urgentException({ office, timetable }: Scene, code: string): Episode[] {
  const day = calendar.previous(timetable.last);
  const play = (): Promise<void> =>
    office.record(SECRETARY, {
      command: 'grant-urgent-exception',
      id: 'ftse-float-exception',
      ...BY_OFFICERS,
      title: `Lower the IWF of ${code} outside its band`,
      clause: '8.1.2',
      rationale: 'A court has frozen a large holding, so funds cannot buy their full weight.',
      rule: '6.6.1',
      code,
      expires: calendar.addTradingDays(day, 60),
      actions: [{ action: 'set-iwf', code, iwf: '0.35', effective: timetable.last }],
      notified: ['committee'],
    });
  return [{ day, time: HOURS.meeting, play }];
}
