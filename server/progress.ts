// How far long work has got. It is written as its connection's name, which PostgreSQL shows to
// every server before the work commits, and forgets when the transaction ends.
import { sql } from 'kysely';
import type { Actor, Context } from './context';

const prefixOf = ({ id }: Actor): string => `paydate ${id?.slice(0, 8) ?? 'command'}: `;

/** The words must be ASCII, and at most 45 characters. */
export async function showProgress(
	{ db, actor, onProgress }: Context,
	words: string
): Promise<void> {
	onProgress?.(words);
	await sql`select set_config('application_name', ${prefixOf(actor) + words}, true)`.execute(db);
}

/** Of the user's own work. */
export async function readProgress({ db, actor }: Context): Promise<string | null> {
	const { rows } = await sql<{ name: string }>`
		select application_name as name from pg_stat_activity
		where datname = current_database() and starts_with(application_name, ${prefixOf(actor)})`.execute(
		db
	);
	return rows[0]?.name.slice(prefixOf(actor).length) ?? null;
}
