import type { FunctionComponent } from 'preact';
import type { Client } from '../api/client';
import { AccessPage } from '../pages/access';
import { ApprovalsPage } from '../pages/approvals';
import { EventPage } from '../pages/audit/event';
import { ReportPage } from '../pages/audit/report';
import { TrailPage } from '../pages/audit/trail';
import { VerifyPage } from '../pages/audit/verify';
import { CorrectionsPage } from '../pages/data/corrections';
import { ImportPage } from '../pages/data/import';
import { RestatementPage } from '../pages/data/restatement';
import { DayPage } from '../pages/day/day';
import { DocketPage } from '../pages/home/docket';
import { ConstitutionPage } from '../pages/governance/constitution';
import { JobsPage } from '../pages/jobs';
import { InterestsPage } from '../pages/meetings/interests';
import { WebhooksPage } from '../pages/webhooks';
import { AmendmentsPage } from '../pages/governance/amendments';
import { AnnouncementsPage } from '../pages/governance/announcements';
import { AppealsPage } from '../pages/governance/appeals';
import { CommitteesPage } from '../pages/governance/committees';
import { DecisionPage, DecisionsPage } from '../pages/governance/decisions';
import { ExceptionsPage } from '../pages/governance/exceptions';
import { ComparePage } from '../pages/indices/compare';
import { ExplanationPage } from '../pages/indices/explanation';
import { IndexPage } from '../pages/indices/index-page';
import { IndicesPage } from '../pages/indices/indices';
import { SecurityPage } from '../pages/indices/security';
import { MeetingPage } from '../pages/meetings/meeting';
import { MeetingsPage } from '../pages/meetings/meetings';
import { MinutesPage } from '../pages/meetings/minutes';
import { ResearchPage } from '../pages/research';
import { ReviewsPage } from '../pages/reviews/reviews';
import { WorkbenchPage } from '../pages/reviews/workbench';
import type { PageProps } from '../parts/page';
import { ReconcilePage } from '../pages/indices/reconcile';

interface Route {
  /** Each `*` is a name that the page takes. */
  readonly path: string;
  /** The operation of the API without which the page is of no use. */
  readonly needs: string;
  readonly page: FunctionComponent<PageProps>;
}

interface Entry extends Route {
  readonly label: string;
  readonly within: readonly Route[];
}

const route = (path: string, needs: string, page: Route['page']): Route => ({ path, needs, page });
const entry = (label: string, own: Route, ...within: Route[]): Entry => ({ label, ...own, within });

export const MENU: Readonly<Record<string, readonly Entry[]>> = {
  Overview: [
    entry('Docket', route('/', 'get-docket', DocketPage)),
    entry('Approvals', route('/approvals', 'get-approvals', ApprovalsPage)),
    entry(
      'Indices',
      route('/indices', 'get-indices', IndicesPage),
      route('/indices/*', 'get-levels', IndexPage),
      route('/indices/*/explanation', 'get-explain', ExplanationPage),
      route('/securities/*', 'get-story', SecurityPage),
      route('/compare', 'get-explain-difference', ComparePage),
    ),
    entry('Research', route('/research', 'get-research-report', ResearchPage)),
    entry('Announcements', route('/announcements', 'get-announcements', AnnouncementsPage)),
  ],
  Governance: [
    entry(
      'Meetings',
      route('/meetings', 'get-meetings', MeetingsPage),
      route('/meetings/*', 'get-meeting', MeetingPage),
      route('/meetings/*/minutes', 'get-minutes', MinutesPage),
    ),
    entry(
      'Reviews',
      route('/reviews', 'get-reviews', ReviewsPage),
      route('/reviews/*/*', 'get-review', WorkbenchPage),
    ),
    entry(
      'Decisions',
      route('/decisions', 'get-decisions', DecisionsPage),
      route('/decisions/*', 'get-decision', DecisionPage),
    ),
    entry('Exceptions', route('/exceptions', 'get-exceptions', ExceptionsPage)),
    entry('Amendments', route('/amendments', 'get-amendments', AmendmentsPage)),
    entry('Appeals', route('/appeals', 'get-appeals', AppealsPage)),
    entry(
      'Committees',
      route('/committees', 'get-bodies', CommitteesPage),
      route('/committees/*', 'get-bodies', ConstitutionPage),
    ),
    entry('Interests', route('/interests', 'get-interests', InterestsPage)),
  ],
  'The record': [
    entry('End of day', route('/day', 'get-findings', DayPage)),
    entry('Import', route('/import', 'import', ImportPage)),
    entry(
      'Corrections',
      route('/corrections', 'get-differences', CorrectionsPage),
      route('/restatements/*', 'get-explain-restatement', RestatementPage),
    ),
    entry(
      'Audit trail',
      route('/events', 'get-log', TrailPage),
      route('/events/*', 'get-event', EventPage),
    ),
    entry('Reconcile', route('/reconcile', 'reconcile', ReconcilePage)),
    entry('Audit report', route('/report', 'get-audit-report', ReportPage)),
    entry('Verify and export', route('/verify', 'get-verify', VerifyPage)),
  ],
  Administration: [
    entry('Access', route('/access', 'get-tokens', AccessPage)),
    entry('Jobs', route('/jobs', 'get-jobs', JobsPage)),
    entry('Webhooks', route('/webhooks', 'get-webhooks', WebhooksPage)),
  ],
};

function namesIn(path: string, route: Route): string[] | undefined {
  const match = new RegExp(`^${route.path.replaceAll('*', '([^/]+)')}$`).exec(path);
  try {
    return match?.slice(1).map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

/** The page at a path, and its place in the menu. Without the docket, the indices are home. */
export function resolve(
  asked: string,
  client: Client,
): (Route & PageProps & { entry: Entry }) | undefined {
  const path = asked === '/' && !client.may('get-docket') ? '/indices' : asked;
  for (const owner of Object.values(MENU).flat()) {
    for (const each of [owner, ...owner.within]) {
      const names = namesIn(path, each);
      if (names) return { ...each, names, entry: owner };
    }
  }
  return undefined;
}
