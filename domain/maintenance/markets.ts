import type { Calculation } from '../calculation/calculation';
import type { MarketState } from '../calculation/market-state';
import type { MarketDate } from '../calendar/market-date';
import type { MaintenanceRun } from './maintenance-run';

// Each of these copies or replays a calculation, so only the rarer steps ask for them.

const calculations = new WeakMap<MaintenanceRun, Map<MarketDate, Calculation>>();
const closings = new WeakMap<MaintenanceRun, MarketState>();

/** The family at the last published close on or before a date. */
export function calculationAt(run: MaintenanceRun, date: MarketDate): Calculation {
  if (date >= run.from) return run.outlook.calculation;
  if (!calculations.has(run)) calculations.set(run, new Map());
  const known = calculations.get(run)!;
  if (!known.has(date)) known.set(date, run.context.calculationAt(date));
  return known.get(date)!;
}

/** The market at the last close on or before a date. A run reads no close beyond its own day's. */
export function marketAt(run: MaintenanceRun, date: MarketDate): MarketState {
  if (date < run.day || run.from === run.day) return calculationAt(run, date).market;
  if (!closings.has(run)) {
    const market = run.outlook.calculation.market.copy();
    market.open(run.day);
    market.close();
    closings.set(run, market);
  }
  return closings.get(run)!;
}

/** Whether a day's closes can be judged: they are in, or the day is being published without them. */
export function hasClosed({ family, day, setting }: MaintenanceRun, date: MarketDate): boolean {
  return date < day || setting.isPublishing === true || family.record.prices.dates.includes(date);
}
