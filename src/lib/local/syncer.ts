// One round of talk with the server: push, check in, pull.
import {
	COLLECTIONS,
	MAX_PUSH,
	PROTOCOL,
	type CollectionName,
	type Profile
} from '$lib/domain/sync';
import { troubleOf, type Api } from './api';
import type { Copy } from './copy';
import type { Outbox } from './outbox';

/** A request on a dying connection can hang for minutes. Repeating one is always safe. */
const PATIENCE_MS = 30_000;
const inTime = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(PATIENCE_MS) });

export interface SyncParts {
	api: Api;
	deviceId: string;
	profile: Profile;
	outbox: Outbox;
	copy: Copy;
}

export class Syncer {
	private pulled: Partial<Record<CollectionName, string>> = {};

	constructor(private readonly parts: SyncParts) {}

	/** Gives the profile that the server now has. Nothing is pulled if its scope is another. */
	async round(): Promise<Profile> {
		const { api, deviceId, profile, outbox } = this.parts;
		const refusals: unknown[] = [];
		await this.push().catch((error: unknown) => {
			// A refused push must not stop the pull, which may bring the reason: changed roles.
			if (troubleOf(error) !== 'refused') throw error;
			refusals.push(error);
		});

		const report = {
			protocol: PROTOCOL,
			deviceId,
			userId: profile.user.id,
			unsent: (await outbox.unsent()).length
		} as const;
		const server = await api.sync.checkIn.mutate(report, inTime());
		if (server.profile.scope !== profile.scope) return server.profile;
		for (const name of COLLECTIONS) {
			if (server.heads[name] === this.pulled[name]) continue;
			await this.pull(name);
			this.pulled[name] = server.heads[name];
		}
		await outbox.clearAnswered(server.horizon);
		if (refusals.length > 0) throw refusals[0];
		return server.profile;
	}

	/**
	 * Not RxDB's own push, which finds changes by the device's clock, sends batches out of order,
	 * and overwrites a refused document.
	 */
	private async push(): Promise<void> {
		const { api, deviceId, profile, outbox } = this.parts;
		const unsent = await outbox.unsent();
		for (let from = 0; from < unsent.length; from += MAX_PUSH) {
			const changes = unsent.slice(from, from + MAX_PUSH);
			await outbox.record(
				await api.sync.push.mutate(
					{ protocol: PROTOCOL, deviceId, userId: profile.user.id, changes },
					inTime()
				)
			);
		}
	}

	private pull(collection: CollectionName): Promise<void> {
		const { api, profile, copy } = this.parts;
		return copy.pull(collection, (checkpoint, limit) =>
			api.sync.pull.query(
				{ protocol: PROTOCOL, scope: profile.scope, collection, checkpoint, limit },
				inTime()
			)
		);
	}
}
