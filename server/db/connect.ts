import { CamelCasePlugin, Kysely, PostgresDialect, sql, type RawBuilder } from 'kysely';
import pg from 'pg';
import type { Database } from './schema';

export type Db = Kysely<Database>;

const { DATE, TIMESTAMPTZ } = pg.types.builtins;
const readInstant = pg.types.getTypeParser(TIMESTAMPTZ) as (text: string) => Date;

/** A day stays text, and an instant becomes ISO text. `numeric` is text already. */
const types = new pg.TypeOverrides();
types.setTypeParser(DATE, (text) => text);
types.setTypeParser(TIMESTAMPTZ, (text) => readInstant(text).toISOString());

export function connect(url: string, config: pg.PoolConfig = { types }): Db {
	const pool = new pg.Pool({
		...config,
		connectionString: url,
		options: '-c DateStyle=ISO -c TimeZone=UTC -c jit=off',
		application_name: 'paydate'
	});
	// A broken connection fails its own query and is replaced. Unheard, it would end the process.
	pool.on('error', () => undefined);
	pool.on('connect', (client) => client.on('error', () => undefined));
	return new Kysely<Database>({
		dialect: new PostgresDialect({ pool }),
		plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })]
	});
}

/** `pg` would send an array as a PostgreSQL array, so JSON is spelled out. */
export const json = <Value>(value: Value): RawBuilder<Value> =>
	sql<Value>`${JSON.stringify(value)}`;

/** `= any(...)`: one parameter however long the list, and valid when it is empty. */
export const anyOf = <Value extends string>(values: Iterable<Value>): RawBuilder<Value> =>
	sql<Value>`any(${[...values]})`;
