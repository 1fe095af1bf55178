// What the screens show: the server's records, with this device's own changes laid over them.
import { indexBy } from '$lib/domain/collections';
import type {
	Change,
	ReturnedEntry,
	ServerState,
	TransmittalChange,
	TransmittalCopy
} from '$lib/domain/sync';
import { entryOf, entrySchema, type Entry } from '$lib/domain/transmittals/entry';
import type { Queued } from './outbox';

export type EntryState = ServerState | 'onDevice' | 'deletedOnDevice';

export interface ShownEntry extends Omit<TransmittalCopy, 'state'> {
	state: EntryState;
}

export interface Shown {
	entries: ShownEntry[];
	returned: ReturnedEntry[];
}

export function overlay(
	transmittals: readonly TransmittalCopy[],
	returnedCopies: readonly ReturnedEntry[],
	queue: readonly Queued[],
	userName: string
): Shown {
	const copies = indexBy(transmittals, ({ id }) => id);
	const entries = new Map<string, ShownEntry>(copies);
	const returned = indexBy(returnedCopies, ({ id }) => id);

	for (const { change, answer, savedAt } of queue) {
		if (change.resolves) returned.delete(change.resolves);
		if (change.type !== 'transmittal') continue;
		const { transmittalId: id, before, after, baseRevision } = change;
		const copy = copies.get(id);

		if (answer?.result === 'returned') {
			const action = !after ? 'delete' : copy ? 'edit' : 'add';
			const early = {
				id: change.id,
				transmittalId: id,
				action,
				typed: after ?? before ?? {},
				serverVersion: copy ?? null
			} as const;
			if (!returned.has(change.id))
				returned.set(change.id, {
					...early,
					reason: answer.reason,
					sentBy: userName,
					returnedAt: savedAt
				});
			continue;
		}
		if (answer && copy && copy.revision >= answer.revision) continue;

		const entry = entrySchema.safeParse(after ?? before).data;
		if (!entry || (answer && !after)) entries.delete(id);
		else {
			const { enteredBy = userName, enteredAt = savedAt } = entries.get(id) ?? {};
			const state = answer ? 'received' : after ? 'onDevice' : 'deletedOnDevice';
			// The revision stays the one that was seen, so a further edit cannot hide someone else's.
			entries.set(id, {
				...entry,
				id,
				revision: baseRevision,
				state,
				notPaidReason: null,
				enteredBy,
				enteredAt
			});
		}
	}
	return { entries: [...entries.values()], returned: [...returned.values()] };
}

export function adding(
	entry: Entry,
	transmittalId: string = crypto.randomUUID()
): TransmittalChange {
	return {
		type: 'transmittal',
		id: crypto.randomUUID(),
		transmittalId,
		baseRevision: 0,
		before: null,
		after: entryOf(entry),
		resolves: null
	};
}

/** With a null entry, a delete. */
export function changing(seen: ShownEntry, entry: Entry | null): TransmittalChange {
	return {
		...adding(seen, seen.id),
		baseRevision: seen.revision,
		before: entryOf(seen),
		after: entry && entryOf(entry)
	};
}

export const discarding = (returned: ReturnedEntry): Change => ({
	type: 'discard',
	id: crypto.randomUUID(),
	resolves: returned.id
});
