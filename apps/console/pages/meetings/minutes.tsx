import type { VNode } from 'preact';
import { Download } from '../../parts/download';
import { readable, words } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { Loaded } from '../../parts/loaded';
import { Facts, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';
import type { Sitting } from '../../../client/client';

import { FormButton } from '../../forms/form-button';
import * as forms from '../../forms/specs/minutes';
import { samePerson } from '../../parts/people';
import { useSpeaker } from './speaker';

const STAGES = ['draft', 'circulated', 'approved', 'signed'] as const;

export function MinutesPage({ names: [id = ''] }: PageProps): VNode {
  const minutes = useQuery('minutes', { id, as: 'rows' });
  const held = useQuery('meeting', { id }).answer?.details;
  return (
    <Page
      above={['The meeting', path`/meetings/${id}`]}
      title={readable(minutes.answer?.rows[0]?.heading ?? 'Minutes')}
      actions={
        <>
          <Download query="minutes" given={{ id, as: 'pdf' }}>
            PDF
          </Download>
          <Download query="minutes" given={{ id, as: 'word' }}>
            Word
          </Download>
          <button onClick={() => print()}>Print</button>
          {held?.minutes && <Steps meeting={held} />}
        </>
      }
    >
      {held?.minutes && (
        <ol class="stages" aria-label="Progress of the minutes">
          {STAGES.map((stage, at) => (
            <li
              class={at <= STAGES.indexOf(held.minutes!) ? 'reached' : undefined}
              aria-current={stage === held.minutes ? 'step' : undefined}
            >
              {words(stage)}
            </li>
          ))}
        </ol>
      )}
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

function Steps({ meeting }: { meeting: Sitting }): VNode {
  const { id, body, date, minutes, minutesSha256: sha256, signers = [] } = meeting;
  const signer = useSpeaker();
  const maySign = signer === undefined || signers?.some((each) => samePerson(each, signer));
  const fixed = { meeting: id };
  return (
    <>
      <FormButton form={forms.correctMinutes} fixed={fixed} />
      {minutes === 'draft' && (
        <FormButton form={forms.circulateMinutes} fixed={fixed} look="primary" />
      )}
      {minutes === 'circulated' && (
        <>
          <FormButton form={forms.circulateMinutes} fixed={fixed}>
            Circulate again
          </FormButton>
          <FormButton form={forms.approveMinutes} fixed={{ ...fixed, body, date }} look="primary" />
        </>
      )}
      {minutes === 'approved' && maySign && (
        <FormButton
          form={forms.signMinutes}
          fixed={{ ...fixed, sha256, signer, signers }}
          look="primary"
        />
      )}
    </>
  );
}
