import { join } from 'node:path';
import pg from 'pg';
import lockfile from 'proper-lockfile';
import { LOCKS } from '../locks';
import { Cluster } from './cluster';

export interface EmbeddedDatabase {
	url: string;
	release(): Promise<void>;
}

/** Starting and stopping take turns, across processes. A killed holder's turn lapses. */
async function inTurn<Result>(dataFolder: string, work: () => Promise<Result>): Promise<Result> {
	const unlock = await lockfile.lock(dataFolder, {
		lockfilePath: join(dataFolder, 'starting.lock'),
		stale: 10_000,
		retries: { retries: 6000, factor: 1, minTimeout: 100, maxTimeout: 100 }
	});
	try {
		return await work();
	} finally {
		await unlock();
	}
}

/**
 * Uses the running instance or starts one. Each user holds a shared lock in the database, and the
 * last to leave stops it, so one command never stops it under another.
 */
export async function useEmbeddedDatabase(dataFolder: string): Promise<EmbeddedDatabase> {
	const cluster = new Cluster(dataFolder);
	return inTurn(dataFolder, async () => {
		const url = await cluster.start();
		const presence = new pg.Client(url);
		let connected = true;
		presence.on('error', () => (connected = false));
		await presence.connect();
		await presence.query('select pg_advisory_lock_shared($1)', [LOCKS.presence]);

		const release = (): Promise<void> =>
			inTurn(dataFolder, async () => {
				if (!connected) return;
				await presence.query('select pg_advisory_unlock_shared($1)', [LOCKS.presence]);
				const { rows } = await presence.query<{ alone: boolean }>(
					'select pg_try_advisory_lock($1) as alone',
					[LOCKS.presence]
				);
				await presence.end();
				if (rows[0]?.alone) await cluster.stop();
			});
		return { url, release };
	});
}
