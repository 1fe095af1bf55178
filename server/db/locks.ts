import { sql } from 'kysely';
import type { Db } from './connect';

/** PostgreSQL advisory lock numbers. */
export const LOCKS = {
	presence: 7201,
	payroll: 7202,
	users: 7203,
	seals: 7204,
	serving: 7205
} as const;

/**
 * Held to the end of the transaction. `payroll` is taken by a run and by whatever changes what a
 * run reads, so that nothing can change between checking a calculation and posting it.
 */
export async function takeLock(db: Db, name: 'payroll' | 'users' | 'seals'): Promise<void> {
	await sql`select pg_advisory_xact_lock(${LOCKS[name]})`.execute(db);
}

/** Locks records that may not exist yet. One order for everyone rules out deadlock. */
export async function lockIds(db: Db, ids: readonly string[]): Promise<void> {
	await sql`
		select pg_advisory_xact_lock(key)
		from (select distinct hashtextextended(id, 0) as key from unnest(${ids}::text[]) as id order by 1) as keys
	`.execute(db);
}
