import { sql } from 'kysely';
import type { Db } from './connect';

/** PostgreSQL advisory lock numbers. */
export const LOCKS = {
	presence: 7201,
	payroll: 7202,
	users: 7203,
	seals: 7204,
	serving: 7205,
	nightly: 7206,
	records: 7207
} as const;

/**
 * Held to the end of the transaction. `payroll` is taken by a run and by whatever changes what a
 * run reads, so that nothing can change between checking a calculation and posting it.
 */
export async function takeLock(db: Db, name: 'payroll' | 'users' | 'seals'): Promise<void> {
	await sql`select pg_advisory_xact_lock(${LOCKS[name]})`.execute(db);
}

export async function tryLock(db: Db, name: 'serving' | 'nightly'): Promise<boolean> {
	const { rows } = await sql`select where pg_try_advisory_xact_lock(${LOCKS[name]})`.execute(db);
	return rows.length > 0;
}

/** PostgreSQL has room for only some thousands of locks. */
const MOST_LOCKED_SINGLY = 500;

/** Locks records that may not exist yet. One order for everyone rules out deadlock. */
export async function lockIds(db: Db, ids: readonly string[]): Promise<void> {
	if (ids.length > MOST_LOCKED_SINGLY) return lockEveryId(db);
	await sql`
		select pg_advisory_xact_lock(key)
		from (select distinct hashtextextended(id, 0) as key from unnest(${ids}::text[]) as id order by 1) as keys
		where (select pg_advisory_xact_lock_shared(${LOCKS.records}) is not null)
			and current_setting('paydate.every_id', true) is distinct from 'locked'`.execute(db);
}

/** For work on more records than could be locked one by one. */
export async function lockEveryId(db: Db): Promise<void> {
	await sql`select pg_advisory_xact_lock(${LOCKS.records}), set_config('paydate.every_id', 'locked', true)`.execute(
		db
	);
}
