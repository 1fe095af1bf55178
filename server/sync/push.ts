import { sql } from 'kysely';
import { indexBy } from '$lib/domain/collections';
import type { Answer, Change, Outcome, PushRequest, TransmittalChange } from '$lib/domain/sync';
import { entrySchema } from '$lib/domain/transmittals/entry';
import type { Lookups } from '$lib/domain/transmittals/lookups';
import { inTransaction, requirePermission, type UserContext } from '../context';
import { insertRows } from '../db/bulk';
import { anyOf } from '../db/connect';
import { lockIds } from '../db/locks';
import { Refusal } from '../refusal';
import { loadLookups } from '../transmittals/lookups';
import { readTransmittal, writeTransmittal } from '../transmittals/store';
import { judgeChange, type Verdict } from './judge';
import {
	discardReturned,
	earlierVersions,
	readReturned,
	resolveReturned,
	returnChange
} from './returned';

/** Locks all that the changes touch, then reads it: a run sees this push whole, or came first. */
async function lockAndLoad(
	{ db, actor }: UserContext,
	changes: readonly Change[]
): Promise<Lookups> {
	const edits = changes.filter((change) => change.type === 'transmittal');
	const ids = edits.map((change) => change.transmittalId);
	await lockIds(db, [
		...ids,
		...changes.flatMap((change) => [change.id, change.resolves ?? []].flat())
	]);

	const stored = await db
		.selectFrom('transmittals')
		.select(['payDateId', 'empNbr', 'accountCode'])
		.where('id', '=', anyOf(ids))
		.execute();
	const touched = [
		...stored,
		...edits.flatMap((change) => entrySchema.safeParse(change.after).data ?? [])
	];
	const payDates = anyOf(touched.map((entry) => entry.payDateId));
	await db
		.selectFrom('cycles')
		.select('id')
		.where('payDateId', '=', payDates)
		.where('adjustmentNbr', '=', 0)
		.orderBy('id')
		.forShare()
		.execute();
	return loadLookups(
		db,
		actor,
		touched.map((entry) => entry.empNbr),
		touched.flatMap((entry) => entry.accountCode ?? [])
	);
}

async function applyToTransmittal(
	context: UserContext,
	deviceId: string,
	change: TransmittalChange,
	lookups: Lookups
): Promise<Outcome> {
	const current = await readTransmittal(context.db, change.transmittalId);
	const resolved =
		change.resolves === null ? undefined : await readReturned(context, change.resolves);
	let verdict: Verdict = judgeChange(change, current, lookups, context.actor);
	// The campus and the office may both act on one returned entry. It must be paid only once.
	if (
		verdict.do === 'write' &&
		!change.before &&
		(resolved?.resolution === 'accepted' || resolved?.resolution === 'discarded')
	) {
		const how = resolved.resolution === 'accepted' ? 'entered again' : 'discarded';
		verdict = {
			do: 'return',
			reason: `${resolved.resolvedBy} had already ${how} this returned entry. Check before sending it again.`
		};
	}

	const replaces =
		verdict.do === 'write' && !verdict.whole
			? []
			: await earlierVersions(context, deviceId, change);
	await resolveReturned(context, replaces, 'replaced');
	await resolveReturned(
		context,
		resolved ? [resolved.id] : [],
		verdict.do === 'return' ? 'replaced' : 'accepted'
	);
	if (verdict.do === 'return') {
		await returnChange(context, deviceId, change, current, verdict.reason);
		return { result: 'returned', reason: verdict.reason };
	}
	const revision =
		verdict.do === 'write'
			? await writeTransmittal(context, change.transmittalId, current, verdict.entry)
			: (current?.revision ?? 0);
	return { result: 'received', revision };
}

async function apply(
	context: UserContext,
	deviceId: string,
	change: Change,
	lookups: Lookups
): Promise<Outcome> {
	if (change.type === 'transmittal') return applyToTransmittal(context, deviceId, change, lookups);
	await discardReturned(context, change.resolves);
	return { result: 'received', revision: 0 };
}

/** Judges each change alone and in order, in one transaction. A repeated change gets its old answer. */
export async function push(
	context: UserContext,
	{ deviceId, userId, changes }: PushRequest
): Promise<Answer[]> {
	requirePermission(context, 'enterTransmittals');
	if (userId !== context.actor.id)
		throw new Refusal(
			'Someone else has signed in on this device. Sign in again to send your work.',
			'notAllowed'
		);
	return inTransaction(context, async (context) => {
		const { db } = context;
		const lookups = await lockAndLoad(context, changes);
		const earlier = await db
			.selectFrom('pushedChanges')
			.select(['id', 'outcome'])
			.where('id', '=', anyOf(changes.map(({ id }) => id)))
			.execute();
		const outcomes = indexBy(earlier, ({ id }) => id);
		const { xid } = await db
			.selectNoFrom(sql<string>`pg_current_xact_id()`.as('xid'))
			.executeTakeFirstOrThrow();

		const answers: Answer[] = [];
		const fresh: typeof earlier = [];
		for (const change of changes) {
			let answered = outcomes.get(change.id);
			if (!answered) {
				answered = { id: change.id, outcome: await apply(context, deviceId, change, lookups) };
				outcomes.set(change.id, answered);
				fresh.push(answered);
			}
			answers.push({ ...answered.outcome, changeId: change.id, xid });
		}
		await insertRows(
			db,
			'pushedChanges',
			fresh.map((row) => ({ ...row, deviceId, userId }))
		);
		return answers;
	});
}
