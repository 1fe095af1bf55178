import { audit } from '../audit';
import { inTransaction, requirePermission, type Context } from '../context';
import { Refusal } from '../refusal';

/** The whole numbers, in the order that they are shown masked. */
export function reveal(
	context: Context,
	empNbr: string,
	what: 'ssn' | 'accounts'
): Promise<string[]> {
	requirePermission(context, 'revealSecrets');
	return inTransaction(context, async (context) => {
		const { db, vault } = context;
		const rows = await (
			what === 'ssn'
				? db.selectFrom('ssns').select('sealed').where('empNbr', '=', empNbr)
				: db
						.selectFrom('bankAccounts')
						.select('accountSealed as sealed')
						.where('empNbr', '=', empNbr)
						.orderBy('position')
		).execute();
		if (rows.length === 0) throw new Refusal('There is none on file.', 'notFound');
		await audit(context, {
			action: 'staff.reveal',
			empNbr,
			summary: `Revealed the ${what === 'ssn' ? 'Social Security number' : 'bank accounts'}`
		});
		return rows.map(({ sealed }) => vault.open(sealed));
	});
}
