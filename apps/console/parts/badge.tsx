import type { VNode } from 'preact';
import type { Maybe } from '../api/answers';
import { words } from './format';

const TONES: Readonly<Record<string, string>> = {
  good: 'ready accepted carried upheld approved published released in-force active add joins for open-for-comment verified agrees firm in on done signed noted',
  bad: 'rejected overdue lost delete leaves against revoked withheld void differs failed',
  warn: 'waiting retrying deferred due restated correction urgent awaiting-ratification awaiting-finalisation awaiting-vote held indicative superseded departure recused',
  info: 'running queued circulated for-noting imported trial open upcoming proposed unpublished finalised granted',
};

const toneOf = (status: string): string =>
  Object.keys(TONES).find((tone) => TONES[tone]!.split(' ').includes(status)) ?? '';

export function Badge({ status, label }: { status: Maybe; label?: string }): VNode | null {
  return status ? <span class={`badge ${toneOf(status)}`}>{label ?? words(status)}</span> : null;
}
