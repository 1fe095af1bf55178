import { keysOf, recordOf } from '$lib/domain/collections';
import { JOURNAL_OBJECTS, type JournalObjects } from '$lib/domain/journal-objects';
import type { Db } from '../db/connect';

export async function loadJournalObjects(db: Db): Promise<JournalObjects> {
	const changed = await db.selectFrom('journalObjects').selectAll().execute();
	return recordOf(
		keysOf(JOURNAL_OBJECTS),
		(posting) =>
			changed
				.find((row) => row.posting === posting)
				?.object.slice(0, JOURNAL_OBJECTS[posting][1].length) ?? JOURNAL_OBJECTS[posting][1]
	);
}
