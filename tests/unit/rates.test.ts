import { expect, test } from 'vitest';
import { taxYear } from '$lib/domain/rates';
import { problemsOf } from '$lib/domain/typed';
import { demoCalendar } from '$server/demo/calendar';
import { PUBLISHED_RATES, ratesOn } from '$server/tables/rate-book';

function problemsWith(row: number, column: number, figure: string) {
	const figures = structuredClone(ratesOn(PUBLISHED_RATES, '2026-01-01').federal);
	figures.step2.single[row][column] = figure;
	return problemsOf(taxYear.safeParse(figures).error);
}

test("the IRS's own rounded thresholds join up, and a mistyped figure does not", () => {
	// The exact threshold is 108,937.50, which the IRS prints as 108,938.
	expect(problemsWith(5, 0, '108,938')).toEqual({});
	expect(problemsWith(3, 1, '2,901.00')['step2.single.3.1']).toContain(
		'The row above reaches 2,900.00'
	);
	expect(problemsWith(3, 0, '14,000')['step2.single.3.0']).toContain('more than 14,250.00');
	expect(problemsWith(0, 0, '5')['step2.single.0.0']).toContain('starts at 0');
	expect(problemsWith(2, 2, 'twelve')['step2.single.2.2']).toContain('Type a number');
});

test.each([
	['2026-12-20', '2026-12-23'],
	['2026-12-24', '2027-01-22'],
	['2024-06-01', '2025-04-23'],
	['2031-06-01', '2027-11-23']
])('on %s the demo opens on %s, with a table for every pay date', (today, payDate) => {
	const { posted, open, later } = demoCalendar(today);
	expect(open.payDate).toBe(payDate);
	expect([posted.length, later.length > 0]).toEqual([3, true]);
	for (const month of [...posted, open, ...later])
		expect(() => ratesOn(PUBLISHED_RATES, month.payDate)).not.toThrow();
});
