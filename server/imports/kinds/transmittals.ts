import { createHash, randomUUID } from 'node:crypto';
import { keysOf, recordOf } from '$lib/domain/collections';
import { formatDay } from '$lib/domain/day';
import { isAlwaysCafe125 } from '$lib/domain/deductions';
import { empNbr } from '$lib/domain/records/common';
import { optional, required, type ValuesOf } from '$lib/domain/records/fields';
import { describeSize } from '$lib/domain/transmittals/summary';
import * as typed from '$lib/domain/typed';
import type { Entry, EntryField } from '$lib/domain/transmittals/entry';
import { KINDS } from '$lib/domain/transmittals/kinds';
import type { Lookups } from '$lib/domain/transmittals/lookups';
import { judgeEntry } from '$lib/domain/transmittals/rules';
import { loadLookups } from '../../transmittals/lookups';
import { addTransmittals } from '../../transmittals/store';
import { defineImport, type Batch } from '../description';

const fields = {
	payDate: required('Pay Date', typed.day),
	empNbr,
	kind: required(
		'Kind',
		typed.choice(
			recordOf(keysOf(KINDS), (kind) => KINDS[kind].name),
			{ 'Extra Duty': 'extraDuties', Overtime: 'ovtmHours' }
		)
	),
	jobCode: optional('Job Code', typed.code),
	code: optional('Code', typed.text(20)),
	hours: optional('Hours', typed.signedHours),
	amount: optional('Amount', typed.signedAmount),
	accountCode: optional('Account Code', typed.accountCode),
	cafe125: optional('Cafe 125', typed.yesNo),
	supplTax: optional('Suppl Tax', typed.yesNo),
	reason: optional('Reason', typed.text(1000)),
	dateWorked: optional('Date Worked', typed.day, { aliases: ['Actual Date'] }),
	campus: optional('Campus', typed.digits(3)),
	days: optional('Days', typed.signedDays),
	rate: optional('Rate', typed.rate),
	wages: optional('Wages', typed.signedAmount),
	employerAmount: optional('Employer Amount', typed.amount),
	standardGross: optional('Standard Gross', typed.yesNo, { aliases: ['Standard Gross Cd'] }),
	expense373: optional('Expense 373', typed.yesNo)
};
type Cells = ValuesOf<typeof fields>;

/** A code as its table spells it. One that cannot be read is left for the rules to name. */
function codeOf({ kind, code }: Cells): string | null {
	const from = KINDS[kind].codes?.from;
	if (!code || !from) return code ?? null;
	const read =
		from === 'deductionCodes'
			? typed.digits(3)
			: from === 'extraDutyCodes'
				? typed.code
				: typed.choice(from);
	return read.safeParse(code).data ?? code;
}

function entryFrom(
	row: Cells,
	lookups: Lookups,
	{ actor }: Batch<Cells>['context'],
	refuse: (field: keyof Cells, message: string) => void
): Entry[] {
	const employee = lookups.employees.get(row.empNbr);
	const date = [...lookups.payDates.values()].find(
		({ payDate, frequency }) => payDate === row.payDate && frequency === employee?.frequency
	);
	if (!employee || !date) {
		refuse('payDate', `There is no ${employee?.frequency} pay date on ${formatDay(row.payDate)}.`);
		return [];
	}
	const code = codeOf(row);
	const from = KINDS[row.kind].codes?.from;
	const deduction = from === 'deductionCodes' ? lookups.deductionCodes.get(code ?? '') : undefined;
	const duty = from === 'extraDutyCodes' ? lookups.extraDutyCodes.get(code ?? '') : undefined;
	const { entry, problems } = judgeEntry(
		{
			...row,
			code,
			payDateId: date.id,
			campus: row.campus ?? employee.payCampus,
			cafe125: row.cafe125 ?? (deduction !== undefined && isAlwaysCafe125(deduction.type)),
			supplTax: row.supplTax ?? false,
			standardGross: row.standardGross ?? duty?.accountType === 'G'
		},
		lookups,
		actor
	);
	for (const field of keysOf<EntryField>(problems ?? {}))
		refuse(field === 'payDateId' ? 'payDate' : field, problems?.[field] ?? '');
	return entry ? [entry] : [];
}

export const transmittals = defineImport({
	name: 'transmittals',
	title: 'Transmittals',
	needs: 'enterForOffice',
	seenWith: 'seeAllTransmittals',
	fields,
	async list({ db }) {
		const rows = await db
			.selectFrom('transmittals')
			.innerJoin('payDates', 'payDates.id', 'payDateId')
			.selectAll('transmittals')
			.select('payDate')
			.where('deleted', '=', false)
			.orderBy('payDate')
			.orderBy('empNbr')
			.orderBy('enteredAt')
			.execute();
		return rows.map((row) => ({ ...row, kind: KINDS[row.kind].name }));
	},
	async store(batch) {
		const { context, rows } = batch;
		const { db, actor } = context;
		const lookups = await loadLookups(
			db,
			actor,
			rows.map((row) => row.empNbr)
		);
		const entries = rows.flatMap((row, index) =>
			entryFrom(row, lookups, context, (field, message) => batch.refuse(index, field, message))
		);
		if (batch.refused() || entries.length === 0) return [];

		// Of the entries and not the bytes, so that a file saved again another way is still known.
		const digest = createHash('sha256')
			.update(
				entries
					.map((entry) => JSON.stringify(entry))
					.sort()
					.join()
			)
			.digest('hex');
		const earlier = await db
			.selectFrom('importedFiles')
			.innerJoin('transmittals', 'importedFileId', 'importedFiles.id')
			.select(['name', 'importedBy'])
			.where((row) => row.and({ digest, deleted: false }))
			.limit(1)
			.executeTakeFirst();
		if (earlier) {
			batch.refuse(
				null,
				null,
				`These transmittals were already imported, as ${earlier.name} by ${earlier.importedBy}.`
			);
			return [];
		}
		const file = await db
			.insertInto('importedFiles')
			.values({ name: batch.fileName, digest, importedBy: actor.name })
			.returning('id')
			.executeTakeFirstOrThrow();
		const added = entries.map((entry) => ({ id: randomUUID(), entry }));
		await addTransmittals(context, added, { importedFileId: file.id });
		return entries.map((entry) => ({
			what: `${KINDS[entry.kind].name} of ${describeSize(entry)} for ${entry.empNbr}`,
			action: 'added',
			changes: []
		}));
	}
});
