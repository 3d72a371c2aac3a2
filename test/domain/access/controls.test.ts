import { accessGranted } from '../../../domain/access/grants';
import { draft } from '../../../domain/event';
import { isOn } from '../../../domain/access/controls';
import { controlsTable } from '../../../projections/answers/controls';
import { history } from '../../support/memory/history';
import { refusalOf } from '../../support/refusal-of';

const set = (body: object) => ({ command: 'set-controls', ...body });

test('every control is off until it is turned on, and each keeps its last setting', () => {
  const past = history();
  const states = (at?: number) => controlsTable(past.view(at).book).rows.map(({ state }) => state);
  expect(states()).toEqual(['off', 'off', 'off']);

  past.record(set({ on: ['need-to-know', 'hold'] }));
  const admin = { token: 'a1', name: 'Second Admin', roles: ['admin'], expires: '2021-01-01' };
  past.given(draft(accessGranted, { date: '2020-01-06' }, admin));
  const { summary } = past.record(set({ on: ['second-person'], off: ['hold'], reason: 'A trial' }));

  expect(summary).toBe('Controls turned on: second-person; off: hold (A trial).');
  expect(states()).toEqual(['off', 'on', 'on']);
  expect(states(1)).toEqual(['on', 'off', 'on']);
});

test('only a change is recorded', () => {
  const past = history();
  past.record(set({ on: ['hold'] }));
  expect(past.record(set({ on: ['hold'], off: ['second-person'] })).emitted).toEqual([]);
  expect(past.record(set({ on: ['hold', 'need-to-know'] })).emitted[0].data).toEqual({
    on: ['need-to-know'],
    off: [],
  });
  expect(isOn(past.book, 'hold')).toBe(true);
});

test.each([
  [{}, 'No control is named.'],
  [{ on: ['hold'], off: ['hold'] }, 'hold cannot be both on and off.'],
])('%j is refused', (body, message) => {
  expect(refusalOf(() => history().record(set(body))).message).toBe(message);
});
