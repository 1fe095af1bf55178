import { stringify } from 'csv-stringify/sync';
import writeWorkbook, { type Cell } from 'write-excel-file/node';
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

/** Amounts are numbers, and everything else is text, which Excel never runs. */
export function toExcel({ columns, rows }: Table): Promise<Buffer> {
	const cellOf = (value: string, index: number): Cell =>
		columns[index]?.type === 'amount'
			? { type: Number, value: Number(value), format: '#,##0.00' }
			: { type: String, value };
	const widths = columns.map(({ header }, index) => ({
		width:
			rows.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), header.length) + 4
	}));
	return writeWorkbook(
		[
			columns.map(({ header }): Cell => ({ value: header, fontWeight: 'bold' })),
			...rows.map((row) => row.map(cellOf))
		],
		{ columns: widths, stickyRowsCount: 1 }
	).toBuffer();
}

export function toCsv({ columns, rows }: Table): string {
	// A spreadsheet would run text that begins like a formula.
	const inert = (cell: string, index: number): string =>
		columns[index]?.type === 'text' && /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
	return stringify([columns.map((column) => column.header), ...rows.map((row) => row.map(inert))]);
}
