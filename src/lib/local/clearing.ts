// Noticing that the browser has cleared IndexedDB, by a note kept outside it.
import type { Profile } from '$lib/domain/sync';
import { count } from '$lib/domain/words';
import type { Outbox } from './outbox';
import { recall, remember } from './remembered';

export const CLEARED = "This browser has cleared Paydate's storage.";

interface Note {
	token: string;
	unsent: number;
}

export function rememberStore({ user }: Profile, { token }: Outbox, unsent: number): void {
	remember(`store of ${user.id}`, { token, unsent } satisfies Note);
}

/** Empty unless the store is not the one that was here last time. */
export function describeClearing({ user }: Profile, { token }: Outbox): string {
	const note = recall<Note>(`store of ${user.id}`);
	if (!note || note.token === token) return '';
	const loss =
		note.unsent > 0
			? `${count(note.unsent, 'unsent change was', 'unsent changes were')} lost with it, and must be entered again.`
			: 'Everything had been sent, so nothing is lost.';
	return `${CLEARED} ${loss} Your records are fetched afresh.`;
}
