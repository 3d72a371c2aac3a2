import { followPage } from '../support/manual';

test('the commands on the access page do what it shows', () =>
  followPage('docs/administrator/access.md'));
