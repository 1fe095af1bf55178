// What the user has typed, as a queue of changes. It is a database of its own, one a user, and
// nothing that comes from the server can overwrite it.
import { createRxDatabase, type RxCollection, type RxJsonSchema } from 'rxdb/plugins/core';
import type { Subscription } from 'rxjs';
import type { Answer, Change } from '$lib/domain/sync';
import type { DeviceStorage } from './storage';

export interface Queued {
	id: string;
	/** Orders the queue. The device's clock is not trusted to. */
	position: number;
	savedAt: string;
	change: Change;
	answer?: Answer;
}

const SCHEMA: RxJsonSchema<Queued> = {
	version: 0,
	type: 'object',
	primaryKey: 'id',
	properties: {
		id: { type: 'string', maxLength: 36 },
		position: { type: 'integer' },
		savedAt: { type: 'string' },
		change: { type: 'object' },
		answer: { type: 'object' }
	},
	required: ['id', 'position', 'savedAt', 'change']
};

const inOrder = (documents: { toMutableJSON(): Queued }[]): Queued[] =>
	documents.map((one) => one.toMutableJSON()).sort((a, b) => a.position - b.position);

export class Outbox {
	/** Saves take turns, so that their positions follow the order in which they were made. */
	private adding: Promise<void> = Promise.resolve();

	private constructor(private readonly changes: RxCollection<Queued>) {}

	static async open(name: string, storage: DeviceStorage): Promise<Outbox> {
		const database = await createRxDatabase({ name, storage });
		const { changes } = await database.addCollections({ changes: { schema: SCHEMA } });
		return new Outbox(changes);
	}

	async all(): Promise<Queued[]> {
		return inOrder(await this.changes.find().exec());
	}

	async unsent(): Promise<Change[]> {
		return (await this.all()).filter((one) => !one.answer).map((one) => one.change);
	}

	watch(listener: (queue: Queued[]) => void): Subscription {
		return this.changes.find().$.subscribe((documents) => listener(inOrder(documents)));
	}

	/** Resolves only once they are stored. */
	add(changes: readonly Change[]): Promise<void> {
		const added = this.adding.then(() => this.append(changes));
		this.adding = added.catch(() => undefined);
		return added;
	}

	private async append(changes: readonly Change[]): Promise<void> {
		const last = (await this.all()).at(-1)?.position ?? 0;
		const savedAt = new Date().toISOString();
		const { error } = await this.changes.bulkInsert(
			changes.map((change, index) => ({
				id: change.id,
				position: last + 1 + index,
				savedAt,
				change
			}))
		);
		if (error.length > 0) throw new Error('The device refused to store it.');
	}

	async record(answers: readonly Answer[]): Promise<void> {
		const queued = await this.changes.findByIds(answers.map((answer) => answer.changeId)).exec();
		// Another tab may have recorded the same answer, and even cleared it, in the meantime.
		await Promise.all(
			answers.map((answer) => queued.get(answer.changeId)?.incrementalPatch({ answer }))
		);
	}

	/** Drops answered changes once the copy holds everything below the horizon. */
	async clearAnswered(horizon: string): Promise<void> {
		const settled = (await this.all()).filter(
			({ answer }) => answer && BigInt(answer.xid) < BigInt(horizon)
		);
		if (settled.length > 0) await this.changes.bulkRemove(settled.map(({ id }) => id));
	}

	async close(): Promise<void> {
		await this.changes.database.close();
	}
}
