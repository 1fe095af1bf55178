// The server's records that this user may see. Only pulls write here, so it can be thrown away
// and pulled afresh at any time.
import {
	createRxDatabase,
	removeRxDatabase,
	type RxCollection,
	type RxDatabase,
	type RxJsonSchema
} from 'rxdb/plugins/core';
import { replicateRxCollection } from 'rxdb/plugins/replication';
import type { Subscription } from 'rxjs';
import { recordOf } from '$lib/domain/collections';
import {
	COLLECTIONS,
	MAX_PULL,
	type Checkpoint,
	type CollectionName,
	type Copies,
	type Pulled
} from '$lib/domain/sync';
import type { DeviceStorage } from './storage';

interface Stored {
	id: string;
	data: object;
}

const SCHEMA: RxJsonSchema<Stored> = {
	version: 0,
	type: 'object',
	primaryKey: 'id',
	properties: { id: { type: 'string', maxLength: 100 }, data: { type: 'object' } },
	required: ['id', 'data']
};

export type FetchPage = (
	checkpoint: Checkpoint | null,
	limit: number
) => Promise<{ documents: Pulled<object>[]; checkpoint: Checkpoint | null }>;

export class Copy {
	private constructor(
		private readonly database: RxDatabase<Record<CollectionName, RxCollection<Stored>>>
	) {}

	static async open(name: string, storage: DeviceStorage): Promise<Copy> {
		const database = await createRxDatabase<Record<CollectionName, RxCollection<Stored>>>({
			name,
			storage
		});
		await database.addCollections(recordOf(COLLECTIONS, () => ({ schema: SCHEMA })));
		return new Copy(database);
	}

	static async erase(name: string, storage: DeviceStorage): Promise<void> {
		await removeRxDatabase(name, storage);
	}

	async read<Name extends CollectionName>(name: Name): Promise<Copies[Name][]> {
		return (await this.database[name].find().exec()).map(
			(one) => one.toJSON().data as Copies[Name]
		);
	}

	watch<Name extends CollectionName>(
		name: Name,
		listener: (records: Copies[Name][]) => void
	): Subscription {
		return this.database[name]
			.find()
			.$.subscribe((documents) =>
				listener(documents.map((one) => one.toJSON().data as Copies[Name]))
			);
	}

	/** Pulls from the stored checkpoint until there is no more. Rejects if it could not finish. */
	async pull(name: CollectionName, fetchPage: FetchPage): Promise<void> {
		const failures: unknown[] = [];
		const replication = replicateRxCollection<Stored, Checkpoint | null>({
			collection: this.database[name],
			replicationIdentifier: 'paydate',
			live: false,
			// Every tab syncs for itself, so that a frozen one holds up no other.
			waitForLeadership: false,
			toggleOnDocumentVisible: false,
			pull: {
				batchSize: MAX_PULL,
				async handler(checkpoint = null, limit) {
					// RxDB would retry a failure for ever; ending the pull lets the caller report it.
					const page = await fetchPage(checkpoint, limit).catch(
						(error: unknown) => void failures.push(error)
					);
					// RxDB keeps a deleted document's fields, so a dropped record is blanked too.
					const documents = page?.documents.map(({ id, data }) => ({
						id,
						data: data ?? {},
						_deleted: data === null
					}));
					return { documents: documents ?? [], checkpoint: page?.checkpoint ?? checkpoint };
				}
			}
		});
		replication.error$.subscribe((error) => failures.push(error));
		await replication.startPromise;
		if (failures.length > 0) throw failures[0];
	}

	async close(): Promise<void> {
		await this.database.close();
	}
}
