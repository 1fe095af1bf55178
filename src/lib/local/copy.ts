// The server's records that this user may see. Only pulls write here, so it can be thrown away
// and pulled afresh at any time.
import {
	createRxDatabase,
	getHeightOfRevision,
	normalizeMangoQuery,
	prepareQuery,
	type RxDocumentData,
	type RxCollection,
	type RxDatabase,
	type RxJsonSchema
} from 'rxdb/plugins/core';
import { replicateRxCollection } from 'rxdb/plugins/replication';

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

const TELL_EVERY_MS = 3000;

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
	private readonly pulling = new Set<CollectionName>();
	/** Listeners that are owed the pages of a pull under way. */
	private readonly untold = new Map<CollectionName, () => void>();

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

	/** Straight from storage: RxDB's own documents would cost seconds in a large district. */
	private async stored(name: CollectionName): Promise<RxDocumentData<Stored>[]> {
		const { storageInstance, schema } = this.database[name];
		const query = normalizeMangoQuery(schema.jsonSchema, {
			selector: { _deleted: { $eq: false } } as object
		});
		return (await storageInstance.query(prepareQuery(schema.jsonSchema, query))).documents;
	}

	async read<Name extends CollectionName>(name: Name): Promise<Copies[Name][]> {
		return (await this.stored(name)).map(({ data }) => data as Copies[Name]);
	}

	/** Resolves once the listener has the records. It hears of changes from any tab until the copy closes. */
	async watch<Name extends CollectionName>(
		name: Name,
		listener: (records: Copies[Name][]) => void
	): Promise<void> {
		const known = new Map<string, RxDocumentData<Stored>>();
		let toldAt = 0;
		const tell = (): void => {
			toldAt = performance.now();
			listener(
				[...known.values()].filter((one) => !one._deleted).map(({ data }) => data as Copies[Name])
			);
		};
		const take = (document: RxDocumentData<Stored>): void => {
			const old = known.get(document.id);
			if (!old || getHeightOfRevision(old._rev) < getHeightOfRevision(document._rev))
				known.set(document.id, document);
		};
		this.database[name].eventBulks$.subscribe(({ events }) => {
			for (const { documentData } of events) take(documentData);
			// A full page has another behind it, and screens need not be drawn again for each.
			const mayWait =
				this.pulling.has(name) &&
				known.size > events.length &&
				performance.now() - toldAt < TELL_EVERY_MS;
			if (toldAt > 0 && !(events.length === MAX_PULL && mayWait)) tell();
			else if (toldAt > 0) this.untold.set(name, tell);
		});
		(await this.stored(name)).forEach(take);
		tell();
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
		this.pulling.add(name);
		await replication.startPromise;
		this.pulling.delete(name);
		this.untold.get(name)?.();
		this.untold.delete(name);
		if (failures.length > 0) throw failures[0];
	}

	async close(): Promise<void> {
		await this.database.close();
	}
}
