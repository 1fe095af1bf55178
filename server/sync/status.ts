import { sql } from 'kysely';
import type { Profile } from '$lib/domain/sync';
import type { UserContext } from '../context';
import { readDistrict, readInstallation } from '../tables/district';
import { readFeedState, type FeedState } from './pull';
import { scopeOf } from './scope';

export async function readProfile({ db, actor }: UserContext): Promise<Profile> {
	const { epoch, demo } = await readInstallation(db);
	const { id, name, email, roles, campuses } = actor;
	return {
		user: { id, name, email, roles: [...roles], campuses: [...campuses] },
		district: { name: (await readDistrict(db)).name, demo },
		scope: scopeOf(actor, epoch)
	};
}

export interface DeviceReport {
	deviceId: string;
	userId: string;
	unsent: number;
}

/** A device says how much it still holds, and learns who it is and what there is to pull. */
export async function checkIn(
	context: UserContext,
	{ deviceId, userId, unsent }: DeviceReport
): Promise<FeedState & { profile: Profile }> {
	const feed = await readFeedState(context);
	if (userId === context.actor.id) {
		// Written only when it is news, since devices check in every few seconds.
		await sql`
			insert into devices (id, user_id, unsent)
			select ${deviceId}, ${userId}, ${unsent}
			where not exists (
				select from devices
				where (id, user_id, unsent) = (${deviceId}, ${userId}, ${unsent}) and last_seen_at > now() - interval '1 minute'
			)
			on conflict (id, user_id) do update set unsent = excluded.unsent, last_seen_at = now()`.execute(
			context.db
		);
	}
	return { ...feed, profile: await readProfile(context) };
}
