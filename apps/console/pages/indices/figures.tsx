import type { VNode } from 'preact';
import type { Maybe } from '../../api/answers';
import { growth, signedPercent, officialLevel } from '../../parts/format';
import { Link } from '../../parts/links';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';

interface Props {
  readonly index: string;
  readonly date: string;
  readonly variant?: string;
  readonly value: Maybe;
}

/** A level, which leads to its explanation for those who may read that. */
export function LevelLink({ index, date, variant, value }: Props): VNode {
  const { client } = usePage();
  if (!value || !client.may('get-explain')) return <>{officialLevel(value)}</>;
  return (
    <Link to={path`/indices/${index}/explanation`} given={{ day: date, variant }}>
      {officialLevel(value)}
    </Link>
  );
}

export function Move({ from, to }: { from: Maybe; to: Maybe }): VNode {
  const change = growth(from, to);
  return <span class={change ? (change > 0 ? 'up' : 'down') : ''}>{signedPercent(change)}</span>;
}
