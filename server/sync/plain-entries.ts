// Most of a push is new entries that touch nothing else. They are stored together.
import { groupBy } from '$lib/domain/collections';
import type { Change } from '$lib/domain/sync';
import type { Lookups } from '$lib/domain/transmittals/lookups';
import { judgeEntry } from '$lib/domain/transmittals/rules';
import type { UserContext } from '../context';
import { withinConstraints } from '../db/bulk';
import { anyOf } from '../db/connect';
import { addTransmittals } from '../transmittals/store';

/** Gives the ids of the changes that it stored. The rest are left to be judged one by one. */
export async function storePlainEntries(
	context: UserContext,
	changes: readonly Change[],
	lookups: Lookups
): Promise<Set<string>> {
	// An edit of a staff record can change how what follows it is judged.
	if (changes.some(({ type }) => type === 'employee')) return new Set();
	const byRecord = groupBy(
		changes.filter((change) => change.type === 'transmittal'),
		({ recordId }) => recordId
	);
	const byId = groupBy(changes, ({ id }) => id);
	const stored = await context.db
		.selectFrom('transmittals')
		.select('id')
		.where('id', '=', anyOf(byRecord.keys()))
		.execute();
	for (const { id } of stored) byRecord.delete(id);

	const plain = [...byRecord.values()].flatMap(([change]) => {
		if (
			!change?.after ||
			change.before ||
			change.resolves ||
			change.wasReturned ||
			byId.get(change.id)?.length !== 1
		)
			return [];
		const { entry } = judgeEntry(change.after, lookups, context.actor, null);
		return entry && !entry.subEmpNbr ? { changeId: change.id, id: change.recordId, entry } : [];
	});
	const fitted =
		plain.length > 0 &&
		(await withinConstraints(context.db, () => addTransmittals(context, plain)));
	return new Set(fitted ? plain.map(({ changeId }) => changeId) : []);
}
