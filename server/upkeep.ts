// What a running server does unasked.
import { setTimeout as pause } from 'node:timers/promises';
import pg from 'pg';
import { backUpNightly } from './backup/folder';
import { commandLineActor } from './context';
import { LOCKS } from './db/locks';
import type { Store } from './db/open';
import { sendDue } from './mail/sender';
import { sealWaiting } from './verify/seals';

const MINUTE_MS = 60_000;
const MAIL_MS = 2000;

/** Gives the way to stop it, which waits for work under way. */
export async function startUpkeep(store: Store): Promise<() => Promise<void>> {
	// Its lock tells a restore that a server holds this database's key.
	const presence = new pg.Client(store.url).on('error', () => undefined);
	await presence.connect();
	await presence.query('select pg_advisory_lock_shared($1)', [LOCKS.serving]);

	const stopping = new AbortController();
	const { signal } = stopping;
	/** It runs once more on the way out, so that nothing is left waiting. */
	async function every(ms: number, what: string, work: () => Promise<unknown>): Promise<void> {
		while (!signal.aborted) {
			await pause(ms, undefined, { signal }).catch(() => undefined);
			await work().catch((error: unknown) => console.error(`${what} failed: ${String(error)}`));
		}
	}
	const rounds = Promise.all([
		every(MINUTE_MS, 'Sealing the audit log', () =>
			sealWaiting({ ...store, actor: commandLineActor() })
		),
		every(MINUTE_MS, 'The nightly backup', async () => signal.aborted || backUpNightly(store)),
		every(MAIL_MS, 'Sending statements', () => sendDue(store, signal))
	]);
	return async () => {
		stopping.abort();
		await rounds;
		await presence.end();
	};
}
