import { setTimeout as pause } from 'node:timers/promises';
import { sql, type Insertable, type RawBuilder } from 'kysely';
import pg from 'pg';
import { chunksOf } from '$lib/domain/collections';
import type { Db } from './connect';
import { columnsOf, Copier, snakeCase } from './copy';
import { TABLES } from './migrations';
import type { Database } from './schema';

export type NewRow<Table extends keyof Database> = Insertable<Database[Table]>;

const ROWS_A_STATEMENT = 5000;

const names = (columns: readonly string[], table = ''): RawBuilder<unknown> =>
	sql.join(columns.map((column) => sql.ref(table ? `${table}.${column}` : column)));

/** COPY cannot replace, so these rows travel as one JSON value a statement. */
function* inserts(
	table: string,
	rows: readonly object[]
): Generator<{ columns: string[]; statement: RawBuilder<unknown> }> {
	const columns = columnsOf(rows[0]);
	const stored = columns.map((column) => [column, snakeCase(column)] as const);
	for (let from = 0; from < rows.length; from += ROWS_A_STATEMENT) {
		const batch = rows.slice(from, from + ROWS_A_STATEMENT).map((row) => {
			const record: Record<string, unknown> = {};
			for (const [column, name] of stored) record[name] = (row as Record<string, unknown>)[column];
			return record;
		});
		const statement = sql`
			insert into ${sql.table(table)} as stored (${names(columns)})
			select ${names(columns)}
			from json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(batch)})`;
		yield { columns, statement };
	}
}

/** A column that the first row leaves out is not set. */
export async function insertRows<Table extends keyof Database>(
	db: Db,
	table: Table,
	rows: readonly NewRow<Table>[]
): Promise<void> {
	if (rows.length === 0) return;
	const copier = await Copier.into(db, table);
	let writing = Promise.resolve();
	// The database takes one chunk while the next is made into text.
	for (const chunk of chunksOf(rows, ROWS_A_STATEMENT)) {
		for (const row of chunk) copier.add(row);
		await writing;
		writing = copier.take()();
		if (rows.length > ROWS_A_STATEMENT) await Promise.race([writing, pause(2)]);
	}
	await writing;
}

/** Adds rows, and replaces those with the same key. */
export async function upsertRows<Table extends keyof Database>(
	db: Db,
	table: Table,
	key: readonly (keyof Database[Table] & string)[],
	rows: readonly NewRow<Table>[]
): Promise<void> {
	for (const { columns, statement } of inserts(table, rows)) {
		await sql`${statement} on conflict (${names(key)}) do update set (${names(columns)}) = row(${names(columns, 'excluded')})`.execute(
			db
		);
	}
}

/** After bulk writes, so that the next query is not planned for tables of half the size. */
export async function analyzeGrownTables(db: Db): Promise<void> {
	const { rows } = await sql<{ name: string }>`
		select name from unnest(${TABLES}::text[]) as name join pg_class on oid = name::regclass
		where pg_relation_size(oid) / 8192 > 2 * relpages + 50`.execute(db);
	for (const { name } of rows) await sql`analyze (skip_locked) ${sql.id(name)}`.execute(db);
}

/** Gives false, with the work undone and the transaction still usable, if it broke a constraint. */
export async function withinConstraints(db: Db, work: () => Promise<unknown>): Promise<boolean> {
	await sql`savepoint attempt`.execute(db);
	try {
		await work();
		await sql`release savepoint attempt`.execute(db);
		return true;
	} catch (error) {
		const INTEGRITY_VIOLATION = '23';
		if (!(error instanceof pg.DatabaseError && error.code?.startsWith(INTEGRITY_VIOLATION)))
			throw error;
		await sql`rollback to savepoint attempt`.execute(db);
		return false;
	}
}
