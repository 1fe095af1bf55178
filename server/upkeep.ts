// What a running server does unasked.
import { setTimeout as pause } from 'node:timers/promises';
import pg from 'pg';
import { backUpNightly } from './backup/folder';
import { commandLineActor } from './context';
import { LOCKS } from './db/locks';
import type { Store } from './db/open';
import { sealWaiting } from './verify/seals';

const EVERY_MS = 60_000;

/** Gives the way to stop it, which waits for work under way. */
export async function startUpkeep(store: Store): Promise<() => Promise<void>> {
	// Its lock tells a restore that a server holds this database's key.
	const presence = new pg.Client(store.url).on('error', () => undefined);
	await presence.connect();
	await presence.query('select pg_advisory_lock_shared($1)', [LOCKS.serving]);

	const stopping = new AbortController();
	const report = (what: string) => (error: unknown) =>
		console.error(`${what} failed: ${String(error)}`);
	const sealNow = (): Promise<void> =>
		sealWaiting({ ...store, actor: commandLineActor() }).catch(report('Sealing the audit log'));
	const rounds = (async () => {
		while (!stopping.signal.aborted) {
			await backUpNightly(store).catch(report('The nightly backup'));
			await pause(EVERY_MS, undefined, { signal: stopping.signal }).catch(() => undefined);
			await sealNow();
		}
	})();
	return async () => {
		stopping.abort();
		await rounds;
		await presence.end();
	};
}
