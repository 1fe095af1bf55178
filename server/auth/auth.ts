// Sign-in and sessions are better-auth's. Users, roles and campuses are ours.
import type { IncomingHttpHeaders } from 'node:http';
import { betterAuth } from 'better-auth';
import { APIError } from 'better-auth/api';
import { fromNodeHeaders } from 'better-auth/node';
import { MIN_PASSWORD_LENGTH } from '$lib/domain/users';
import { audit } from '../audit';
import type { UserContext } from '../context';
import { connect, type Db } from '../db/connect';
import type { Store } from '../db/open';

export const CLIENT_ADDRESS_HEADER = 'x-paydate-client-address';
const DAY = 24 * 60 * 60;

export interface Auth {
	handle(request: Request): Promise<Response>;
	/** The signed-in user with today's roles, and any cookies that renew the session. */
	identify(
		headers: IncomingHttpHeaders
	): Promise<{ actor?: UserContext['actor']; cookies: string[] }>;
	close(): Promise<void>;
}

function activeUser(db: Db, id: string): Promise<UserContext['actor'] | undefined> {
	return db
		.selectFrom('users')
		.select(['id', 'name', 'email', 'roles', 'campuses'])
		.where((row) => row.and({ id, active: true }))
		.executeTakeFirst();
}

export function createAuth({ url, db, vault }: Store): Auth {
	// Its own connections, because it wants instants as Date objects.
	const authDb = connect(url, { max: 4 });
	const record = async (userId: string, action: string, summary: string): Promise<void> => {
		const actor = await activeUser(db, userId);
		if (actor) await audit({ db, actor }, { action, summary });
	};
	const auth = betterAuth({
		database: { db: authDb, type: 'postgres' },
		secret: vault.digest('sessions'),
		telemetry: { enabled: false },
		logger: { level: 'error' },
		user: { modelName: 'users' },
		account: { modelName: 'credentials' },
		verification: { modelName: 'verifications' },
		// Long enough for a tablet to be offline over a school holiday.
		session: { modelName: 'sessions', expiresIn: 21 * DAY, updateAge: DAY },
		emailAndPassword: {
			enabled: true,
			disableSignUp: true,
			minPasswordLength: MIN_PASSWORD_LENGTH
		},
		// A whole campus can share one address.
		rateLimit: { enabled: true, customRules: { '/sign-in/email': { window: 60, max: 30 } } },
		advanced: {
			cookiePrefix: 'paydate',
			// The server marks cookies Secure itself, whenever the page came over HTTPS.
			useSecureCookies: false,
			database: { generateId: 'uuid', validateSchema: false },
			ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] }
		},
		databaseHooks: {
			session: {
				create: {
					before: async ({ userId }) => {
						if (!(await activeUser(db, userId)))
							throw new APIError('FORBIDDEN', {
								message: 'This user is switched off. Ask your administrator.'
							});
					},
					after: ({ userId }) => record(userId, 'user.signIn', 'Signed in')
				}
			},
			account: {
				update: { after: ({ userId }) => record(userId, 'user.password', 'Changed their password') }
			}
		}
	});

	return {
		handle: auth.handler,
		async identify(headers) {
			const { response, headers: renewal } = await auth.api.getSession({
				headers: fromNodeHeaders(headers),
				returnHeaders: true
			});
			return {
				actor: response ? await activeUser(db, response.user.id) : undefined,
				cookies: renewal.getSetCookie()
			};
		},
		close: () => authDb.destroy()
	};
}
