// Signing in with a district's Google or Microsoft account, by OpenID Connect.
import * as oidc from 'openid-client';
import type { Context } from '../context';
import type { Db } from '../db/connect';
import { Refusal } from '../refusal';
import { isLoopback, readSignInSettings, type SignInSettings } from './settings';

export const RETURN_PATH = '/api/auth/provider/return';
export const ATTEMPT_SECONDS = 600;

type Source = Pick<Context, 'db' | 'vault'>;
interface Attempt {
	origin: string;
	state: string;
	nonce: string;
	verifier: string;
	until: number;
}

const failed = (error: unknown): never => {
	throw new Refusal(
		`The district's account provider did not sign you in: ${(error as Error).message}.`
	);
};

async function discover({ db, vault }: Source): Promise<[oidc.Configuration, SignInSettings]> {
	const settings = await readSignInSettings(db);
	const { issuer, clientId, clientSecretSealed } = settings;
	if (!issuer || !clientId || !clientSecretSealed)
		throw new Refusal('This district signs in by password only.');
	const url = new URL(issuer);
	const execute = [
		oidc.enableNonRepudiationChecks,
		...(isLoopback(url) ? [oidc.allowInsecureRequests] : [])
	];
	return [
		await oidc
			.discovery(url, clientId, vault.open(clientSecretSealed), undefined, { execute, timeout: 10 })
			.catch(failed),
		settings
	];
}

/** Gives where to send the browser, and what it must bring back in a cookie. */
export async function startAttempt(
	source: Source,
	origin: string
): Promise<{ url: string; sealed: string }> {
	const [provider] = await discover(source);
	const attempt: Attempt = {
		origin,
		state: oidc.randomState(),
		nonce: oidc.randomNonce(),
		verifier: oidc.randomPKCECodeVerifier(),
		until: Date.now() + ATTEMPT_SECONDS * 1000
	};
	const url = oidc.buildAuthorizationUrl(provider, {
		redirect_uri: origin + RETURN_PATH,
		scope: 'openid email profile',
		// On a shared tablet the provider may still remember the last person.
		prompt: 'select_account',
		max_age: '0',
		state: attempt.state,
		nonce: attempt.nonce,
		code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
		code_challenge_method: 'S256'
	});
	return { url: url.href, sealed: source.vault.seal(JSON.stringify(attempt)) };
}

function openAttempt({ vault }: Source, sealed: string): Attempt | undefined {
	try {
		const attempt = JSON.parse(vault.open(sealed)) as Attempt;
		return attempt.until > Date.now() ? attempt : undefined;
	} catch {
		return undefined;
	}
}

/** The address finds the user. From then on only the same account at the provider is theirs. */
async function userFor(db: Db, email: string, { iss, sub }: oidc.IDToken): Promise<string> {
	const user = await db
		.selectFrom('users')
		.select('id')
		.where((row) => row.and({ email, active: true }))
		.executeTakeFirst();
	if (!user)
		throw new Refusal(
			`No Paydate user may sign in as ${email}. Ask your administrator.`,
			'notAllowed'
		);
	const { accountId } = await db
		.insertInto('credentials')
		.values({ userId: user.id, providerId: iss, accountId: sub })
		.onConflict((conflict) =>
			conflict.columns(['userId', 'providerId']).doUpdateSet({ providerId: iss })
		)
		.returning('accountId')
		.executeTakeFirstOrThrow();
	if (accountId !== sub)
		throw new Refusal(
			`${email} belonged to another account when it last signed in. Ask your administrator.`,
			'notAllowed'
		);
	return user.id;
}

/** Gives the user whom the provider vouches for. `path` is where it sent the browser back to. */
export async function finishAttempt(source: Source, sealed: string, path: string): Promise<string> {
	const attempt = openAttempt(source, sealed);
	if (!attempt)
		throw new Refusal('That sign-in was begun too long ago, or in another browser. Try again.');
	const [provider, settings] = await discover(source);
	const tokens = await oidc
		.authorizationCodeGrant(provider, new URL(attempt.origin + path), {
			expectedState: attempt.state,
			expectedNonce: attempt.nonce,
			pkceCodeVerifier: attempt.verifier,
			idTokenExpected: true
		})
		.catch(failed);
	const claims = tokens.claims();
	// Microsoft does not vouch for `email`. The sign-in name is set by the district's own directory.
	const email =
		settings.provider === 'microsoft'
			? claims?.preferred_username
			: claims?.email_verified === true && claims.email;
	if (!claims || typeof email !== 'string')
		throw new Refusal('The provider did not vouch for an e-mail address.', 'notAllowed');
	return userFor(source.db, email.toLowerCase(), claims);
}
