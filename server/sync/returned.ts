// Refused changes, kept until a person deals with them.
import { sql } from 'kysely';
import type { Edit } from '$lib/domain/sync';
import type { Entry } from '$lib/domain/transmittals/entry';
import { audit } from '../audit';
import type { UserContext } from '../context';
import { json } from '../db/connect';
import type { Row } from '../db/schema';
import { audiencesOf } from './scope';
import type { Judgement } from './verdict';

type Returned = Row<'returnedEntries'>;

/** Undefined also for one that the user may not see. */
export async function readReturned(
	{ db, actor }: UserContext,
	id: string
): Promise<Returned | undefined> {
	const row = await db
		.selectFrom('returnedEntries')
		.selectAll()
		.where('id', '=', id)
		.executeTakeFirst();
	const audiences = audiencesOf(actor, 'returned');
	return row && (audiences === 'all' || row.audience.some((one) => audiences.includes(one)))
		? row
		: undefined;
}

export async function resolveReturned(
	{ db, actor }: UserContext,
	ids: readonly string[],
	resolution: Returned['resolution']
): Promise<void> {
	if (ids.length === 0) return;
	await db
		.updateTable('returnedEntries')
		.set({ resolution, resolvedBy: actor.name, resolvedAt: sql`now()` })
		.where('id', 'in', ids)
		.where('resolution', 'is', null)
		.execute();
}

export async function discardReturned(context: UserContext, id: string): Promise<void> {
	const returned = await readReturned(context, id);
	if (!returned || returned.resolution) return;
	await resolveReturned(context, [id], 'discarded');
	await audit(context, {
		action: 'returned.discard',
		summary: `Discarded a returned entry: ${returned.reason}`,
		detail: { id, typed: returned.typed }
	});
}

/** Returned versions that this change was typed on top of, and so replaces. */
export async function earlierVersions(
	{ db, actor }: UserContext,
	deviceId: string,
	change: Edit
): Promise<string[]> {
	const rows = await db
		.selectFrom('returnedEntries')
		.select(['id', 'typed'])
		.where((row) => row.and({ recordId: change.recordId, deviceId, userId: actor.id }))
		.where('resolution', 'is', null)
		.execute();
	return rows.filter((row) => row.typed === JSON.stringify(change.before)).map((row) => row.id);
}

export async function returnChange(
	context: UserContext,
	deviceId: string,
	change: Edit,
	{ exists, serverVersion, audience, frozenPayDateId }: Judgement,
	reason: string
): Promise<void> {
	await context.db
		.insertInto('returnedEntries')
		.values({
			id: change.id,
			subject: change.type,
			recordId: change.recordId,
			action: !change.after ? 'delete' : exists ? 'edit' : 'add',
			typed: JSON.stringify(change.after ?? change.before ?? {}),
			base: JSON.stringify(change.before),
			baseRevision: change.baseRevision,
			frozenPayDateId,
			serverVersion: serverVersion && json(serverVersion as Entry),
			reason,
			audience,
			userId: context.actor.id,
			deviceId
		})
		.execute();
	await audit(context, {
		action: 'returned.add',
		summary: `An entry was returned: ${reason}`,
		detail: { id: change.id }
	});
}
