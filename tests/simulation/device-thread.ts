// A device's real stores and replication code, in a thread of its own. Its network is the test.
import { parentPort } from 'node:worker_threads';
import { getRxStorageMemory } from 'rxdb/plugins/storage-memory';
import { createApi } from '$lib/local/api';
import { shownEntries } from '$lib/local/entries';
import { shownReturned } from '$lib/local/returned';
import { openStores, type Stores } from '$lib/local/stores';
import { Syncer } from '$lib/local/syncer';

const port = parentPort!;
const disk = getRxStorageMemory();
const databaseOf = (key: string) => key.split('--memory--')[0];
const storages = {
	durable: disk,
	quick: disk,
	names: async () => [...new Set([...disk.collectionStates.keys()].map(databaseOf))],
	async erase(name: string) {
		for (const key of disk.collectionStates.keys())
			if (databaseOf(key) === name) disk.collectionStates.delete(key);
	}
};

let stores: Stores | undefined;
let syncer: Syncer;
const held = { transmittals: [], returned: [] };
let pending: { resolve(response: Response): void; reject(error: Error): void };
/** Ends the command under way, with the round's next request or with its end. */
let pause: (step: object) => void;
const untilPaused = () => new Promise((resolve) => (pause = resolve));

const api = createApi(
	(url, { method, body } = {}) =>
		new Promise((resolve, reject) => {
			pending = { resolve, reject };
			pause({ request: { url, method, body } });
		})
);

const commands = {
	async open({ profile, proof, fresh }) {
		await stores?.outbox.close();
		await stores?.copy.close();
		if (fresh) disk.collectionStates.clear();
		stores = await openStores(profile, storages);
		for (const name of Object.keys(held))
			await stores.copy.watch(name, (records) => (held[name] = records));
		syncer = new Syncer({ api, proof, profile, ...stores });
	},
	save: (change) => stores!.outbox.add([change]),
	async look() {
		const queue = stores!.outbox.all();
		return {
			queued: queue.length,
			entries: shownEntries(held.transmittals, queue, ''),
			returned: shownReturned(held.returned, queue, '').returned
		};
	},
	startRound() {
		const paused = untilPaused();
		syncer.round().then(
			() => pause({}),
			(error) => pause({ failure: error.message })
		);
		return paused;
	},
	reply(reply) {
		const paused = untilPaused();
		if (reply) pending.resolve(new Response(reply.text, { status: reply.status }));
		else pending.reject(new Error('The network lost it'));
		return paused;
	}
};

port.on('message', async ([name, argument]) => port.postMessage(await commands[name](argument)));
