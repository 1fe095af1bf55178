import { createTransport, type Transporter } from 'nodemailer';
import { SMTP_FIELDS } from '$lib/domain/mail';
import type { Cells } from '$lib/domain/records/fields';
import { audit } from '../audit';
import { requirePermission, type Context } from '../context';
import type { Db } from '../db/connect';
import type { Row } from '../db/schema';
import { readOrRefuse, Refusal } from '../refusal';

export const NO_SMTP = 'No e-mail server has been set up. An administrator does that under E-mail.';
const PATIENCE_MS = 20_000;

export const readSettings = (db: Db): Promise<Row<'smtpSettings'> | undefined> =>
	db.selectFrom('smtpSettings').selectAll().executeTakeFirst();

export async function openTransport({
	db,
	vault
}: Pick<Context, 'db' | 'vault'>): Promise<Transporter> {
	const settings = await readSettings(db);
	if (!settings) throw new Refusal(NO_SMTP);
	const { host, port, security, sender, userName, passwordSealed } = settings;
	return createTransport(
		{
			...{
				host,
				port,
				secure: security === 'tls',
				requireTLS: security === 'starttls',
				ignoreTLS: security === 'none'
			},
			...{
				connectionTimeout: PATIENCE_MS,
				greetingTimeout: PATIENCE_MS,
				socketTimeout: 3 * PATIENCE_MS
			},
			auth: userName
				? { user: userName, pass: passwordSealed ? vault.open(passwordSealed) : '' }
				: undefined
		},
		{ from: sender }
	);
}

export async function readSmtp(
	context: Context
): Promise<Omit<Row<'smtpSettings'>, 'passwordSealed' | 'one'> | null> {
	requirePermission(context, 'manageEmail');
	return (
		(await context.db
			.selectFrom('smtpSettings')
			.select(['host', 'port', 'security', 'sender', 'userName'])
			.executeTakeFirst()) ?? null
	);
}

export async function saveSmtp(context: Context, cells: Cells): Promise<void> {
	requirePermission(context, 'manageEmail');
	const { password, ...settings } = readOrRefuse(SMTP_FIELDS, cells);
	// A password is never carried over to another server.
	const old = await readSettings(context.db);
	const row = {
		...settings,
		passwordSealed: password
			? context.vault.seal(password)
			: old?.host === settings.host
				? old.passwordSealed
				: null
	};
	await context.db
		.insertInto('smtpSettings')
		.values(row)
		.onConflict((conflict) => conflict.column('one').doUpdateSet(row))
		.execute();
	await audit(context, {
		action: 'mail.settings',
		summary: `Set the e-mail server to ${settings.host}:${settings.port}`
	});
}

export async function sendTestMessage(context: Context, to: string): Promise<void> {
	requirePermission(context, 'manageEmail');
	const transport = await openTransport(context);
	await transport
		.sendMail({
			to,
			subject: 'A test from Paydate',
			text: 'Paydate can send e-mail through this server.'
		})
		.catch((error: Error) => {
			throw new Refusal(`The test message was not sent: ${error.message}`);
		});
}
