// The only writes to transmittals before a run. Callers have judged the entry.
import { sql } from 'kysely';
import { entryOf, type Entry } from '$lib/domain/transmittals/entry';
import { KINDS } from '$lib/domain/transmittals/kinds';
import { describeSize } from '$lib/domain/transmittals/summary';
import { audit, type AuditEvent } from '../audit';
import type { Context } from '../context';
import { insertRows, type NewRow } from '../db/bulk';
import { anyOf, type Db } from '../db/connect';
import type { Row } from '../db/schema';

export type Stored = Row<'transmittals'>;
type Origin = Pick<
	NewRow<'transmittals'>,
	'deleted' | 'makesUpFor' | 'importedFileId' | 'absenceId' | 'state' | 'notPaidReason'
>;

export function readTransmittal(db: Db, id: string): Promise<Stored | undefined> {
	return db.selectFrom('transmittals').selectAll().where('id', '=', id).executeTakeFirst();
}

/** Keeps a run of these pay dates from starting, and gives those now held. One may be under way. */
export async function holdPayDates(
	db: Db,
	payDateIds: readonly string[] | 'all',
	ifRunning: 'wait' | 'skip' = 'wait'
): Promise<string[]> {
	const runs = db
		.selectFrom('cycles')
		.select('payDateId')
		.where('adjustmentNbr', '=', 0)
		.where('posted', '=', false);
	const held = await (payDateIds === 'all' ? runs : runs.where('payDateId', '=', anyOf(payDateIds)))
		.orderBy('id')
		.forShare()
		.$if(ifRunning === 'skip', (query) => query.skipLocked())
		.execute();
	return held.map(({ payDateId }) => payDateId);
}

const columnsOf = (entry: Entry): Entry & { officeOnly: boolean } => ({
	...entryOf(entry),
	officeOnly: KINDS[entry.kind].officeOnly ?? false
});

function event(
	verb: 'Entered' | 'Changed' | 'Deleted',
	id: string,
	entry: Entry,
	before?: Entry
): AuditEvent {
	return {
		action: `transmittal.${verb.toLowerCase()}`,
		summary: `${verb} ${KINDS[entry.kind].name}: ${describeSize(entry)}`,
		empNbr: entry.empNbr,
		detail: { id, entry: entryOf(entry), before: before && entryOf(before) }
	};
}

export async function addTransmittals(
	context: Context,
	added: readonly { id: string; entry: Entry }[],
	origin: Origin = {}
): Promise<void> {
	const { name, id } = context.actor;
	await insertRows(
		context.db,
		'transmittals',
		added.map((one) => ({
			id: one.id,
			...columnsOf(one.entry),
			...origin,
			enteredBy: name,
			enteredById: id
		}))
	);
	await audit(
		context,
		added.map((one) => event(origin.deleted ? 'Deleted' : 'Entered', one.id, one.entry))
	);
}

/** Adds or changes a transmittal, or with a null entry deletes it. Gives its new revision. */
export async function writeTransmittal(
	context: Context,
	id: string,
	current: Stored | undefined,
	entry: Entry | null,
	origin: Origin = {}
): Promise<number> {
	if (!current) {
		if (entry) await addTransmittals(context, [{ id, entry }], origin);
		return entry ? 1 : 0;
	}
	const { db, actor } = context;
	const revision = current.revision + 1;
	await db
		.updateTable('transmittals')
		.set({
			revision,
			deleted: entry === null,
			changedBy: actor.name,
			changedById: actor.id,
			changedAt: sql`now()`
		})
		.$if(entry !== null, (query) =>
			query.set({ ...columnsOf(entry ?? current), state: 'received', notPaidReason: null })
		)
		.where('id', '=', id)
		.execute();
	await audit(
		context,
		entry ? event('Changed', id, entry, current) : event('Deleted', id, current)
	);
	return revision;
}
