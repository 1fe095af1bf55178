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

export async function readAuditLog(
	context: Context,
	before: string | null
): Promise<{ rows: AuditRow[]; more: boolean }> {
	requirePermission(context, 'seeAuditLog');
	const rows = await context.db
		.selectFrom('auditLog')
		.select(['id', 'at', 'actorName', 'action', 'summary', 'empNbr'])
		.$if(before !== null, (query) => query.where('id', '<', before))
		.orderBy('id', 'desc')
		.limit(PAGE + 1)
		.execute();
	return { rows: rows.slice(0, PAGE), more: rows.length > PAGE };
}
