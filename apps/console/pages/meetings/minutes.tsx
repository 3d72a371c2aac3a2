import type { VNode } from 'preact';
import { Download } from '../../parts/download';
import { readable } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { Loaded } from '../../parts/loaded';
import { Facts, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';

export function MinutesPage({ names: [id = ''] }: PageProps): VNode {
  const minutes = useQuery('minutes', { id, as: 'rows' });
  return (
    <Page
      above={['The meeting', path`/meetings/${id}`]}
      title={readable(minutes.answer?.rows[0]?.heading ?? 'Minutes')}
      actions={
        <>
          <Download query="minutes" given={{ id, as: 'html' }}>
            Download
          </Download>
          <button class="primary" onClick={() => print()}>
            Print
          </button>
        </>
      }
    >
      <Loaded asked={minutes}>
        {({ rows }) => (
          <article class="card minutes">
            {[...groupBy(rows, ({ heading }) => heading)].map(([heading, lines], at) => (
              <>
                {at > 0 && <h2>{heading}</h2>}
                <Facts
                  of={Object.fromEntries(
                    [...groupBy(lines, ({ label }) => label)].map(([label, own]) => [
                      label,
                      own.map(({ text }) => text).join('\n'),
                    ]),
                  )}
                />
              </>
            ))}
          </article>
        )}
      </Loaded>
    </Page>
  );
}
