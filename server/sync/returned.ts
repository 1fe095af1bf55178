// Refused changes, kept until a person deals with them.
import { sql } from 'kysely';
import type { TransmittalChange } from '$lib/domain/sync';
import { entryOf, type TypedEntry } from '$lib/domain/transmittals/entry';
import { isKind, KINDS } from '$lib/domain/transmittals/kinds';
import { audit } from '../audit';
import type { UserContext } from '../context';
import { json } from '../db/connect';
import type { Row } from '../db/schema';
import type { Stored } from '../transmittals/store';
import { mayHandle } from './judge';
import { audiencesOf } from './scope';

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
	return row && (audiences === 'all' || audiences.includes(row.campus ?? row.userId))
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
	change: TransmittalChange
): Promise<string[]> {
	const rows = await db
		.selectFrom('returnedEntries')
		.select(['id', 'typed'])
		.where((row) => row.and({ transmittalId: change.transmittalId, deviceId, userId: actor.id }))
		.where('resolution', 'is', null)
		.execute();
	return rows.filter((row) => row.typed === JSON.stringify(change.before)).map((row) => row.id);
}

export async function returnChange(
	context: UserContext,
	deviceId: string,
	change: TransmittalChange,
	current: Stored | undefined,
	reason: string
): Promise<void> {
	const { db, actor } = context;
	const typed: TypedEntry = change.after ?? change.before ?? {};
	const live = current && !current.deleted ? current : undefined;
	const serverVersion = live && mayHandle(actor, live) ? entryOf(live) : null;
	// A campus is shown it only if it may see both versions.
	const versions = serverVersion ? [typed, serverVersion] : [typed];
	const forCampus =
		mayHandle(actor, typed) &&
		versions.every(
			({ kind, campus }) => isKind(kind) && !KINDS[kind].officeOnly && campus === typed.campus
		);
	await db
		.insertInto('returnedEntries')
		.values({
			id: change.id,
			transmittalId: change.transmittalId,
			action: !change.after ? 'delete' : live ? 'edit' : 'add',
			typed: JSON.stringify(typed),
			serverVersion: serverVersion && json(serverVersion),
			reason,
			campus: forCampus && /^\d{3}$/.test(String(typed.campus)) ? String(typed.campus) : null,
			userId: actor.id,
			deviceId
		})
		.execute();
	await audit(context, {
		action: 'returned.add',
		summary: `An entry was returned: ${reason}`,
		detail: { id: change.id }
	});
}
