import { Migrator, sql, type Migration } from 'kysely';
import { Refusal } from '../../refusal';
import type { Db } from '../connect';

/** Applied in name order, in one transaction. A released file is never edited: add the next. */
const FILES = import.meta.glob<string>('./*.sql', {
	query: '?raw',
	import: 'default',
	eager: true
});

const MIGRATIONS: Record<string, Migration> = Object.fromEntries(
	Object.entries(FILES).map(([path, text]) => [
		path.slice('./'.length, -'.sql'.length),
		{ up: async (db) => void (await sql.raw(text).execute(db)) } satisfies Migration
	])
);

/** The tables that hold a district's data. A shared database may have others, which are not ours. */
export const TABLES: readonly string[] = Object.values(FILES)
	.flatMap((text) => text.match(/(?<=^create table )\w+/gm) ?? [])
	.filter((table) => table !== 'installation');

export const VERSIONS: readonly string[] = Object.keys(MIGRATIONS).sort();

const migrator = (db: Db): Migrator =>
	new Migrator({
		db: db.withoutPlugins(),
		provider: { getMigrations: () => Promise.resolve(MIGRATIONS) }
	});

/** The last migration applied; undefined in a new database. */
export async function versionOf(db: Db): Promise<string | undefined> {
	return (await migrator(db).getMigrations()).findLast(({ executedAt }) => executedAt)?.name;
}

/** False once a newer Paydate has migrated it. */
export async function isCurrent(db: Db): Promise<boolean> {
	const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
	return rows.every(({ name }) => VERSIONS.includes(name));
}

export async function migrate(db: Db, to?: string): Promise<void> {
	const { error } = await (to ? migrator(db).migrateTo(to) : migrator(db).migrateToLatest());
	if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
		throw new Refusal('This database was written by a newer Paydate. Update Paydate to open it.');
	}
	if (error) throw error;
}
