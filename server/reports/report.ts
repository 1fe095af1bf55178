import { stringify } from 'csv-stringify/sync';
import type { Context } from '../context';
import type { Cycle } from '../payroll/cycles';

export interface Column<Row> {
	header: string;
	type: 'text' | 'amount';
	value: (row: Row) => string | number | null;
}

export interface Table {
	columns: Pick<Column<never>, 'header' | 'type'>[];
	rows: string[][];
}

export type Report = (context: Context, cycle: Cycle) => Promise<Table>;

/** A report is its query and its columns. */
export function defineReport<Row>(
	query: (context: Context, cycle: Cycle) => Promise<Row[]>,
	columns: Column<Row>[]
): Report {
	return async (context, cycle) => ({
		columns,
		rows: (await query(context, cycle)).map((row) =>
			columns.map((column) => String(column.value(row) ?? ''))
		)
	});
}

export function toCsv({ columns, rows }: Table): string {
	// A spreadsheet would run text that begins like a formula.
	const inert = (cell: string, index: number): string =>
		columns[index]?.type === 'text' && /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
	return stringify([columns.map((column) => column.header), ...rows.map((row) => row.map(inert))]);
}
