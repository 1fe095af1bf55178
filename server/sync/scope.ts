import { createHash } from 'node:crypto';
import { may, type Permission } from '$lib/domain/roles';
import type { CollectionName } from '$lib/domain/sync';
import type { Actor } from '../context';

/** The permission that shows a whole collection. */
const SEES_ALL: Record<CollectionName, Permission> = {
	tables: 'seeStaff',
	employees: 'seeStaff',
	transmittals: 'seeAllTransmittals',
	returned: 'seeAllTransmittals'
};

/** The audiences in `sync_feed` that a user belongs to, or `all`. */
export function audiencesOf(actor: Actor, collection: CollectionName): string[] | 'all' {
	if (may(actor, SEES_ALL[collection])) return 'all';
	if (may(actor, 'seeTransmittals')) return ['*', ...actor.campuses, actor.id ?? ''];
	// Every role needs the names of campuses and pay dates.
	return collection === 'tables' ? ['*'] : [];
}

export function scopeOf(actor: Actor, epoch: string): string {
	const access = [epoch, actor.id, [...actor.roles].sort(), [...actor.campuses].sort()];
	return createHash('sha256').update(JSON.stringify(access)).digest('hex').slice(0, 16);
}
