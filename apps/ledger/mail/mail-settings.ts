import { Refusal } from '../../../domain/refusal';

export interface MailSettings {
  /** `smtp://` or `smtps://`, with any login. */
  readonly server: string;
  readonly from: string;
  /** Where people open the console, without a final slash. */
  readonly console: string;
}

/** Nothing is sent unless a server is named. */
export function mailSettingsFrom(env: NodeJS.ProcessEnv): MailSettings | undefined {
  if (!env.INDEX_LEDGER_SMTP) return undefined;
  const setting = (name: string, wanted: string, pattern: RegExp): string => {
    const value = env[name]?.trim() ?? '';
    if (pattern.test(value)) return value;
    // The value could hold a password.
    throw new Refusal('bad-setting', `To send email, ${name} must be ${wanted}.`, {
      remedy: 'Set it, or leave INDEX_LEDGER_SMTP out.',
    });
  };
  return {
    server: setting('INDEX_LEDGER_SMTP', 'an smtp:// or smtps:// address', /^smtps?:\/\/\S+$/),
    from: setting('INDEX_LEDGER_MAIL_FROM', "the sender's address", /^[^\r\n]*\S@\S[^\r\n]*$/),
    console: setting('INDEX_LEDGER_URL', "the console's address", /^https?:\/\/[^\s#?]+$/).replace(
      /\/+$/,
      '',
    ),
  };
}
