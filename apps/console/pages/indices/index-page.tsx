import type { VNode } from 'preact';
import type { Index, Level } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { type Option, Tabs } from '../../parts/choosers';
import { date, words } from '../../parts/format';
import { Empty, Loaded } from '../../parts/loaded';
import { Figures, Page, type PageProps } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { Constituents } from './constituents';
import { Downloads } from './downloads';
import { LevelLink, Move } from './figures';
import { LevelChart } from './level-chart';
import { LiveState } from './live-state';
import { Changes, Levels, Rules } from './tables';
import { ALL_HISTORY, onOneScale } from './one-scale';

const WEIGHTINGS: Readonly<Record<string, string>> = {
  'float-cap': 'Weighted by float-adjusted capitalisation',
  equal: 'Equally weighted',
  price: 'Weighted by price',
};

const TABS = [
  { id: 'members', label: 'Constituents', needs: 'get-constituents', part: Constituents },
  { id: 'levels', label: 'Levels', needs: 'get-levels', part: Levels },
  { id: 'changes', label: 'Changes', needs: 'get-log', part: Changes },
  { id: 'rules', label: 'Rules', needs: 'get-parameters', part: Rules },
  { id: 'downloads', label: 'Downloads', needs: 'get-daily-file', part: Downloads },
];

export interface IndexProps {
  readonly index: Index;
  readonly variant: string;
  readonly levels: readonly Level[];
}

export function IndexPage({ names: [id = ''] }: PageProps): VNode {
  const indices = useQuery('indices');
  const index = indices.answer?.rows.find((each) => each.id === id);
  return (
    <Page
      above={['Indices', '/indices']}
      title={index?.name ?? id}
      lead={
        index &&
        `${id} · ${WEIGHTINGS[index.weighting] ?? words(index.weighting)} · From ${date(index.base)}${standing(index)}`
      }
    >
      <Loaded asked={indices}>
        {() => (index ? <Overview index={index} /> : <Empty>There is no index {id}.</Empty>)}
      </Loaded>
    </Page>
  );
}

function standing({ status, ceased }: Index): string {
  if (ceased) return ` · ${status === 'ceased' ? 'Ceased' : 'Ceases'} on ${date(ceased)}`;
  return status === 'trial' ? ' · On trial' : '';
}

function Overview({ index }: { index: Index }): VNode {
  const { client, given, on } = usePage();
  const variants = index.variants.split(' ');
  const variant = variants.find((each) => each === given.variant) ?? variants[0]!;
  const levels = useQuery('levels', { id: index.id, variant, from: ALL_HISTORY, to: on });
  const tabs = TABS.filter(({ needs }) => client.may(needs));
  const tab = tabs.find(({ id }) => id === given.tab) ?? tabs[0]!;
  const toOption = (each: string): Option => [each, words(each)];

  return (
    <>
      {variants.length > 1 && (
        <Tabs name="variant" label="Variant" value={variant} options={variants.map(toOption)} />
      )}
      <Loaded asked={levels}>
        {({ rows }) => {
          const props = { index, variant, levels: rows };
          return (
            <>
              {rows.length > 0 ? (
                <>
                  <Latest {...props} />
                  <LevelChart {...props} />
                </>
              ) : (
                <Empty>It has no level {on ? `by ${date(on)}` : 'yet'}.</Empty>
              )}
              <Tabs
                name="tab"
                label="Details"
                value={tab.id}
                options={tabs.map(({ id, label }) => [id, label])}
              />
              <tab.part {...props} />
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function Latest({ index, variant, levels: published }: IndexProps): VNode {
  const levels = onOneScale(published);
  const { on, knownAt } = usePage();
  const [before, last] = [levels.at(-2), levels.at(-1)!];
  const official = (row: Level | undefined): string | undefined => row?.published ?? row?.level;
  const yearAgo = `${Number(last.date.slice(0, 4)) - 1}${last.date.slice(4)}`;
  const opening = levels.findLast((row) => row.date <= yearAgo);
  return (
    <Figures
      of={{
        [`Close of ${date(last.date)}`]: (
          <>
            <LevelLink index={index.id} variant={variant} date={last.date} value={official(last)} />{' '}
            <Badge status={last.status} />
          </>
        ),
        Day: before && <Move from={official(before)} to={official(last)} />,
        [opening
          ? 'One year'
          : levels[0]!.status === 'imported'
            ? `Since ${date(levels[0]!.date)}`
            : 'Since the base']: <Move from={official(opening ?? levels[0])} to={official(last)} />,
        Now: !on && !knownAt && <LiveState id={index.id} variant={variant} />,
      }}
    />
  );
}
