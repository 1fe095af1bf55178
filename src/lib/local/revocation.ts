// What a revoked device does at its next contact, whether or not anyone is signed in.
import { chunksOf } from '$lib/domain/collections';
import { MAX_PUSH, PROTOCOL, type DeviceProof } from '$lib/domain/sync';
import { isForbidden, type Api } from './api';
import { browserStorages } from './storage';
import { openOutbox, ownersOfOutboxes } from './stores';

/** Hands in every user's unsent work, then erases the stores. A failure leaves it to try again. */
export async function surrender(api: Api, proof: DeviceProof): Promise<void> {
	const storages = browserStorages();
	for (const name of await storages.names())
		if (name.startsWith('paydate-copy-')) await storages.erase(name);
	for (const userId of await ownersOfOutboxes(storages)) {
		const outbox = await openOutbox(userId, storages);
		const unsent = outbox.unsent();
		await outbox.close();
		try {
			for (const changes of chunksOf(unsent, MAX_PUSH))
				await api.devices.handIn.mutate({ protocol: PROTOCOL, ...proof, userId, changes });
		} catch (error) {
			// The server does not know this user here. Their work waits for them rather than be lost.
			if (isForbidden(error)) continue;
			throw error;
		}
		for (const name of await storages.names())
			if (name.endsWith(userId)) await storages.erase(name);
	}
	await api.devices.erased.mutate(proof);
}

/** Their unsent work stays, in case they are switched on again or the device is revoked. */
export async function eraseCopiesOf(userIds: readonly string[]): Promise<void> {
	const storages = browserStorages();
	for (const name of await storages.names())
		if (userIds.some((id) => name.startsWith(`paydate-copy-${id}-`))) await storages.erase(name);
}
