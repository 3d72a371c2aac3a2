import type { ComponentChildren, VNode } from 'preact';
import type { Duty } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { FormButton } from '../../forms/form-button';
import { defineIndex } from '../../forms/specs/administration';
import { publish } from '../../forms/specs/operations';
import { Badge } from '../../parts/badge';
import { Link } from '../../parts/links';
import { Card } from '../../parts/page';
import { EstablishButton } from '../governance/committees';

interface Step {
  readonly title: string;
  readonly why: string;
  readonly isDone: boolean;
  readonly command: string;
  /** Who can take it, for someone who cannot. */
  readonly who: string;
  button(look: 'primary' | undefined): ComponentChildren;
}

const linkTo =
  (to: string, label: string): Step['button'] =>
  (look) => (
    <Link class={`button ${look ?? ''}`} to={to}>
      {label}
    </Link>
  );

/** Guides a new ledger as far as its first levels and its first committee. */
export function FirstSteps({ duties }: { duties: readonly Duty[] }): VNode | null {
  const { mayRecord, on } = usePage();
  const indices = useQuery('indices').answer?.rows;
  const bodies = useQuery('bodies').answer?.rows;
  const controls = useQuery('controls').answer?.rows;
  if (!indices || !bodies || !controls || on) return null;
  const isPublished = indices.some(({ date }) => date);
  const steps: readonly Step[] = [
    {
      title: 'Choose the controls',
      why: 'Give your colleagues access. Then hold doubtful days, and have a second person approve changes.',
      isDone: controls.some(({ since }) => since),
      command: 'set-controls',
      who: 'an admin',
      button: linkTo('/access', 'Access and controls'),
    },
    {
      title: 'Define an index',
      why: 'Its name, its rulebook, and the day and value at which it starts.',
      isDone: indices.length > 0,
      command: defineIndex.command,
      who: 'an admin',
      button: (look) => (
        <FormButton form={defineIndex} start={{ rulebook: 'custom' }} look={look} />
      ),
    },
    {
      title: 'Load its files',
      why: 'Securities, shares, opening members and closes. There is a template for each.',
      isDone: isPublished || duties.some(({ kind }) => kind === 'publication'),
      command: 'import',
      who: 'an operator',
      button: linkTo('/import', 'Import files'),
    },
    {
      title: 'Publish the first levels',
      why: 'You can preview them first.',
      isDone: isPublished,
      command: publish.command,
      who: 'an operator',
      button: (look) => (
        <FormButton form={publish} look={look}>
          Publish
        </FormButton>
      ),
    },
    {
      title: 'Establish a committee',
      why: 'From then on, it decides what changes.',
      isDone: bodies.length > 0,
      command: 'establish-body',
      who: 'a secretary',
      button: (look) => <EstablishButton look={look} />,
    },
  ];
  // A ledger may do without controls.
  const left = steps.slice(1).filter(({ isDone }) => !isDone);
  if (!left.some(({ command }) => mayRecord(command))) return null;
  const next = indices.length === 0 ? steps.find(({ isDone }) => !isDone) : left[0];
  return (
    <Card title="Set up the ledger">
      <ol class="steps">
        {steps.map((step, at) => (
          <li key={step.title}>
            <div>
              <strong>
                {at + 1}. {step.title}
              </strong>
              <p class="hint">{step.why}</p>
            </div>
            {step.isDone ? (
              <Badge status="done" />
            ) : mayRecord(step.command) ? (
              step.button(step === next ? 'primary' : undefined)
            ) : (
              <span class="hint">For {step.who}</span>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
