/** The parts of the product. The catalogues list each command and query under one of them. */
export type Feature =
  | 'indices'
  | 'facts'
  | 'publication'
  | 'governance'
  | 'live'
  | 'webhooks'
  | 'audit'
  | 'access'
  | 'operations';
