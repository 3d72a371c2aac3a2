import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Duty } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { FormButton } from '../../forms/form-button';
import { publish } from '../../forms/specs/operations';
import { Badge } from '../../parts/badge';
import { momentColumn, textColumn, wordsColumn, FAMILY_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { date, readable, whole } from '../../parts/format';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Figures, Page } from '../../parts/page';
import { Importer } from '../data/import';
import { Findings, shared } from './findings';

const IMPORTS_SHOWN = 5;

/** The operator's day, in its order: files in, findings, publication. */
export function DayPage(): VNode {
  const { today, on } = usePage();
  const waiting = useQuery('docket', { kind: 'publication', through: on });
  return (
    <Page
      title="End of day"
      lead={`The files, the findings and the levels, up to ${date(on ?? today)}.`}
    >
      <Loaded asked={waiting}>{({ rows }) => <Day waiting={rows} />}</Loaded>
    </Page>
  );
}

function Day({ waiting }: { waiting: readonly Duty[] }): VNode {
  const { today, on } = usePage();
  const findings = useQuery('findings', { from: waiting[0]?.due ?? on ?? today, to: on });
  const hold = useQuery('controls').answer?.rows.find(({ control }) => control === 'hold')?.state;
  const open = findings.answer?.rows.filter(({ state }) => state === 'open');
  const standing = ({ family, due }: Duty): VNode | undefined => {
    const first = open?.find((each) => each.family === family && each.date >= due);
    if (!first) return open && <Badge status="ready" />;
    const label = `${hold === 'on' ? 'Held' : 'In doubt'} from ${date(first.date)}`;
    return <Badge status="held" label={label} />;
  };
  return (
    <>
      <Figures
        of={{
          'Families to publish': whole(waiting.length),
          'Open findings': open && whole(shared(open).length),
          Hold: hold && (hold === 'on' ? 'On' : 'Off'),
        }}
      />
      <FilesIn />
      <Loaded asked={findings}>
        {({ rows, notes }) => (
          <>
            <Notes notes={notes} />
            <Findings rows={shared(rows)} />
          </>
        )}
      </Loaded>
      <Card
        title="Publication"
        lead={hold === 'off' && 'The hold is off, so a day goes out even with open findings.'}
        actions={waiting.length > 0 && <FormButton form={publish} look="primary" />}
      >
        <DataTable
          label="Days to publish"
          rows={waiting}
          empty="Every day with prices is published."
          columns={[
            FAMILY_COLUMN,
            { title: 'What', cell: (duty) => readable(duty.what) },
            { title: 'State', kind: 'tight', cell: standing },
          ]}
        />
      </Card>
    </>
  );
}

function FilesIn(): VNode {
  const { mayRecord } = usePage();
  const [isImporting, setImporting] = useState(false);
  const sources = useQuery('sources', { last: IMPORTS_SHOWN });
  return (
    <>
      <Card
        title="Files in"
        actions={
          mayRecord('import') && (
            <button aria-expanded={isImporting} onClick={() => setImporting(!isImporting)}>
              Import files
            </button>
          )
        }
      >
        <Loaded asked={sources}>
          {({ rows }) => (
            <DataTable
              label="Latest files"
              rows={rows.toReversed()}
              pageRows={IMPORTS_SHOWN}
              empty="No file has been imported."
              columns={[
                momentColumn('Imported', 'recorded'),
                textColumn('File', 'file'),
                wordsColumn('Kind', 'kind'),
                textColumn('By', 'actor'),
              ]}
            />
          )}
        </Loaded>
      </Card>
      {isImporting && mayRecord('import') && <Importer done={() => setImporting(false)} />}
    </>
  );
}
