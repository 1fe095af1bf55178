import { expect, test } from 'vitest';
import {
	calculate,
	contractJob,
	deduction,
	earning,
	employee,
	FEDERAL,
	history,
	job,
	LOCAL,
	sent,
	setting,
	share,
	supplemental
} from '../support/records';

/** 4,000 a month, on a state minimum of 3,000. */
const teacher = (more = {}) =>
	employee({
		trsStatus: '1',
		jobs: [contractJob('48000.00', {}, { stateMinimum: '36000.00' })],
		...more
	});
const halfFederal = { distributions: [share(LOCAL, '50'), share(FEDERAL, '50')] };

test('the new member line runs through the TRS month that holds day 90', () => {
	// From July 4, day 90 is October 1; from July 3 it is September 30.
	const inOctober = calculate(teacher({ trsBeginDate: '2026-07-04', ...halfFederal }));
	expect(
		['newMember', 'statutoryMinimum', 'federalGrant', 'federalGrantCare', 'publicEducation'].map(
			inOctober.amounts
		)
	).toEqual([['330.00'], [], [], ['25.00'], ['60.00']]);
	expect(calculate(teacher({ trsBeginDate: '2026-07-03' })).amounts('newMember')).toEqual([]);
	expect(
		calculate(teacher({ trsBeginDate: '2026-09-01', trsDay90: '2026-09-15' })).amounts('newMember')
	).toEqual([]);
});

test("monthly lines count the month's earlier checks", () => {
	const trsMonth = {
		trsWages: '2900',
		stateMinimum: '3000',
		statutoryMinimum: '0',
		publicEducation: '58.00'
	};
	const { amounts } = calculate(
		teacher({
			history: history({ trsMonth }),
			transmittals: [sent('extraDuties', { code: 'CO', amount: '500' })]
		}),
		supplemental('flat')
	);
	// 3,400 for the month: 400 is over the minimum, and 3,000 bears the 2%.
	expect([amounts('statutoryMinimum'), amounts('publicEducation')]).toEqual([['33.00'], ['2.00']]);
});

test('an extra duty without Expense 373 leaves the statutory minimum and joins public education', () => {
	const withDuty = (fields: object) => {
		const { amounts } = calculate(
			teacher({ transmittals: [sent('extraDuties', { amount: '500', ...fields })] })
		);
		return [...amounts('statutoryMinimum'), ...amounts('publicEducation')];
	};
	expect(withDuty({ code: 'CO' })).toEqual(['123.75', '60.00']);
	expect(withDuty({ code: 'GA' })).toEqual(['82.50', '70.00']);
	expect(withDuty({ code: 'CO', expense373: false })).toEqual(['82.50', '70.00']);
});

test('an ERS retiree has no TRS-Care line, and no RI', () => {
	const { lines } = calculate(
		teacher({
			ersRetiree: true,
			deductions: [deduction('RI', '0', { employerAmount: '535' })],
			...halfFederal
		})
	);
	expect(lines.map((line) => line.kind)).toEqual([
		'contract',
		'federalTax',
		'trsDeposit',
		'federalGrant',
		'statutoryMinimum',
		'publicEducation'
	]);
});

test('the pension surcharge is on a marked retiree only', () => {
	expect(
		calculate(earning('1000', { trsStatus: '5', retireeSurcharge: true })).amounts(
			'pensionSurcharge'
		)
	).toEqual(['165.00']);
	expect(calculate(earning('1000', { trsStatus: '5' })).totals.employerCost).toBe('0.00');
});

test('grant lines go to federal accounts, and a type X row takes the statutory minimum', () => {
	const elsewhere = share('199-99-6119.00-701-799000', '100', { accountType: 'X' });
	const { charges } = calculate(
		teacher({ distributions: [...halfFederal.distributions, elsewhere] })
	);
	expect(charges('contract')).toEqual([`${LOCAL} 2000.00`, `${FEDERAL} 2000.00`]);
	expect(charges('federalGrant')).toEqual(['211-11-6146.00-001-730000 165.00']);
	expect(charges('statutoryMinimum')).toEqual(['199-99-6146.00-701-799000 82.50']);
	expect(charges('districtTrsCare')).toEqual([
		'199-11-6146.00-001-711000 15.00',
		'211-11-6146.00-001-730000 15.00'
	]);
});

test("workers' compensation follows the job's code, and unemployment stops at 9,000", () => {
	const record = earning('1000', {
		jobs: [job({ workersCompCode: 'B' })],
		history: history({ year: { unemploymentWages: '8600' } })
	});
	const { charges } = calculate(
		record,
		setting({ district: { ...setting().district, unemploymentPercent: '1.5' } })
	);
	expect([...charges('workersComp'), ...charges('unemployment')]).toEqual([
		'199-11-6143.00-001-711000 26.00',
		'199-11-6145.00-001-711000 6.00'
	]);
});
