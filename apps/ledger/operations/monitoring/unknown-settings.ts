const PREFIX = 'INDEX_LEDGER_';

/** Every variable that a server or a worker reads. */
const SETTING_NAMES: readonly string[] = [
  ...['DATA', 'STORE', 'QUEUE', 'SIGNING_KEY', 'END_OF_DAY', 'LEASE_MS', 'LOG_LEVEL', 'PROXY'],
  ...['RATE_LIMIT', 'SMTP', 'MAIL_FROM', 'URL'],
  ...['OIDC_ISSUER', 'OIDC_AUDIENCE', 'OIDC_JWKS', 'OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET'],
  ...['OIDC_SCOPE', 'OIDC_NAME_CLAIM', 'OIDC_ROLES_CLAIM', 'OIDC_ROLE_MAP'],
].map((name) => PREFIX + name);

/** Names that look like settings and are not. A misspelt one silently leaves its feature off. */
export function unknownSettings(environment: NodeJS.ProcessEnv): string[] {
  return Object.keys(environment).filter(
    (name) => name.toUpperCase().startsWith(PREFIX) && !SETTING_NAMES.includes(name),
  );
}
