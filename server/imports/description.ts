// An import is one description: its columns, and how its rows are stored.
import type { Typed } from '$lib/domain/typed';
import type { Context } from '../context';
import type { Written } from '../db/bulk';

/** The tables that a cell can name a row of, with what such a row is called. */
export const NAMED_ROWS = {
	employees: 'employee',
	campuses: 'campus',
	funds: 'fund',
	accounts: 'account',
	jobCodes: 'job code',
	workersCompCodes: 'W/C code',
	extraDutyCodes: 'extra duty code',
	deductionCodes: 'deduction code'
} as const;
export type NamedTable = keyof typeof NAMED_ROWS;

interface ColumnOptions {
	aliases?: readonly string[];
	/** The cell must name a row of this table: stored, or in the same import. */
	names?: NamedTable;
	/** The cell is the key of a row of this table. */
	defines?: NamedTable;
	/** Never repeated in a message. */
	secret?: true;
}

export interface Column<Value> extends ColumnOptions {
	header: string;
	required: boolean;
	read: Typed<Value>;
	blank?: Value;
}

export function required<Value>(
	header: string,
	read: Typed<Value>,
	options: ColumnOptions = {}
): Column<Value> {
	return { header, read, required: true, ...options };
}

/** A blank cell is null. A column that the file lacks is undefined, and changes nothing stored. */
export function optional<Value>(
	header: string,
	read: Typed<Value>,
	options: ColumnOptions = {}
): Column<Value | null | undefined> {
	return { header, read, required: false, blank: null, ...options };
}

export function defaulted<Value>(
	header: string,
	read: Typed<Value>,
	blank: NoInfer<Value>,
	options: ColumnOptions = {}
): Column<Value | undefined> {
	return { header, read, required: false, blank, ...options };
}

export type Columns = Record<string, Column<unknown>>;
export type RowOf<Own extends Columns> = {
	[Field in keyof Own]: Own[Field] extends Column<infer Value> ? Value : never;
};

/** One file's rows, every cell read and every name checked. */
export interface Batch<Row> {
	context: Context;
	fileName: string;
	rows: Row[];
	/** By the row's place in `rows`; null for the file as a whole. */
	refuse(index: number | null, field: (keyof Row & string) | null, message: string): void;
	/** Whether anything in this file has been refused. */
	refused(): boolean;
	note(message: string): void;
}

export interface ImportKind<Own extends Columns = Columns> {
	name: string;
	columns: Own;
	/** The fields that tell one row from another. */
	key?: readonly (keyof Own & string)[];
	store(batch: Batch<RowOf<Own>>): Promise<Written>;
}

export const defineImport = <Own extends Columns>(kind: ImportKind<Own>): ImportKind =>
	kind as unknown as ImportKind;

export const NOTHING: Written = { added: [], changed: [] };
