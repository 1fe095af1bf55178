import { mkdirSync } from 'node:fs';
import { sql } from 'kysely';
import { Refusal } from '../refusal';
import type { Settings } from '../settings';
import { connect, type Db } from './connect';
import { useEmbeddedDatabase } from './embedded';
import { migrate } from './migrations';
import { openVault, type Vault } from './vault';

export interface Store {
	url: string;
	db: Db;
	vault: Vault;
	close(): Promise<void>;
}

async function requirePostgres15(db: Db): Promise<void> {
	const { rows } = await sql<{
		version: number;
	}>`select current_setting('server_version_num')::int as version`
		.execute(db)
		.catch((error: NodeJS.ErrnoException) => {
			throw new Refusal(`The database cannot be reached: ${error.message || error.code}`);
		});
	if ((rows[0]?.version ?? 0) < 150000) throw new Refusal('Paydate needs PostgreSQL 15 or later.');
}

/** Starts, creates and migrates the district's data as needed. */
export async function openStore(settings: Settings): Promise<Store> {
	if (!settings.databaseUrl || !settings.key)
		mkdirSync(settings.dataFolder, { recursive: true, mode: 0o700 });
	const server = settings.databaseUrl
		? { url: settings.databaseUrl, release: undefined }
		: await useEmbeddedDatabase(settings.dataFolder);
	const db = connect(server.url);
	const close = async (): Promise<void> => {
		await db.destroy();
		await server.release?.();
	};
	try {
		await requirePostgres15(db);
		await migrate(db);
		return { url: server.url, db, vault: await openVault(db, settings), close };
	} catch (error) {
		await close();
		throw error;
	}
}
