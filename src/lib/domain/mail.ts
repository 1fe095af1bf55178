import { defaulted, optional, required } from './records/fields';
import * as typed from './typed';

export const SMTP_FIELDS = {
	host: required('SMTP Server', typed.text(200)),
	port: defaulted('Port', typed.wholeNumber(1, 65535), 587),
	security: defaulted(
		'Security',
		typed.choice({ starttls: 'STARTTLS', tls: 'TLS from the start', none: 'None' }),
		'starttls'
	),
	sender: required('From Address', typed.email),
	userName: optional('User Name', typed.text(200)),
	password: optional('SMTP Password', typed.text(200), {
		secret: true,
		password: true,
		hint: 'Blank keeps the one on file.'
	})
};

export const MAILING_FIELDS = {
	subject: required('E-mail Subject', typed.text(150)),
	message: required('E-mail Message', typed.text(2000))
};

export const MAIL_STATES = {
	waiting: 'Waiting',
	sending: 'Sending',
	sent: 'Sent',
	failed: 'Failed',
	unknown: 'Not known'
} as const;
export type MailState = keyof typeof MAIL_STATES;
