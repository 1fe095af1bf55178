import { userInfo } from 'node:os';
import { keysOf } from '$lib/domain/collections';
import { may, PERMISSIONS, ROLES, type Access, type Permission } from '$lib/domain/roles';
import type { SecondStep } from '$lib/domain/users';
import { list } from '$lib/domain/words';
import type { Db } from './db/connect';
import type { Vault } from './db/vault';
import { Refusal } from './refusal';

export interface Actor extends Access {
	/** Null on the command line. */
	id: string | null;
	name: string;
}

/** What every piece of work gets: where the data is, and who is asking. */
export interface Context {
	db: Db;
	vault: Vault;
	actor: Actor;
	/** Hears how long work is going. */
	onProgress?: (words: string) => void;
}

export interface UserContext extends Context {
	actor: Actor & {
		id: string;
		email: string;
		/** Absent where the server acts for a user who is not there. */
		session?: {
			id: string;
			deviceId: string | null;
			userAgent: string | null;
			lacks: SecondStep | null;
		};
	};
}

/** Whoever can run the program can read its key, so roles would not hold them back. */
export function commandLineActor(): Actor {
	let account = 'unknown';
	try {
		account = userInfo().username;
	} catch {
		// A container may run under an id that has no account.
	}
	return { id: null, name: `Command line (${account})`, roles: keysOf(ROLES), campuses: [] };
}

/** On the command line there is no user, so the account's name tells people apart. */
export const isSamePerson = (actor: Actor, id: string | null, name: string | null): boolean =>
	actor.id === id && (id !== null || actor.name === name);

export function requirePermission({ actor }: Context, permission: Permission): void {
	if (may(actor, permission)) return;
	const [action, roles] = PERMISSIONS[permission];
	const needed = list(
		roles.map((role) => ROLES[role]),
		'or'
	);
	throw new Refusal(`You may not ${action}. That takes the role ${needed}.`, 'notAllowed');
}

/** Runs in a transaction, joining the caller's if there is one. */
export function inTransaction<Caller extends Context, Result>(
	context: Caller,
	work: (context: Caller) => Promise<Result>
): Promise<Result> {
	if (context.db.isTransaction) return work(context);
	return context.db.transaction().execute((db) => work({ ...context, db }));
}
