import type { FamilyPlan } from '../family/plan';
import type { Method } from './calculation';
import { divisorMethod } from './divisor/divisor-calculation';
import { longShortMethod } from './long-short/long-short-calculation';

const METHODS: Readonly<Record<FamilyPlan['method'], Method>> = {
  divisor: divisorMethod,
  'long-short': longShortMethod,
};

export const methodOf = (plan: FamilyPlan): Method => METHODS[plan.method];
