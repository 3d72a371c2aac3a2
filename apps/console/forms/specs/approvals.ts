import { field, type Form, hidden, optional } from '../form';
import { REASON } from './pickers';

const NOTE = optional(field('note', 'Remark'));

export const approve: Form = {
  command: 'approve',
  title: 'Approve',
  lead: 'It is carried out at once. If it would no longer do what is shown, you are told, and can preview it afresh.',
  submit: 'Approve and carry out',
  previews: true,
  fields: [hidden('id'), NOTE],
  finish: (body, _, seen) => ({ ...body, effect: seen?.effect }),
};

export const reject: Form = {
  command: 'reject',
  title: 'Reject',
  submit: 'Reject the request',
  fields: [hidden('id'), NOTE],
};

export const cancelRequest: Form = {
  command: 'cancel-request',
  title: 'Take it back',
  submit: 'Take back the request',
  fields: [hidden('id'), NOTE],
};

export const turnOn: Form = {
  command: 'set-controls',
  title: 'Turn on',
  submit: 'Turn it on',
  checks: 'warnings',
  fields: [hidden('on'), optional(REASON)],
};

export const turnOff: Form = {
  command: 'set-controls',
  title: 'Turn off',
  submit: 'Turn it off',
  fields: [hidden('off'), optional(REASON)],
};
