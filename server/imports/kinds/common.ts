// Columns and steps that several kinds of file share.
import type { Dated } from '$lib/domain/dated';
import { addDays } from '$lib/domain/day';
import * as identifiers from '$lib/domain/identifiers';
import * as typed from '$lib/domain/typed';
import { upsertRows, type Written, type NewRow } from '../../db/bulk';
import type { Database } from '../../db/schema';
import { NOTHING, optional, required, type Batch } from '../description';

/** Excel writes an unformatted date as its count of days since the end of 1899. */
export const day = typed.typed((text) =>
	/^[1-6]\d{4}(\.0+)?$/.test(text) ? addDays('1899-12-30', Number(text)) : typed.readDay(text)
);

export const EMP_NBR_ALIASES = ['Employee Number', 'Employee Nbr', 'Emp No', 'Employee ID'];
export const empNbr = required('Emp Nbr', typed.empNbr, {
	names: 'employees',
	aliases: EMP_NBR_ALIASES
});
export const jobCode = required('Job Code', typed.code, { names: 'jobCodes' });
export const description = required('Description', typed.text(80));

export const dated = { startDate: optional('Start Date', day), endDate: optional('End Date', day) };

export const address = {
	address: optional('Address', typed.text(80)),
	city: optional('City', typed.text(40)),
	state: optional('State', identifiers.state),
	zip: optional('ZIP', identifiers.zip, { aliases: ['ZIP Code'] })
};

export const bank = {
	routingNbr: optional('Routing Number', identifiers.routingNbr),
	bankAccount: optional('Bank Account', identifiers.bankAccountNbr, { secret: true })
};

export function checkDates<Row extends Partial<Dated>>(
	batch: Batch<Row>,
	rows: readonly Partial<Dated>[] = batch.rows
): void {
	rows.forEach(({ startDate, endDate }, index) => {
		if (startDate && endDate && endDate < startDate)
			batch.refuse(index, 'endDate', 'This is before the start date.');
	});
}

/** The cells that the file has, over what is stored, so that a rule can judge the whole row. */
export function overStored<Row extends object, Stored extends object>(
	row: Row,
	stored: Stored | undefined
): Partial<Stored> & Row {
	return {
		...stored,
		...Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined))
	} as Partial<Stored> & Row;
}

export function storeRows<Table extends keyof Database>(
	batch: Pick<Batch<unknown>, 'context' | 'refused'>,
	table: Table,
	key: readonly (keyof Database[Table] & string)[],
	rows: readonly NewRow<Table>[]
): Promise<Written> {
	return batch.refused()
		? Promise.resolve(NOTHING)
		: upsertRows(batch.context.db, table, key, rows);
}

export const keyOf = (...parts: (string | number | null | undefined)[]): string =>
	parts.filter((part) => (part ?? null) !== null).join('|');

/** One record can span tables. It counts once: as added if its first part was, else as changed. */
export function together(first: Written, ...parts: Written[]): Written {
	const added = new Set(first.added);
	const touched = new Set([
		...first.changed,
		...parts.flatMap((part) => [...part.added, ...part.changed])
	]);
	return { added: first.added, changed: [...touched].filter((key) => !added.has(key)) };
}
