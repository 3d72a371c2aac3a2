import type { VNode } from 'preact';
import { Download } from '../../parts/download';
import { date, words } from '../../parts/format';
import { Card, Facts } from '../../parts/page';
import { usePage } from '../../context/page-context';
import type { IndexProps } from './index-page';

export function Downloads({ index: { id, family, variants }, levels }: IndexProps): VNode {
  const { client, on } = usePage();
  const files = client.words('get-daily-file', 'file');
  const day = levels.findLast(({ published }) => published)?.date;
  return (
    <Card title="Downloads" lead="Each is a CSV file.">
      <Facts
        of={{
          'Level history': (
            <div class="actions">
              {variants.split(' ').map((variant) => (
                <Download
                  query="levels"
                  given={{ id, variant, to: on, format: 'csv' }}
                  fileName={`${id}-${variant}.csv`}
                >
                  {words(variant)}
                </Download>
              ))}
            </div>
          ),
          [`Daily files of ${date(day)}`]: day && (
            <div class="actions">
              {files.map((file) => (
                <Download query="daily-file" given={{ family, file, on: day }}>
                  {words(file)}
                </Download>
              ))}
            </div>
          ),
        }}
      />
    </Card>
  );
}
