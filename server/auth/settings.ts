import type { Cells } from '$lib/domain/records/fields';
import { DEFAULT_IDLE_MINUTES, SIGN_IN_FIELDS, type Provider } from '$lib/domain/users';
import { audit } from '../audit';
import { inTransaction, requirePermission, type Context } from '../context';
import { upsertRows } from '../db/bulk';
import type { Db } from '../db/connect';
import type { Row } from '../db/schema';
import { readOrRefuse, Refusal } from '../refusal';

export type SignInSettings = Omit<Row<'signInSettings'>, 'one'>;

const NO_PROVIDER = { provider: null, issuer: null, clientId: null, clientSecretSealed: null };

export async function readSignInSettings(db: Db): Promise<SignInSettings> {
	const stored = await db.selectFrom('signInSettings').selectAll().executeTakeFirst();
	return stored ?? { twoStepRequired: false, idleMinutes: DEFAULT_IDLE_MINUTES, ...NO_PROVIDER };
}

export async function showSignInSettings(
	context: Context
): Promise<Omit<SignInSettings, 'clientSecretSealed'>> {
	requirePermission(context, 'seeUsers');
	const { twoStepRequired, idleMinutes, provider, issuer, clientId } = await readSignInSettings(
		context.db
	);
	return { twoStepRequired, idleMinutes, provider, issuer, clientId };
}

export const isLoopback = ({ hostname }: URL): boolean =>
	/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

export function issuerOf(provider: Provider, typed: string | null): string {
	if (provider === 'google' && !typed) return 'https://accounts.google.com';
	const issuer =
		provider === 'microsoft' && /^[\da-f-]{36}$/i.test(typed ?? '')
			? `https://login.microsoftonline.com/${typed?.toLowerCase()}/v2.0`
			: (typed ?? '');
	const url = URL.canParse(issuer) ? new URL(issuer) : undefined;
	if (!url || !(url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url))))
		throw new Refusal(
			`Issuer: type ${provider === 'microsoft' ? 'the directory (tenant) ID' : 'an https address'}.`,
			'invalid'
		);
	// Anyone can make a directory of their own, and give its users any address.
	if (/\/(common|organizations|consumers)(\/|$)/i.test(url.pathname))
		throw new Refusal(
			"Issuer: this would admit every organization's accounts. Use your own directory (tenant) ID.",
			'invalid'
		);
	return issuer;
}

export function saveSignInSettings(context: Context, cells: Cells): Promise<void> {
	requirePermission(context, 'manageUsers');
	const { twoStepRequired, idleMinutes, provider, clientId, clientSecret, ...typed } = readOrRefuse(
		SIGN_IN_FIELDS,
		cells
	);
	return inTransaction(context, async (context) => {
		const { db, vault } = context;
		const old = await readSignInSettings(db);
		const issuer = provider && issuerOf(provider, typed.issuer);
		// A secret is never carried over to another provider.
		const clientSecretSealed = clientSecret
			? vault.seal(clientSecret)
			: old.issuer === issuer
				? old.clientSecretSealed
				: null;
		if (provider && !(clientId && clientSecretSealed))
			throw new Refusal(
				'District accounts need the Client ID and Client Secret that the provider gave you.',
				'invalid'
			);
		const accounts = provider ? { provider, issuer, clientId, clientSecretSealed } : NO_PROVIDER;
		await upsertRows(
			db,
			'signInSettings',
			['one'],
			[{ one: true, twoStepRequired, idleMinutes, ...accounts }]
		);
		await audit(context, {
			action: 'signIn.settings',
			summary: `Set sign-in: a code is ${twoStepRequired ? 'required of office roles' : 'optional'}, devices lock after ${idleMinutes} minutes, district accounts ${issuer ? `from ${issuer}` : 'off'}`
		});
	});
}
