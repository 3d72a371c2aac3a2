import type { VNode } from 'preact';
import type { Maybe } from '../../api/answers';
import { Empty, Loaded } from '../../parts/loaded';
import { usePage } from '../../context/page-context';
import type { Asked } from '../../context/use-query';

interface Props<Row> {
  readonly asked: Asked<{ readonly rows: readonly Row[]; readonly notes: readonly string[] }>;
  readonly empty: string;
  /** An entry that begins after the market date is left out. */
  begins(row: Row): Maybe;
  children(row: Row): VNode;
}

/** A short register, newest first, with a card for each entry. */
export function Register<Row>({ asked, empty, begins, children }: Props<Row>): VNode {
  const { on } = usePage();
  return (
    <Loaded asked={asked}>
      {({ rows }) => {
        const shown = rows.filter((row) => !on || (begins(row) ?? '') <= on).reverse();
        return shown.length > 0 ? shown.map(children) : <Empty>{empty}</Empty>;
      }}
    </Loaded>
  );
}
