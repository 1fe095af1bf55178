import { MAX_DOCUMENT_MB } from '$lib/domain/staff/private';
import { audit } from '../audit';
import { inTransaction, requirePermission, type Context } from '../context';
import type { Row } from '../db/schema';
import { Refusal } from '../refusal';
import { requireEmployee } from './private';

export interface Document {
	name: string;
	base64: string;
}

export function listDocuments(
	context: Context,
	empNbr: string
): Promise<Omit<Row<'documents'>, 'sealed' | 'empNbr'>[]> {
	requirePermission(context, 'seeStaff');
	return context.db
		.selectFrom('documents')
		.select(['id', 'name', 'size', 'addedBy', 'addedAt'])
		.where('empNbr', '=', empNbr)
		.orderBy('addedAt', 'desc')
		.execute();
}

/** Sealed like a bank account, since a document often shows one. */
export async function addDocument(
	context: Context,
	empNbr: string,
	{ name, base64 }: Document
): Promise<void> {
	requirePermission(context, 'editStaff');
	const size = Buffer.byteLength(base64, 'base64');
	if (size === 0) throw new Refusal(`${name} is empty.`, 'invalid');
	if (size > MAX_DOCUMENT_MB * 1024 * 1024)
		throw new Refusal(`A document can be at most ${MAX_DOCUMENT_MB} MB.`, 'invalid');
	return inTransaction(context, async (context) => {
		await requireEmployee(context, empNbr);
		await context.db
			.insertInto('documents')
			.values({
				empNbr,
				name,
				size,
				sealed: context.vault.seal(base64),
				addedBy: context.actor.name
			})
			.execute();
		await audit(context, { action: 'document.add', empNbr, summary: `Attached ${name}` });
	});
}

const GONE = 'That document has been removed.';

export async function openDocument(context: Context, id: string): Promise<Document> {
	requirePermission(context, 'seeStaff');
	const found = await context.db
		.selectFrom('documents')
		.selectAll()
		.where('id', '=', id)
		.executeTakeFirst();
	if (!found) throw new Refusal(GONE, 'notFound');
	await audit(context, {
		action: 'document.open',
		empNbr: found.empNbr,
		summary: `Downloaded ${found.name}`
	});
	return { name: found.name, base64: context.vault.open(found.sealed) };
}

export function removeDocument(context: Context, id: string): Promise<void> {
	requirePermission(context, 'editStaff');
	return inTransaction(context, async (context) => {
		const removed = await context.db
			.deleteFrom('documents')
			.where('id', '=', id)
			.returning(['empNbr', 'name'])
			.executeTakeFirst();
		if (!removed) throw new Refusal(GONE, 'notFound');
		await audit(context, {
			action: 'document.remove',
			empNbr: removed.empNbr,
			summary: `Removed ${removed.name}`
		});
	});
}
