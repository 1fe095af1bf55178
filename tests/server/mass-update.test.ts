import { expect, test } from 'vitest';
import {
	listMassUpdates,
	previewMassUpdate,
	processMassUpdate,
	undoMassUpdate
} from '$server/staff/mass-update';
import { useDistricts, type District } from '../support/district';

const districts = useDistricts();
const request = (method: string, values: object, selection = {}, timing = {}) => ({
	method,
	values,
	selection: { frequency: 'monthly', ...selection },
	timing
});

async function update({ context }: District, asked: ReturnType<typeof request>) {
	const preview = await previewMassUpdate(context, asked);
	await processMassUpdate(context, asked, preview.fingerprint);
	return { ...preview, id: (await listMassUpdates(context))[0].id };
}

/** Each as code, amount, employer amount and payments left. */
async function held(district: District, empNbr: string) {
	const { deductions } = await district.record(empNbr);
	return deductions.map(
		({ code, amount, employerAmount, remainingPayments, cafe125 }) =>
			`${code} ${amount} ${employerAmount} ${remainingPayments}${cafe125 ? ' cafe' : ''}`
	);
}
const [HEALTH, LIFE, LOAN] = [
	'010 180.00 225.00 99 cafe',
	'031 12.40 0.00 99',
	'032 400.00 0.00 2'
];

test.each([
	[
		'changeCodeAndAmounts',
		{
			from: '031',
			code: '011',
			amount: '15',
			employerAmount: '2',
			remainingPayments: '9',
			cafe125: 'Y'
		},
		[HEALTH, '011 15.00 2.00 9 cafe', LOAN]
	],
	[
		'changeCodeAndAmounts',
		{ from: '010', code: '011', amount: '15' },
		['011 15.00 225.00 99 cafe', LIFE, LOAN]
	],
	[
		'changeRemainingPayments',
		{ code: '032', remainingPayments: '0' },
		[HEALTH, LIFE, '032 400.00 0.00 0']
	],
	[
		'changeRemainingPayments',
		{ forAll: '12', code: '032', remainingPayments: '3' },
		['010 180.00 225.00 12 cafe', '031 12.40 0.00 12', '032 400.00 0.00 12']
	],
	[
		'changeAmount',
		{ code: '010', amountFrom: '180', amount: '190', employerAmount: '250' },
		['010 190.00 250.00 99 cafe', LIFE, LOAN]
	],
	[
		'addCode',
		{ code: '033', amount: '20', remainingPayments: '10' },
		[HEALTH, LIFE, LOAN, '033 20.00 0.00 10']
	],
	['deleteCodes', { codes: '031 032' }, [HEALTH]],
	['changeCode', { from: '032', code: '033' }, [HEALTH, LIFE, '033 400.00 0.00 2']]
])('%s %j is done, and undone', async (method, values, expected) => {
	const district = await districts.sample();
	const { id } = await update(district, request(method, values));
	expect(await held(district, '000113')).toEqual(expected);
	await undoMassUpdate(district.context, id);
	expect(await held(district, '000113')).toEqual([HEALTH, LIFE, LOAN]);
	await expect(undoMassUpdate(district.context, id)).rejects.toThrow('already undone');
});

test('only finished deductions are deleted as such, and come back with their history', async () => {
	const district = await districts.sample();
	await district.pay('2026-10-23');
	await district.pay('2026-11-20');
	const { id, changed } = await update(
		district,
		request('deleteFinishedCodes', { codes: '032 033' })
	);
	expect(changed).toMatchObject([
		{ empNbr: '000101', differences: [{ action: 'removed', what: 'deduction 033' }] }
	]);
	await undoMassUpdate(district.context, id);
	expect(await held(district, '000101')).toContain('033 29.98 0.00 0');
});

test('an amount changes only where it is the one named, and zero payments need one code', async () => {
	const { context } = await districts.sample();
	const { changed } = await previewMassUpdate(
		context,
		request('changeAmount', { code: '010', amountFrom: '96.03', amount: '99' })
	);
	expect(changed).toMatchObject([
		{
			empNbr: '000102',
			differences: [{ changes: [{ label: 'Net Amount', from: '96.03', to: '99.00' }] }]
		}
	]);
	await expect(
		previewMassUpdate(context, request('changeRemainingPayments', { forAll: '0' }))
	).rejects.toThrow('choose one code');
	await expect(
		previewMassUpdate(context, request('deleteCodes', { codes: '10' }, { frequency: '' }))
	).rejects.toThrow('Fill this in');
});

test('each parameter selects its own people', async () => {
	const district = await districts.sample();
	await district.import(
		`Emp Nbr,Last Name,First Name,Frequency,Pay Campus,FICA,TRS Status,Extract ID,Original Emp. Date,Latest Re-Employ Date
		101,Garza,Alma,6,001,M,1,En1,2010-08-01,
		102,Nguyễn,Bao,6,101,M,1,,2010-08-01,2026-08-10
		109,Delgado,Inés,4,101,M,3,,,`,
		`Emp Nbr,Job Code,Pay Type,Primary Campus,Contract Begin Date,Contract End Date,Contract Total,Annual Payments,Contract Months,Payoff Date,Accrual Code,Pay Grade,Salary Concept
		103,CNSL,1,041,2027-08-02,2028-06-02,70000,12,11,2028-08-25,b,7,M`
	);
	for (const [selection, expected] of [
		[{ frequency: 'biweekly' }, '109'],
		[{ payStatus: 'I' }, '114'],
		[{ payType: '3' }, '107 108 113'],
		[{ jobCode: 'CUST', campus: '001' }, '108'],
		[{ jobCode: 'BUSD', payType: '1' }, ''],
		[{ payCampus: '101' }, '102 105 113'],
		[{ extractId: 'En1' }, '101'],
		[{ hiredBy: '2026-08-09' }, '101'],
		[{ hiredBy: '2026-08-10' }, '101 102'],
		[{ empNbrs: '104, 106' }, '104 106'],
		...[
			{ accrualCode: 'B' },
			{ payGrade: '007' },
			{ salaryConcept: 'M' },
			{ contractMonths: '11' },
			{ payoffDate: '08252028' },
			{ startDate: '08022027' },
			{ endDate: '06022028' }
		].map((one) => [one, '103'])
	]) {
		const { changed } = await previewMassUpdate(
			district.context,
			request('addCode', { code: '034' }, selection)
		);
		expect(changed.map(({ empNbr }) => empNbr.slice(3)).join(' '), JSON.stringify(selection)).toBe(
			expected
		);
	}
});

test('someone whom it would leave breaking a rule is named and left alone', async () => {
	const district = await districts.sample();
	const { changed, skipped } = await previewMassUpdate(
		district.context,
		request('changeCode', { from: '011', code: '020' })
	);
	expect([changed, skipped]).toMatchObject([
		[],
		[{ empNbr: '000106', reason: expect.stringContaining('cannot be Cafe 125') }]
	]);
});

test('a later date makes rows that start then, and stays undoable until a payroll reaches it', async () => {
	const district = await districts.sample();
	const raise = request(
		'changeAmount',
		{ code: '011', amount: '30' },
		{},
		{ takesEffect: '2026-11-01' }
	);
	const taken = async (payDate: string) =>
		(await district.pay(payDate)).checks.find(({ empNbr }) => empNbr === '000106')!.deductions;
	const first = await update(district, raise);
	expect(await taken('2026-10-23')).toBe('24.42');
	await undoMassUpdate(district.context, first.id);
	const second = await update(district, raise);
	expect(await taken('2026-11-20')).toBe('30.00');
	await expect(undoMassUpdate(district.context, second.id)).rejects.toThrow(
		'Nov 20, 2026 payroll has used'
	);
	await update(
		district,
		request('deleteCodes', { codes: '011' }, {}, { takesEffect: '2026-12-01' })
	);
	expect(await taken('2026-12-18')).toBe('0.00');
});

test('a stale preview is refused, and an undo keeps or names what was changed since', async () => {
	const district = await districts.sample();
	const asked = request('changeAmount', { code: '011', amount: '30' });
	const { fingerprint } = await previewMassUpdate(district.context, asked);
	await district.import('Emp Nbr,Code,Amount\n106,011,25');
	await expect(processMassUpdate(district.context, asked, fingerprint)).rejects.toThrow(
		'Preview it again'
	);

	const { id } = await update(district, asked);
	await district.import('Emp Nbr,Code,Amount,Employer Amount\n106,011,31,5');
	await expect(undoMassUpdate(district.context, id)).rejects.toThrow(
		'Net Amount has been changed since'
	);
	await district.import('Emp Nbr,Code,Amount\n106,011,30');
	await undoMassUpdate(district.context, id);
	expect(await held(district, '000106')).toEqual(['011 25.00 5.00 99 cafe']);
});
