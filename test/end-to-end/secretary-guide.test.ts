import { followPage } from '../support/manual';

test("the secretary's guide runs as printed", () => followPage('docs/tutorials/secretary.md'));
