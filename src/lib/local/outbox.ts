// What the user has typed, as a queue of changes. It is a database of its own, one a user, and
// nothing that comes from the server can overwrite it.
import {
	createRxDatabase,
	type RxCollection,
	type RxDocument,
	type RxJsonSchema,
	type RxQuery
} from 'rxdb/plugins/core';
import type { Subscription } from 'rxjs';
import type { Answer, Change } from '$lib/domain/sync';
import type { DeviceStorage } from './storage';

/** Longer than the oldest nightly backup, and than a month's payroll. */
const KEPT_DAYS = 45;

export interface Queued {
	id: string;
	/** Orders the queue. The device's clock is not trusted to. */
	position: number;
	savedAt: string;
	change: Change;
	answer?: Answer;
}

interface Stored extends Queued {
	/** `kept`: the copy shows it, and it stays only in case a restore loses it. */
	stage: 'queued' | 'kept';
	/** Of the database that answered. */
	epoch?: string;
}

const SCHEMA: RxJsonSchema<Stored> = {
	version: 0,
	type: 'object',
	primaryKey: 'id',
	properties: {
		id: { type: 'string', maxLength: 36 },
		position: { type: 'integer', minimum: 0, maximum: 1e9, multipleOf: 1 },
		savedAt: { type: 'string' },
		change: { type: 'object' },
		answer: { type: 'object' },
		stage: { type: 'string', maxLength: 6 },
		epoch: { type: 'string' }
	},
	required: ['id', 'position', 'savedAt', 'change', 'stage'],
	indexes: ['position', ['stage', 'position']]
};

const plain = (documents: RxDocument<Stored>[]): Queued[] =>
	documents.map((one) => one.toJSON() as Queued);

export class Outbox {
	/** Saves take turns, so that their positions follow the order in which they were made. */
	private adding: Promise<void> = Promise.resolve();

	private constructor(
		private readonly changes: RxCollection<Stored>,
		/** Made with the store, and so another if the browser has cleared it. */
		readonly token: string
	) {}

	static async open(name: string, storage: DeviceStorage): Promise<Outbox> {
		const database = await createRxDatabase({ name, storage });
		const { changes } = await database.addCollections({ changes: { schema: SCHEMA } });
		return new Outbox(changes, await database.storageToken);
	}

	private at(stage: Stored['stage']): RxQuery<Stored, RxDocument<Stored>[]> {
		return this.changes.find({
			selector: { stage },
			sort: [{ stage: 'asc' }, { position: 'asc' }]
		});
	}

	async all(): Promise<Queued[]> {
		return plain(await this.at('queued').exec());
	}

	async unsent(): Promise<Change[]> {
		return (await this.all()).filter((one) => !one.answer).map((one) => one.change);
	}

	watch(listener: (queue: Queued[]) => void): Subscription {
		return this.at('queued').$.subscribe((documents) => listener(plain(documents)));
	}

	/** Resolves only once they are stored. One that is here already stays as it is. */
	add(
		changes: readonly Change[],
		savedAt: (index: number) => string = () => new Date().toISOString()
	): Promise<void> {
		const added = this.adding.then(async () => {
			const last = await this.changes
				.findOne({ sort: [{ position: 'desc' }, { id: 'desc' }] })
				.exec();
			const { error } = await this.changes.bulkInsert(
				changes.map((change, index) => ({
					id: change.id,
					position: (last?.position ?? 0) + 1 + index,
					savedAt: savedAt(index),
					change,
					stage: 'queued'
				}))
			);
			if (error.some(({ status }) => status !== 409))
				throw new Error('The device refused to store it.');
		});
		this.adding = added.catch(() => undefined);
		return added;
	}

	async record(answers: readonly Answer[], epoch: string): Promise<void> {
		const queued = await this.changes.findByIds(answers.map((answer) => answer.changeId)).exec();
		await Promise.all(
			answers.map((answer) => queued.get(answer.changeId)?.incrementalPatch({ answer, epoch }))
		);
	}

	/** Takes answered changes off the queue once the copy holds everything below the horizon. */
	async clearAnswered(horizon: string): Promise<void> {
		const isSettled = ({ answer }: Stored): boolean =>
			answer !== undefined && BigInt(answer.xid) < BigInt(horizon);
		const settled = (await this.at('queued').exec()).filter(isSettled);
		await Promise.all(
			settled.map((one) =>
				one.incrementalModify((now) => (isSettled(now) ? { ...now, stage: 'kept' } : now))
			)
		);
	}

	/** Queues again what an earlier database answered. The server knows by id what it still has. */
	async offerAgain(epoch: string): Promise<number> {
		const answered = (await this.changes.find().exec()).filter(
			(one) => one.answer && one.epoch !== epoch
		);
		await Promise.all(
			answered.map((one) =>
				one.incrementalModify(({ answer, ...stored }) => ({
					...stored,
					stage: 'queued',
					change:
						answer?.result === 'returned'
							? { ...stored.change, wasReturned: answer.reason }
							: stored.change
				}))
			)
		);
		return answered.length;
	}

	async forgetKept(which: 'old' | 'all'): Promise<void> {
		const before = new Date(Date.now() - KEPT_DAYS * 24 * 60 * 60 * 1000).toISOString();
		const kept = (await this.at('kept').exec()).filter(
			({ savedAt }) => which === 'all' || savedAt < before
		);
		if (kept.length === 0) return;
		await this.changes.bulkRemove(kept);
		await this.changes.storageInstance.cleanup(0);
	}

	async close(): Promise<void> {
		await this.changes.database.close();
	}
}
