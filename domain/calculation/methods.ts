import type { FamilyPlan } from '../family/plan';
import type { Method } from './calculation';
import { divisorMethod } from './divisor/divisor-calculation';

const METHODS: Readonly<Record<FamilyPlan['method'], Method>> = {
  divisor: divisorMethod,
};

export const methodOf = (plan: FamilyPlan): Method => METHODS[plan.method];
