import { requirePermission, type Context } from './context';
import { insertRows } from './db/bulk';
import type { Row } from './db/schema';

export interface AuditEvent {
	action: string;
	summary: string;
	empNbr?: string | null;
	/** Never a password, bank account or Social Security number. */
	detail?: object;
}

/** Call it in the transaction that does the work, so that neither happens without the other. */
export async function audit(
	{ db, actor }: Pick<Context, 'db' | 'actor'>,
	events: AuditEvent | AuditEvent[]
): Promise<void> {
	const rows = [events].flat().map(({ action, summary, empNbr = null, detail = null }) => ({
		actorId: actor.id,
		actorName: actor.name,
		action,
		summary,
		empNbr,
		detail
	}));
	await insertRows(db, 'auditLog', rows);
}

const PAGE = 100;
export type AuditRow = Pick<
	Row<'auditLog'>,
	'id' | 'at' | 'actorName' | 'action' | 'summary' | 'empNbr'
>;

export interface AuditSearch {
	/** The id that the page before ended on. */
	before: string | null;
	/** Any part of the name of who did it. */
	person?: string;
	empNbr?: string;
	/** Instants, since a day begins when the reader's time zone says. */
	from?: string;
	until?: string;
}

export async function readAuditLog(
	context: Context,
	{ before, person, empNbr, from, until }: AuditSearch
): Promise<{ rows: AuditRow[]; more: boolean }> {
	requirePermission(context, 'seeAuditLog');
	let query = context.db
		.selectFrom('auditLog')
		.select(['id', 'at', 'actorName', 'action', 'summary', 'empNbr']);
	if (before) query = query.where('id', '<', before);
	if (person) query = query.where('actorName', 'ilike', `%${person.replace(/[\\%_]/g, '\\$&')}%`);
	if (empNbr) query = query.where('empNbr', '=', empNbr);
	if (from) query = query.where('at', '>=', from);
	if (until) query = query.where('at', '<', until);
	const rows = await query
		.orderBy('id', 'desc')
		.limit(PAGE + 1)
		.execute();
	return { rows: rows.slice(0, PAGE), more: rows.length > PAGE };
}
