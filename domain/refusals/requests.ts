import type { RefusalRows } from './sort';

/** Requests, credentials and settings. */
// prettier-ignore
export const REQUEST_REFUSALS = {
  'bad-expiry': ['invalid', "A token's expiry is in the past or too far off."],
  'bad-known-at': ['invalid', '`known-at` is neither a timestamp nor a position that the log has reached.'],
  'bad-parameter': ['invalid', 'A parameter of a query, or of a rulebook, is unknown or has a value that it cannot take.'],
  'bad-request': ['invalid', 'The server cannot read the HTTP request.'],
  'bad-setting': ['invalid', 'An environment variable has a value that it cannot take.'],
  'body-incomplete': ['invalid', "The request's body ended early. As 409: a committee lacks the seats that its constitution needs."],
  'body-too-large': ['too-large', "The request's body is above its route's limit."],
  'console-not-built': ['not-found', 'The server has no built console to serve.'],
  'document-invalid': ['invalid', 'A JSON or YAML document cannot be parsed.'],
  'encoding-unsupported': ['invalid', "The request's body is compressed."],
  'forbidden': ['forbidden', "The caller's roles do not allow this."],
  'idempotency-key-reused': ['conflict', 'The idempotency key was used for other content.'],
  'internal-error': ['damaged', 'The program failed. Its log has the cause.'],
  'invalid-command': ['invalid', 'A command has a missing, unknown or malformed field.'],
  'not-found': ['not-found', 'There is no such route.'],
  'payload-too-large': ['too-large', 'The HTTP server refused the request for its size.'],
  'rate-limited': ['too-many', 'The caller has sent too many requests.'],
  'server-busy': ['unavailable', 'Too many requests are waiting.'],
  'sign-in-invalid': ['unauthenticated', 'The sign-in link has been used or has expired.'],
  'sign-on-unavailable': ['unavailable', 'The identity provider cannot be reached.'],
  'token-expired': ['unauthenticated', 'The token is past its expiry.'],
  'token-invalid': ['unauthenticated', "The token is not this ledger's, or fails its checks."],
  'token-missing': ['unauthenticated', 'The route needs a bearer token.'],
  'token-revoked': ['unauthenticated', 'The token was revoked.'],
  'too-many-streams': ['too-many', 'The caller holds as many live streams as it may.'],
  'unknown-command': ['invalid', 'No command has that name.'],
  'unknown-token': ['not-found', 'No token has that id.'],
  'unsupported-media-type': ['invalid', 'The route does not take that content type.'],
} as const satisfies RefusalRows;
