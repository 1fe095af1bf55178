// Staff records as the screens show them: the server's, with this device's own edits laid over.
import { indexBy } from '$lib/domain/collections';
import { mergeRecords } from '$lib/domain/staff/changes';
import type { StaffRecord } from '$lib/domain/staff/record';
import type { Copies, EmployeeChange } from '$lib/domain/sync';
import type { Queued } from './outbox';

export type ShownRecord = Copies['staff'] & { unsent?: boolean };

export function shownStaff(
	copies: readonly Copies['staff'][],
	queue: readonly Queued[]
): ShownRecord[] {
	const records = indexBy<ShownRecord, string>(copies, ({ id }) => id);
	for (const { change, answer } of queue) {
		if (change.type !== 'employee' || !change.after || answer?.result === 'returned') continue;
		const current = records.get(change.recordId);
		if (answer && current && current.revision >= answer.revision) continue;
		// This device made them, so they have a record's shape.
		const [before, after] = [change.before, change.after] as [StaffRecord | null, StaffRecord];
		const record = current && before ? mergeRecords(before, after, current).record : after;
		records.set(change.recordId, { ...record, revision: current?.revision ?? 0, unsent: !answer });
	}
	return [...records.values()];
}

export function editing(seen: ShownRecord | undefined, after: StaffRecord): EmployeeChange {
	// Through JSON, since a form's state is a proxy, which IndexedDB cannot store.
	const plain = (record: StaffRecord): object =>
		JSON.parse(JSON.stringify({ ...record, unsent: undefined, revision: undefined }));
	return {
		type: 'employee',
		id: crypto.randomUUID(),
		recordId: after.id,
		baseRevision: seen?.revision ?? 0,
		before: seen ? plain(seen) : null,
		after: plain(after),
		resolves: null
	};
}
