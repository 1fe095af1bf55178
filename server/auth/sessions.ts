import { sql } from 'kysely';
import { audit } from '../audit';
import { inTransaction, requirePermission, type Context, type UserContext } from '../context';
import type { Row } from '../db/schema';
import { requireUser } from './users';

const SYSTEMS = {
	iPad: /iPad/,
	iPhone: /iPhone/,
	Android: /Android/,
	Chromebook: /CrOS/,
	Windows: /Windows/,
	'Mac or iPad': /Macintosh/,
	Linux: /Linux/
};
const BROWSERS = {
	Edge: /Edg/,
	Firefox: /Firefox|FxiOS/,
	Chrome: /Chrome|CriOS/,
	Safari: /Safari/
};

/** `Safari on iPad` */
export function describeBrowser(userAgent: string | null | undefined): string {
	const firstOf = (known: Record<string, RegExp>): string | undefined =>
		Object.entries(known).find(([, pattern]) => pattern.test(userAgent ?? ''))?.[0];
	return [firstOf(BROWSERS), firstOf(SYSTEMS)].filter(Boolean).join(' on ') || 'A program';
}

export interface OwnSession extends Pick<Row<'sessions'>, 'id' | 'createdAt' | 'ipAddress'> {
	description: string;
	current: boolean;
}

export async function listOwnSessions({ db, actor }: UserContext): Promise<OwnSession[]> {
	const rows = await db
		.selectFrom('sessions')
		.select(['id', 'createdAt', 'ipAddress', 'userAgent'])
		.where('userId', '=', actor.id)
		.where('expiresAt', '>', sql<string>`now()`)
		.orderBy('createdAt', 'desc')
		.execute();
	return rows.map(({ userAgent, ...row }) => ({
		...row,
		description: describeBrowser(userAgent),
		current: row.id === actor.session?.id
	}));
}

/** One of the user's own sessions, or all but the present one. */
export function endOwnSessions(context: UserContext, id?: string): Promise<void> {
	return inTransaction(context, async (context) => {
		const { db, actor } = context;
		await db
			.deleteFrom('sessions')
			.where('userId', '=', actor.id)
			.where('id', id ? '=' : 'is distinct from', id ?? actor.session?.id ?? null)
			.execute();
		await audit(context, {
			action: 'user.signOut',
			summary: `Ended ${id ? 'one of their' : 'their other'} sign-ins`
		});
	});
}

export function signOutEverywhere(context: Context, userId: string): Promise<void> {
	requirePermission(context, 'manageUsers');
	return inTransaction(context, async (context) => {
		const { name } = await requireUser(context.db, userId);
		await context.db.deleteFrom('sessions').where('userId', '=', userId).execute();
		await audit(context, { action: 'user.signOut', summary: `Signed ${name} out everywhere` });
	});
}
