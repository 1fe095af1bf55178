// A year of pay dates, kept off weekends and bank holidays.
import { z } from 'zod';
import {
	addDays,
	addMonths,
	lastDayOf,
	monthOf,
	weekdayOf,
	yearOf,
	type Day,
	type Month
} from './day';
import { frequency, PERIODS_A_YEAR, type PayDate } from './pay-dates';
import { defaulted, required, type ValuesOf } from './records/fields';
import * as typed from './typed';

const [MONDAY, THURSDAY, SATURDAY, SUNDAY] = [0, 3, 5, 6];

/** The Federal Reserve's. One on a Sunday moves to Monday; one on a Saturday does not move. */
export function bankHolidays(year: number): Day[] {
	const firstFrom = (date: string, weekday: number): Day =>
		addDays(`${year}-${date}`, (weekday - weekdayOf(`${year}-${date}`) + 7) % 7);
	const fixed = ['01-01', '06-19', '07-04', '11-11', '12-25'].map((date) => `${year}-${date}`);
	return [
		...fixed.map((day) => (weekdayOf(day) === SUNDAY ? addDays(day, 1) : day)),
		// King, Washington, Memorial, Labor and Columbus Days, by the first date that each can fall on.
		...['01-15', '02-15', '05-25', '09-01', '10-08'].map((date) => firstFrom(date, MONDAY)),
		firstFrom('11-22', THURSDAY)
	].sort();
}

export function bankingDayOnOrBefore(day: Day): Day {
	const closed = weekdayOf(day) >= SATURDAY || bankHolidays(yearOf(day)).includes(day);
	return closed ? bankingDayOnOrBefore(addDays(day, -1)) : day;
}

export function addBankingDays(day: Day, days: number): Day {
	if (days === 0) return day;
	const next = addDays(day, 1);
	return addBankingDays(next, bankingDayOnOrBefore(next) === next ? days - 1 : days);
}

export const CALENDAR_FIELDS = {
	frequency: required('Frequency', frequency),
	firstBeginDate: required('First period begins', typed.day),
	firstPayDate: required('First pay date', typed.day, {
		hint: 'As it would be without weekends or holidays.'
	}),
	cutOffDays: defaulted('Cut-off, days before pay', typed.wholeNumber(0, 30), 5)
};
export type CalendarPlan = ValuesOf<typeof CALENDAR_FIELDS>;

export interface PlannedDate {
	payDate: Day;
	/** The day that it would have fallen on. */
	usualDate: Day;
	beginDate: Day;
	endDate: Day;
	cutOff: Day;
}

/** That day of the month, or its last. */
function dayIn(month: Month, date: number): Day {
	const day = `${month}-${String(date).padStart(2, '0')}`;
	return day > lastDayOf(month) ? lastDayOf(month) : day;
}

function nth({ frequency }: CalendarPlan, first: Day, index: number): Day {
	if (frequency === 'biweekly') return addDays(first, 14 * index);
	const date = first === lastDayOf(monthOf(first)) ? 31 : Number(first.slice(8));
	if (frequency === 'monthly') return dayIn(addMonths(monthOf(first), index), date);
	// The 15th pairs with the month's last day, and any other date with the one 15 days on.
	const early = date > 15 ? Math.min(15, date - 15) : date;
	const late = date > 15 ? date : date === 15 ? 31 : date + 15;
	const half = index + (date > 15 ? 1 : 0);
	return dayIn(addMonths(monthOf(first), Math.floor(half / 2)), half % 2 === 0 ? early : late);
}

export function planYear(plan: CalendarPlan): PlannedDate[] {
	return Array.from({ length: PERIODS_A_YEAR[plan.frequency] }, (_, index) => {
		const usualDate = nth(plan, plan.firstPayDate, index);
		const payDate = bankingDayOnOrBefore(usualDate);
		return {
			payDate,
			usualDate,
			beginDate: nth(plan, plan.firstBeginDate, index),
			endDate: addDays(nth(plan, plan.firstBeginDate, index + 1), -1),
			cutOff: bankingDayOnOrBefore(addDays(payDate, -plan.cutOffDays))
		};
	});
}

/** Named for the calendar year in which it ends. */
export function schoolYearOf(day: Day | Month, firstMonth = 9): number {
	return yearOf(day) + (firstMonth > 1 && Number(day.slice(5, 7)) >= firstMonth ? 1 : 0);
}

export const payDateCorrection = z.object({
	payDateId: z.uuid(),
	trsMonth: typed.wholeNumber(1, 12),
	twcQuarter: typed.wholeNumber(1, 4),
	reason: typed.requiredText(200)
});
export type PayDateCorrection = z.output<typeof payDateCorrection>;

/** A planned date is not added where the district already pays on that day, or for those days. */
export function coversTheSame(
	existing: Pick<PayDate, 'payDate' | 'runType' | 'beginDate' | 'endDate'>,
	planned: PlannedDate
): boolean {
	const overlaps = existing.beginDate <= planned.endDate && planned.beginDate <= existing.endDate;
	return existing.payDate === planned.payDate || (existing.runType === 'regular' && overlaps);
}
