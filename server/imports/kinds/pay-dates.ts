import { indexBy } from '$lib/domain/collections';
import { monthOf } from '$lib/domain/day';
import { frequency, payDateName, RUN_TYPES, trsMonthFor } from '$lib/domain/pay-dates';
import * as typed from '$lib/domain/typed';
import { readCycles } from '../../payroll/cycles';
import { defineImport, optional, required } from '../description';
import { day, keyOf, storeRows } from './common';

const FIXED_BY_A_RUN = ['runType', 'beginDate', 'endDate', 'trsMonth', 'twcQuarter'] as const;

export const payDates = defineImport({
	name: 'pay-dates',
	key: ['frequency', 'payDate'],
	columns: {
		frequency: required('Frequency', frequency),
		payDate: required('Pay Date', day),
		runType: optional('Run Type', typed.choice(RUN_TYPES)),
		beginDate: required('Begin Date', day),
		endDate: required('End Date', day),
		trsMonth: optional('TRS Month', typed.wholeNumber(1, 12)),
		twcQuarter: optional('TWC Quarter', typed.wholeNumber(1, 4)),
		cutOff: optional('Cut-off', day)
	},
	async store(batch) {
		const runs = indexBy(await readCycles(batch.context.db), (run) =>
			keyOf(run.frequency, run.payDate)
		);
		const rows = batch.rows.map((row, index) => {
			const stored = runs.get(keyOf(row.frequency, row.payDate));
			const trsMonth = row.trsMonth
				? trsMonthFor(row.payDate, row.trsMonth)
				: (stored?.trsMonth ?? monthOf(row.payDate));
			if (!trsMonth)
				batch.refuse(
					index,
					'trsMonth',
					"This must be the pay date's month, the one before or the one after."
				);
			if (row.endDate < row.beginDate)
				batch.refuse(index, 'endDate', 'This is before the begin date.');
			if (row.cutOff && row.cutOff > row.payDate)
				batch.refuse(index, 'cutOff', 'This is after the pay date.');
			const date = {
				...row,
				runType: row.runType ?? stored?.runType ?? 'regular',
				trsMonth: trsMonth ?? '',
				twcQuarter:
					row.twcQuarter ?? stored?.twcQuarter ?? Math.ceil(Number(row.payDate.slice(5, 7)) / 3)
			};
			const changed =
				stored &&
				stored.step !== 'open' &&
				FIXED_BY_A_RUN.find((field) => stored[field] !== date[field]);
			if (changed)
				batch.refuse(
					index,
					changed,
					`The ${payDateName(stored)} payroll has been run, so this cannot change.`
				);
			return date;
		});
		return storeRows(batch, 'payDates', ['frequency', 'payDate'], rows);
	}
});
