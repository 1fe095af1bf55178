// What the screens show: the server's records, with this device's own changes laid over them.
import { compareText, indexBy } from '$lib/domain/collections';
import type { ServerState, TransmittalChange, TransmittalCopy } from '$lib/domain/sync';
import { entryOf, entrySchema, type Entry } from '$lib/domain/transmittals/entry';
import type { Queued } from './outbox';

export type EntryState = ServerState | 'onDevice' | 'deletedOnDevice';

export interface ShownEntry extends Omit<TransmittalCopy, 'state'> {
	state: EntryState;
}

export function shownEntries(
	transmittals: readonly TransmittalCopy[],
	queue: readonly Queued[],
	userName: string
): ShownEntry[] {
	const copies = indexBy(transmittals, ({ id }) => id);
	const entries = new Map<string, ShownEntry>(copies);
	for (const { change, answer, savedAt } of queue) {
		if (change.type !== 'transmittal' || answer?.result === 'returned') continue;
		const { recordId: id, before, after, baseRevision } = change;
		if (answer && (copies.get(id)?.revision ?? -1) >= answer.revision) continue;

		const entry = entrySchema.safeParse(after ?? before).data;
		if (!entry || (answer && !after)) entries.delete(id);
		else {
			const known = entries.get(id);
			const state = answer ? 'received' : after ? 'onDevice' : 'deletedOnDevice';
			// The revision stays the one that was seen, so a further edit cannot hide someone else's.
			entries.set(id, {
				...entry,
				id,
				revision: baseRevision,
				state,
				notPaidReason: null,
				enteredBy: known?.enteredBy ?? userName,
				enteredAt: known?.enteredAt ?? savedAt,
				changedBy: before && userName,
				absenceId: known?.absenceId ?? null
			});
		}
	}
	// In an order that no sync changes, so that rows do not move under a finger.
	return [...entries.values()].sort((a, b) => compareText(a.id, b.id));
}

export const isLive = ({ state }: ShownEntry): boolean =>
	state !== 'deletedOnDevice' && state !== 'voided';

export function adding(entry: Entry, recordId: string = crypto.randomUUID()): TransmittalChange {
	return {
		type: 'transmittal',
		id: crypto.randomUUID(),
		recordId,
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
