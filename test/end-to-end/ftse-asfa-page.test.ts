import { followPage } from '../support/manual';

test("the FTSE ASFA page's commands print what it shows", () => {
  followPage('docs/rulebooks/ftse-asfa.md');
});
