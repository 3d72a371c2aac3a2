import type { VNode } from 'preact';
import { numberColumn, wordsColumn } from '../../parts/columns';
import { type Column, DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, fineLevel, level, points, significant, words } from '../../parts/format';
import { Cited, Link, SecurityLink } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Facts, Figures, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { Move } from './figures';
import type { LevelStep } from '../../../client/client';

const PUBLICATIONS = ['published', 'restated'];

export function ExplanationPage({ names: [id = ''] }: PageProps): VNode {
  const { given, on } = usePage();
  const asking = { id, on: given.day ?? on, variant: given.variant };
  const asked = useQuery('explain', asking);
  const name = useQuery('indices').answer?.rows.find((each) => each.id === id)?.name ?? id;
  const figure = asked.answer?.details;
  return (
    <Page
      above={[name, path`/indices/${id}`]}
      title={figure ? `The level of ${date(figure.date)}` : 'The level'}
      lead={figure && `${name} · ${words(figure.variant)}`}
      actions={<DownloadCsv query="explain" given={asking} />}
    >
      <Loaded asked={asked}>
        {({ rows, notes, details }) => (
          <>
            <Notes notes={notes} />
            <Explanation index={id} rows={rows} {...details} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

interface Props {
  readonly index: string;
  readonly variant: string;
  readonly date: string;
  readonly rows: readonly LevelStep[];
}

function Explanation({ index, variant, date: day, rows }: Props): VNode {
  const row = (item: string): LevelStep | undefined => rows.find((each) => each.item === item);
  const [previous, closing, published, restated] = ['previous-level', 'level', ...PUBLICATIONS].map(
    row,
  );
  const divisor = rows
    .slice(rows.indexOf(closing!) + 1)
    .filter(({ item }) => !PUBLICATIONS.includes(item) && item !== 'source');
  const sources = rows.filter(({ item }) => item === 'source');
  const security: Column<LevelStep> = {
    title: 'Security',
    value: (step) => step.code,
    cell: (step) => <SecurityLink code={step.code} index={index} held={day} />,
  };
  const why: Column<LevelStep> = {
    title: 'Why',
    value: (step) => step.description,
    cell: (step) => <Cited {...step} />,
  };
  const title = row('divisor') ? 'The divisor' : 'Changes of holding';

  return (
    <>
      <Figures
        of={{
          'Previous close': fineLevel(previous?.value),
          Calculated: fineLevel(closing?.value),
          Day: previous && <Move from={previous.value} to={closing?.value} />,
          [restated ? 'First published' : 'Published']: level(published?.value) || 'Not yet',
          Restated: level(restated?.value),
        }}
      />
      {published && (
        <Card
          title="Publication"
          actions={
            restated && (
              <Link
                class="button primary"
                to={path`/restatements/${restated.events!}`}
                given={{ day, variant }}
              >
                Why it was restated
              </Link>
            )
          }
        >
          <Facts
            of={{
              Published: <Cited {...published} />,
              Restated: restated && <Cited {...restated} />,
            }}
          />
        </Card>
      )}
      {divisor.length > 0 && (
        <Card title={title}>
          <DataTable
            label={title}
            rows={divisor}
            pageRows={15}
            fixed
            classOf={(step) => Boolean(step.value) && 'total'}
            columns={[
              wordsColumn('Step', 'item'),
              security,
              row('divisor') !== undefined && {
                title: 'Divisor',
                kind: 'number',
                cell: (step) => significant(step.value ?? step.divisor),
              },
              why,
            ]}
          />
        </Card>
      )}
      <Card
        title="Each member's part"
        lead="In index points, largest first. They sum to the day's move."
      >
        <DataTable
          label="Contributions"
          rows={rows.filter((step) => step.points)}
          columns={[
            security,
            wordsColumn('Part', 'item'),
            numberColumn('Points', 'points', points),
            why,
          ]}
        />
      </Card>
      {sources.length > 0 && (
        <Card title="Files" lead="Where the facts behind this level were imported from.">
          <DataTable
            label="Files"
            rows={sources}
            pageRows={10}
            columns={[{ ...why, title: 'File' }]}
          />
        </Card>
      )}
    </>
  );
}
