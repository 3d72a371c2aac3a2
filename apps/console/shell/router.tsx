import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { problemOf } from '../api/problem';
import { Empty } from '../parts/loaded';
import { Page } from '../parts/page';
import { Refusal } from '../parts/refusal';
import { usePage } from '../context/page-context';
import { resolve } from './routes';

export function Router(): VNode {
  const { client, path } = usePage();
  const [error] = useErrorBoundary();
  const found = resolve(path, client);
  if (error) {
    return (
      <Page title="This page cannot be shown">
        <Refusal problem={problemOf(error)} />
      </Page>
    );
  }
  if (!found) {
    return (
      <Page title="No such page">
        <Empty>There is nothing at this address. Choose a page from the menu.</Empty>
      </Page>
    );
  }
  if (!client.may(found.needs)) {
    return (
      <Page title="Not open to your role">
        <Empty>Your administrator can give you access to this page.</Empty>
      </Page>
    );
  }
  return <found.page names={found.names} />;
}
