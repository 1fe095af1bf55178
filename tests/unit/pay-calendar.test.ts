import { expect, test } from 'vitest';
import { addDays } from '$lib/domain/day';
import { bankHolidays, planYear, schoolYearOf } from '$lib/domain/pay-calendar';

test('a Sunday holiday closes the banks on Monday, and a Saturday one on no other day', () => {
	expect(bankHolidays(2027).map((day) => day.slice(5))).toEqual([
		'01-01',
		'01-18',
		'02-15',
		'05-31',
		'06-19',
		'07-05',
		'09-06',
		'10-11',
		'11-11',
		'11-25',
		'12-25'
	]);
});

test('a pay date on a closed day moves back, without moving the ones after it', () => {
	const dates = planYear({
		frequency: 'monthly',
		firstBeginDate: '2026-09-01',
		firstPayDate: '2026-09-25',
		cutOffDays: 5
	});
	expect(dates.slice(0, 6).map(({ payDate }) => payDate)).toEqual([
		'2026-09-25',
		'2026-10-23',
		'2026-11-25',
		'2026-12-24',
		'2027-01-25',
		'2027-02-25'
	]);
	expect(dates[5]).toMatchObject({
		beginDate: '2027-02-01',
		endDate: '2027-02-28',
		cutOff: '2027-02-19'
	});
});

test('semimonthly pay on the 15th also pays on the last day', () => {
	const dates = planYear({
		frequency: 'semimonthly',
		firstBeginDate: '2027-01-16',
		firstPayDate: '2027-01-31',
		cutOffDays: 0
	});
	expect(
		dates.slice(0, 3).map(({ payDate, beginDate, endDate }) => [payDate, beginDate, endDate])
	).toEqual([
		['2027-01-29', '2027-01-16', '2027-01-31'],
		['2027-02-12', '2027-02-01', '2027-02-15'],
		['2027-02-26', '2027-02-16', '2027-02-28']
	]);
});

test.each([
	['biweekly', 26],
	['semimonthly', 24],
	['monthly', 12]
])('a %s year has %i periods that join up', (frequency, periods) => {
	for (const firstBeginDate of ['2027-01-01', '2027-01-14', '2027-01-30', '2027-01-31']) {
		const dates = planYear({
			frequency,
			firstBeginDate,
			firstPayDate: '2027-02-20',
			cutOffDays: 5
		});
		expect(new Set(dates.map(({ payDate }) => payDate)).size).toBe(periods);
		expect(dates[0].beginDate).toBe(firstBeginDate);
		dates
			.slice(1)
			.forEach(({ beginDate }, index) => expect(beginDate).toBe(addDays(dates[index].endDate, 1)));
	}
});

test('a school year is named for the year in which it ends', () => {
	expect([
		schoolYearOf('2026-08-31'),
		schoolYearOf('2026-09-01'),
		schoolYearOf('2026-07-01', 7),
		schoolYearOf('2026-12-31', 1)
	]).toEqual([2026, 2027, 2027, 2026]);
});
