import type { Change } from '$lib/domain/sync';
import { contentOf, signing, type SignOff } from '$lib/domain/transmittals/sign-off';
import type { ShownEntry } from './entries';
import type { Queued } from './outbox';

export type ShownSignOff = SignOff & { onDevice?: boolean };

/** The server's signatures in order, then those that it has yet to send back. */
export function shownSignOffs(
	copies: readonly SignOff[],
	queue: readonly Queued[],
	userName: string
): ShownSignOff[] {
	const own = queue.flatMap(({ change, answer, savedAt }) => {
		if (change.type !== 'signOff' || answer?.result === 'returned') return [];
		if (copies.some(({ id }) => id === change.recordId)) return [];
		return {
			...signing.parse(change.after),
			id: change.recordId,
			signedBy: userName,
			signedAt: savedAt,
			onDevice: !answer
		};
	});
	return [...copies.toSorted((a, b) => a.signedAt.localeCompare(b.signedAt)), ...own];
}

export function signingOf(payDateId: string, campus: string, seen: readonly ShownEntry[]): Change {
	return {
		type: 'signOff',
		id: crypto.randomUUID(),
		recordId: crypto.randomUUID(),
		baseRevision: 0,
		before: null,
		after: {
			payDateId,
			campus,
			entries: Object.fromEntries(seen.map((entry) => [entry.id, contentOf(entry)]))
		},
		resolves: null
	};
}
