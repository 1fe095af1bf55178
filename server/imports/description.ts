// An import is one description: its fields, how its rows are stored, and how they are listed.
import type { Difference, Fields, Values, ValuesOf } from '$lib/domain/records/fields';
import type { Day } from '$lib/domain/day';
import type { Permission } from '$lib/domain/roles';
import type { Context } from '../context';

/** One file's rows, every cell read and every name checked. */
export interface Batch<Row> {
	context: Context;
	fileName: string;
	rows: Row[];
	/** The pay date that was chosen for a file whose rows name none. */
	payDate?: Day;
	/** The fields that the file has. The others are blank in `rows`, and change nothing stored. */
	given: readonly string[];
	/** By the row's place in `rows`; null for the file as a whole. */
	refuse(index: number | null, field: string | null, message: string): void;
	/** Whether anything in this file has been refused. */
	refused(): boolean;
	note(message: string): void;
}

export interface ImportKind<Own extends Fields = Fields> {
	name: string;
	title: string;
	needs: Permission;
	/** The permission to export it. */
	seenWith: Permission;
	fields: Own;
	/** The fields that tell one row from another. */
	key?: readonly string[];
	store(batch: Batch<ValuesOf<Own>>): Promise<Difference[]>;
	/** Absent for a kind that is listed as another. */
	list?(context: Context): Promise<object[]>;
	/** For a machine's file, which has no header: how to know it, and a line's cells in field order or its fault. */
	layout?: { fits(line: string): boolean; cells(line: string): string[] | string };
}

export const defineImport = <Own extends Fields>(kind: ImportKind<Own>): ImportKind =>
	kind as unknown as ImportKind;

/** The cells that the file has, over what is stored. */
export function overStored<Row extends object>(
	{ given }: Pick<Batch<unknown>, 'given'>,
	row: Row,
	stored: Partial<Row> | undefined
): Row {
	if (!stored) return row;
	return {
		...row,
		...stored,
		...Object.fromEntries(
			given.filter((field) => field in row).map((field) => [field, (row as Values)[field]])
		)
	};
}
