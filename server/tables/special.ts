// The tables that are not stored just as they are typed, or whose rules need the database.
import { sql } from 'kysely';
import { indexBy, keysOf } from '$lib/domain/collections';
import { monthOf } from '$lib/domain/day';
import { isMasked, mask } from '$lib/domain/identifiers';
import { payDateName, trsMonthFor } from '$lib/domain/pay-dates';
import { pick, type Values } from '$lib/domain/records/fields';
import { keyOf, TABLES, type RowOf, type TableName } from '$lib/domain/records/tables';
import type { Context } from '../context';
import type { Db } from '../db/connect';
import { readCycles } from '../payroll/cycles';
import { loadJournalObjects } from './journal-objects';

interface Prepared<Row> {
	/** The row as the list would show it once stored. */
	shown?: Row;
	toStore?: Values;
	problems?: (readonly [string, string])[];
}

interface Special<Row> {
	list?(context: Context): Promise<Row[]>;
	prepare?(context: Context): Promise<(row: Row, before: Row | undefined) => Prepared<Row>>;
}

const district: Special<RowOf<'district'>> = {
	async list({ db, vault }) {
		const rows = await db.selectFrom('district').selectAll().execute();
		return rows.map((row) => ({
			...pick(TABLES.district.fields, row),
			bankAccount: row.bankAccountSealed && mask(vault.open(row.bankAccountSealed))
		}));
	},
	async prepare({ db, vault }) {
		const sealed = (await db.selectFrom('district').select('bankAccountSealed').executeTakeFirst())
			?.bankAccountSealed;
		const onFile = sealed ? vault.open(sealed) : null;
		return ({ bankAccount, ...row }) => {
			const number = !bankAccount || isMasked(bankAccount) ? onFile : bankAccount;
			const bank = number && number !== onFile ? { bankAccountSealed: vault.seal(number) } : {};
			return {
				shown: { ...row, bankAccount: number && mask(number) },
				toStore: { ...row, ...bank, one: true }
			};
		};
	}
};

const accounts: Special<RowOf<'accounts'>> = {
	list: ({ db }) =>
		db
			.selectFrom('accounts')
			.select(keysOf(TABLES.accounts.fields))
			.where('derived', '=', false)
			.orderBy(sql`code collate "C"`)
			.execute(),
	prepare: () => Promise.resolve((row) => ({ toStore: { ...row, derived: false } }))
};

const journalObjects: Special<RowOf<'journalObjects'>> = {
	async list({ db }) {
		const objects = await loadJournalObjects(db);
		return keysOf(objects).map((posting) => ({
			posting,
			object: objects[posting].replace(/^\d{4}$/, '$&.00')
		}));
	}
};

/** The codes that transmittals and checks name. They have no foreign key, as the column is shared. */
export async function codesInUse(
	db: Db,
	table: 'deductionCodes' | 'extraDutyCodes'
): Promise<Set<string>> {
	const { rows } = await (
		table === 'deductionCodes'
			? sql<{ code: string }>`select code from deductions
				union select code from transmittals where kind in ('addlDed', 'dedRefund') and not deleted
				union select code from check_lines where deduction_type is not null`
			: sql<{
					code: string;
				}>`select code from transmittals where kind = 'extraDuties' and not deleted
				union select code from check_lines where kind in ('extraDuties', 'stipend')`
	).execute(db);
	return new Set(rows.map(({ code }) => code));
}

const deductionCodes: Special<RowOf<'deductionCodes'>> = {
	async prepare({ db }) {
		const used = await codesInUse(db, 'deductionCodes');
		return ({ code, type }, before) =>
			before && before.type !== type && used.has(code)
				? {
						problems: [
							['type', `Code ${code} is in use as type ${before.type}. Add a new code instead.`]
						]
					}
				: {};
	}
};

const FIXED_BY_A_RUN = ['runType', 'beginDate', 'endDate', 'trsMonth', 'twcQuarter'] as const;

const payDates: Special<RowOf<'payDates'>> = {
	async list({ db }) {
		const rows = await db
			.selectFrom('payDates')
			.selectAll()
			.orderBy('payDate')
			.orderBy('frequency')
			.execute();
		return rows.map((row) => ({
			...pick(TABLES.payDates.fields, row),
			trsMonth: Number(row.trsMonth.slice(5))
		}));
	},
	async prepare({ db }) {
		const runs = indexBy(
			(await readCycles(db)).filter((cycle) => cycle.adjustmentNbr === 0),
			(run) => keyOf(TABLES.payDates, run)
		);
		return (row, before) => {
			const month = Number(row.payDate.slice(5, 7));
			const shown = {
				...row,
				trsMonth: row.trsMonth ?? month,
				twcQuarter: row.twcQuarter ?? Math.ceil(month / 3)
			};
			const run = runs.get(keyOf(TABLES.payDates, row));
			const fixed =
				run && run.step !== 'open'
					? FIXED_BY_A_RUN.filter((field) => before?.[field] !== shown[field])
					: [];
			return {
				shown,
				toStore: {
					...shown,
					trsMonth: trsMonthFor(row.payDate, shown.trsMonth) ?? monthOf(row.payDate)
				},
				problems: fixed.map((field) => [
					field,
					`The ${run && payDateName(run)} payroll has been run, so this cannot change${field === 'trsMonth' || field === 'twcQuarter' ? ' without a correction and its reason' : ''}.`
				])
			};
		};
	}
};

export const SPECIAL_TABLES = {
	district,
	accounts,
	journalObjects,
	deductionCodes,
	payDates
} as unknown as Partial<Record<TableName, Special<Values>>>;
